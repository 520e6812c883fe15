import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { TRIANGLE, workspace } from './run.js';

const EXAMPLE = 'example/links.csv --nodes example/nodes.csv';
/** Only from A to B, and back, is there a way round within 1.4 times the delay. */
const FLAT = { 'links.csv': 'source,target,capacity,delay\nA,B,10G,10ms\nA,=cmd(),10G,6ms\n=cmd(),B,10G,6ms\n' };

function example(files = {}) {
  const folder = workspace(files);
  folder.run('init example');
  return folder;
}

describe('backbone diversity', () => {
  it('gives LLPD and what is worst served', () => {
    const { json, run } = workspace(FLAT);
    const result = json('backbone diversity links.csv');
    expect(result).toMatchObject({ llpd: 2 / 6, pairCount: 6, disconnectedPairs: 0, undecided: 0 });
    expect(result.worstPairs[0]).toEqual({ source: 'A', target: '=cmd()', apa: 0, hops: 1, delayMs: 6 });
    expect(result.worstLinks.map(({ blockedPairs }) => blockedPairs)).toEqual([1, 1, 1, 1]);
    expect(json('backbone diversity links.csv --stretch-limit 3').llpd).toBe(1);
    expect(run('backbone diversity links.csv').stdout).toContain('LLPD is 0.333');
  });

  it('counts pairs that have no path', () => {
    expect(workspace(TRIANGLE).run('backbone diversity links.csv').stdout).toContain('no path for 12 pairs');
  });

  it('writes JSON, CSV and a report', () => {
    const { run, path } = workspace(FLAT);
    run('backbone diversity links.csv --out all.json --report page.html');
    run('backbone diversity links.csv --out pairs.csv');
    const all = JSON.parse(readFileSync(path('all.json'), 'utf8'));
    expect(all).toMatchObject({ format: 'pathloom-diversity', version: 1, pairs: { length: 6 }, links: { length: 6 } });
    expect(readFileSync(path('pairs.csv'), 'utf8')).toContain("\nA,'=cmd(),0,1,6,pathloom-diversity,1\n");
    expect(readFileSync(path('page.html'), 'utf8')).toContain('LLPD is 0.333');
  });
});

describe('backbone grow', () => {
  it('writes a topology that has the LLPD that it promises', () => {
    const { json, path } = example();
    const plan = json(`backbone grow ${EXAMPLE} --topology-out grown.graphml --out plan.csv --report page.html`);
    expect(plan).toMatchObject({ by: 'llpd', action: 'add', status: 'complete', steps: { length: 3 } });
    expect(plan.before.llpd).toBe(json(`backbone diversity ${EXAMPLE}`).llpd);
    expect(plan.after.llpd).toBe(json('backbone diversity grown.graphml').llpd);
    expect(readFileSync(path('plan.csv'), 'utf8').trim().split('\n')).toHaveLength(4);
    expect(readFileSync(path('page.html'), 'utf8')).toContain('Adding 3 links raises LLPD');
  });

  it.each(['', ' --upgrade'])('promises the delay that routing then gives, with any number of jobs%s', (flag) => {
    const { json } = example();
    const traffic = '--demands example/demands.csv --headroom 0.1';
    const line = `backbone grow ${EXAMPLE} ${traffic} --links 2${flag}`;
    const plan = json(`${line} --jobs 1 --topology-out grown.json --report page.html`);
    expect(plan.after.meanDelayMs).toBeLessThan(plan.before.meanDelayMs);
    expect(plan.after.meanDelayMs).toBeCloseTo(json(`backbone route grown.json ${traffic}`).meanDelayMs, 5);
    expect(json(`${line} --jobs 2`)).toEqual(plan);
  });

  it('takes candidates from a file, with the median capacity where it gives none', () => {
    const { json, run } = workspace({ ...TRIANGLE, 'new.csv': 'source,target,delay\nB,X,4ms\nC,Y,20ms\n' });
    const line = 'backbone grow links.csv --demands demands.csv --candidates new.csv --jobs 1';
    expect(json(line).steps[0].links).toEqual([
      { source: 'B', target: 'X', capacityMbps: 40_000, delayMs: 4, lengthKm: null },
    ]);
    expect(run(line).stdout).toContain('gives a path to 5 Mbit/s that had none');
  });

  it("works out a candidate's delay from the network's coordinates", () => {
    const { json } = example({ 'new.csv': 'source,target\nAmsterdam,Barcelona\n' });
    const { steps } = json(`backbone grow ${EXAMPLE} --by delay --candidates new.csv --capacity 1T --jobs 1`);
    const [link] = steps[0].links;
    expect(link).toMatchObject({ capacityMbps: 1e6, delayMs: expect.closeTo(link.lengthKm / 200, 3) });
  });

  it('labels a plan that was stopped', () => {
    const { stdout, status } = example().run(`backbone grow ${EXAMPLE} --time-limit 0`);
    expect(status).toBe(0);
    expect(stdout).toContain('Stopped at the time limit');
  });

  it.each([
    ['', '--candidates'],
    [' --by llpd --upgrade', '--upgrade means nothing'],
    [' --upgrade --max-km 5', '--max-km means nothing'],
    [' --candidates new.csv', '"Z"'],
    [' --topology-out grown.txt', 'which format'],
    [' --topology-out links.csv', 'twice'],
  ])('refuses "grow links.csv%s"', (flags, message) => {
    const { run } = workspace({ ...TRIANGLE, 'new.csv': 'source,target,delay\nA,Z,1ms\n' });
    expect(run(`backbone grow links.csv${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
