import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { TRIANGLE, workspace } from './run.js';

const close = (value) => expect.closeTo(value, 6);
const FILES = 'links.csv --demands demands.csv';

describe('backbone compare', () => {
  it('sets every scheme beside LDR', () => {
    const { run, json } = workspace(TRIANGLE);
    expect(json(`backbone compare ${FILES} --jobs 1`).schemes).toMatchObject({
      ldr: { meanDelayMs: close(2.5), stretch: close(2.5), congestedFraction: 0, pathCount: 2 },
      sp: { meanDelayMs: 1, congestedFraction: 1 },
      // By OSPF's weights the wide way costs 2 and the direct link 4.
      ecmp: { meanDelayMs: 5, maxUtilization: 0.4 },
      b4: { meanDelayMs: close(2.5) },
      minmax: { meanDelayMs: close(4.2), maxUtilization: close(0.32) },
      'minmax-k10': { meanDelayMs: close(4.2) },
      'ldr-ksp': { meanDelayMs: close(2.5) },
    });
    expect(run(`backbone compare ${FILES} --schemes ldr,minmax,sp`).stdout).toMatch(
      /40.5% less than minmax.*\n.*overloaded by sp/,
    );
  });

  it('says what its table hides: traffic with no path, headroom not kept, and savings from few runs', () => {
    const { stdout } = workspace(TRIANGLE).run(
      `backbone compare ${FILES} --schemes ldr,ecmp --headroom 0.2 --load 0.32,0.9 --jobs 1`,
    );
    // At load 0.9 there are 45 Gbit/s, which overload the 40 of the way that ECMP takes.
    expect(stdout).toContain('40% less than ecmp (1 of 2 runs)');
    expect(stdout).toContain('No routing keeps the headroom free in 1 of 2 runs.');
    expect(stdout).toContain('Up to 14.1 Mbit/s has no path');
  });

  it.each([
    ['links.csv --own-demands', '--own-demands is for a folder'],
    ['. --priority voice', 'the class "voice", which no demand has'],
  ])('refuses %s', (args, problem) => {
    const { status, stderr } = workspace(TRIANGLE).run(`backbone compare ${args}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(problem)]);
  });

  it('speaks only of the schemes that ran', () => {
    const { stdout } = workspace(TRIANGLE).run(`backbone compare ${FILES} --schemes sp --jobs 1`);
    expect(stdout).toContain('Links are overloaded by sp.');
  });

  it('sweeps every combination', () => {
    const { rows } = workspace(TRIANGLE).json(
      `backbone compare ${FILES} --schemes ldr --headroom 0,0.2 --load 0.32,0.64`,
    );
    expect(rows.map(({ meanDelayMs }) => meanDelayMs)).toEqual([2.5, 3, 3.75, 4].map((ms) => expect.closeTo(ms, 5)));
  });

  it('studies a folder against LLPD, and says what it left out', () => {
    const { json, path } = workspace();
    const ring = 'source,target,capacity,delay\nA,B,1G,1ms\nB,C,1G,1ms\nC,A,1G,1ms\n';
    mkdirSync(path('zoo'));
    writeFileSync(path('zoo/ring.csv'), ring);
    writeFileSync(path('zoo/box.csv'), `${ring.replace(/C,A.*/, 'A,D,1G,1ms')}D,C,1G,1ms\n`);
    writeFileSync(path('zoo/notes.txt'), 'Not a network\n');
    const { networks, rows, skipped } = json('backbone compare zoo --matrices 2 --schemes ldr,b4 --report study.html');
    // In the square, only the four opposite pairs have a second path within 1.4 times the first.
    expect(networks).toEqual([
      { name: 'box.csv', llpd: close(1 / 3) },
      { name: 'ring.csv', llpd: 0 },
    ]);
    expect(rows.map(({ seed, locality }) => [seed, locality])).toEqual(
      [1, 1, 2, 2, 1, 1, 2, 2].map((seed) => [seed, 1]),
    );
    expect(skipped).toMatchObject([{ file: 'notes.txt' }]);
    expect(readFileSync(path('study.html'), 'utf8')).toContain('against path diversity');
  });
});

it.each(['compare', 'failures'])('backbone %s gives the same output for any number of jobs', (command) => {
  const { run } = workspace();
  run('init example');
  const line = `backbone ${command} example/links.csv --demands example/demands.csv --json --jobs`;
  const [one, three] = [1, 3].map((jobs) => run(`${line} ${jobs}`).stdout);
  expect(JSON.parse(one).status).toBe('complete');
  expect(three).toBe(one);
});

describe('backbone failures', () => {
  it('ranks failures, also with GLPK on threads', () => {
    const { failures, congestingAfter } = workspace(TRIANGLE).json(
      `backbone failures ${FILES} --kinds link --solver glpk --jobs 2`,
    );
    expect(failures.map(({ name, after }) => [name, after.maxUtilization])).toEqual([
      ['A>C', close(1.6)],
      ['C>B', close(1.6)],
      ['A>B', close(0.4)],
      ['X>Y', close(1)],
    ]);
    expect(congestingAfter).toBe(2);
  });

  it('tells headroom that is not kept from traffic that does not fit, and names traffic with no path', () => {
    const { stdout } = workspace(TRIANGLE).run(`backbone failures ${FILES} --headroom 0.9 --jobs 1`);
    expect(stdout).toContain('No routing keeps the headroom free even with no failure.');
    expect(stdout).toContain('5 Mbit/s has no path even with no failure');
  });

  it('names both harms of the worst failure', () => {
    const { stdout } = workspace({
      'links.csv': `${TRIANGLE['links.csv']}C,D,1G,1ms\n`,
      'demands.csv': 'source,target,rate\nA,B,16G\nA,D,1M\n',
    }).run(`backbone failures ${FILES} --kinds node --jobs 1`);
    expect(stdout).toContain('1 overloads a link at first, 1 does after re-optimising, and 1 cuts traffic off.');
    expect(stdout).toContain('node C, which cuts off 1 Mbit/s and leaves a link at 160% or more');
  });

  it('labels a sweep that the time limit cut short', () => {
    expect(workspace(TRIANGLE).json(`backbone failures ${FILES} --time-limit 0`)).toMatchObject({
      status: 'time-limit',
      failures: [],
    });
  });

  it('keeps hostile names as text in CSV and in the report', () => {
    const files = Object.entries(TRIANGLE).map(([name, text]) => [
      name,
      text.replaceAll('C,', '=cmd(),').replaceAll('X,', '<script>x,'),
    ]);
    const { run, path } = workspace(Object.fromEntries(files));
    expect(run(`backbone failures ${FILES} --out all.csv --report all.html`).status).toBe(0);
    expect(readFileSync(path('all.csv'), 'utf8')).toMatch(/,node,'=cmd\(\),.*pathloom-failures,1/);
    const page = readFileSync(path('all.html'), 'utf8');
    expect([/&[#\w]+;script&[#\w]+;x/.test(page), page.includes('<script>x')]).toEqual([true, false]);
  });
});

describe('--priority', () => {
  const classes = { ...TRIANGLE, 'demands.csv': 'source,target,rate,class\nA,B,10G,bulk\nA,B,6G,voice\n' };

  it('gives the named class the short path', () => {
    expect(workspace(classes).json(`backbone route ${FILES} --priority voice`).classes).toMatchObject([
      { trafficClass: 'bulk', meanDelayMs: close(3.4) },
      { trafficClass: 'voice', meanDelayMs: close(1) },
    ]);
  });

  it('refuses a class that no demand has', () => {
    const { status, stderr } = workspace(classes).run(`backbone route ${FILES} --priority vioce=10`);
    expect([status, stderr]).toEqual([2, expect.stringContaining('bulk, voice')]);
  });
});
