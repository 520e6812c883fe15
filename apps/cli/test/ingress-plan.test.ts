import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { workspace } from './run.js';

/** Both groups prefer a1. That suits east, and costs west 80 ms. */
const SERVICE = {
  'latencies.csv':
    'user_group,site,ingress,latency_ms\neast,A,a1,10\neast,A,a2,12\neast,B,b1,90\nwest,A,a1,100\nwest,A,a2,102\nwest,B,b1,20\n',
  'volumes.csv': 'user_group,rate_mbps,class\neast,100,web\nwest,100,backup\n',
  'ingresses.csv': 'ingress,site,capacity_mbps,cost\na1,A,1000,0\na2,A,1000,0\nb1,B,1000,10\n',
  'sites.csv': 'site,cost,egress_ms\nA,0,0\nB,10,200\n',
  'preferences.csv': 'user_group,ingress,rank\neast,a1,1\neast,a2,2\neast,b1,3\nwest,a1,1\nwest,a2,2\nwest,b1,3\n',
};
const LATENCIES_ONLY = { 'latencies.csv': SERVICE['latencies.csv'] };
const PLAN = 'ingress plan . --measurements 4 --prefixes';
const COMPARE = 'ingress compare . --measurements 4 --jobs 1 --prefixes';

function expectRefusal(result, message) {
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
}

describe('ingress plan', () => {
  it('gives the slow group a prefix of its own, and writes a plan that evaluate reads', () => {
    const { json, run } = workspace(SERVICE);
    const plan = json(`${PLAN} 2 --out plan.json`);
    expect(plan).toMatchObject({ meanLatencyMs: 15, anycastLatencyMs: 55, onePerPeeringLatencyMs: 15 });
    expect(plan.advertisement).toEqual([['a1', 'a2', 'b1'], ['b1']]);
    expect(plan.steering[1]).toEqual({ userGroup: 'west', prefixes: [{ prefix: 1, weight: 1 }] });
    expect(json('ingress evaluate . --plan plan.json')).toMatchObject({ meanLatencyMs: 15, siteFailureOverload: 0 });
    expect(run(`${PLAN} 2 --out plan.csv`).stdout).toContain('40 ms below anycast, and the same as the ideal');
    expect(json('ingress evaluate . --plan plan.csv --solver glpk').meanLatencyMs).toBeCloseTo(15);
  });

  it('says that routes and capacities are made up, and evaluate makes up the same', () => {
    const { json, run } = workspace(LATENCIES_ONLY);
    const { stdout } = run(`${PLAN} 2 --seed 9 --out plan.json`);
    expect(stdout).toContain('Routing is simulated, from preferences drawn with seed 9.');
    expect(stdout).toContain('The capacity of 3 ingresses is set to the anycast load plus 30%.');
    expect(json('ingress evaluate . --plan plan.json')).toMatchObject({
      preferencesFrom: 'seed',
      settings: { seed: 9 },
    });
  });

  it('labels a plan that was cut short', () => {
    const { run } = workspace(SERVICE);
    expect(run(`${PLAN} 2 --time-limit 0`).stdout).toContain('Stopped at the time limit');
  });

  it.each(['--site-cost 20', '--transit-cost 20', '--egress'])('keeps west off the dear site with %s', (flags) => {
    expect(workspace(SERVICE).json(`${PLAN} 4 ${flags}`).meanLatencyMs).toBe(55);
  });

  it('leaves bulk traffic out of the latency, and still steers it', () => {
    const plan = workspace(SERVICE).json(`${PLAN} 2 --bulk-classes backup`);
    expect(plan.meanLatencyMs).toBe(10);
    expect(plan.steering.map(({ userGroup }) => userGroup)).toEqual(['east', 'west']);
  });

  it.each([
    ['--site-cost 1', 'no site has one'],
    ['--site-cost-exponent 2', 'Add --site-cost'],
    ['--transit-cost 1', 'no ingress has one'],
    ['--egress', 'egress_ms'],
    ['--bulk-classes backup', 'no user group is of that class'],
    ['--failure-weight site:C=1', 'It has A, B'],
    ['--failure-weight A=1', 'site:NAME=WEIGHT'],
    ['--next next.csv', '--next needs --state'],
    ['--out latencies.csv', 'uses the file twice'],
  ])('refuses %s', (flags, message) => {
    expectRefusal(workspace(LATENCIES_ONLY).run(`${PLAN} 2 ${flags}`), message);
  });
});

describe('ingress evaluate', () => {
  const ANYCAST = 'ingress evaluate . --strategy anycast';

  it('resizes every link with --spare, and finds the margins that follow', () => {
    const result = workspace(SERVICE).json(`${ANYCAST} --spare 0.1`);
    expect(result).toMatchObject({ sizedIngresses: 3, within50Ms: 0.5, within100Ms: 1, linkFailureOverload: 1 });
    expect(result.flashCrowdMultiplier).toBeCloseTo(1.2);
    expect(result.diurnalMultiplier).toBeCloseTo(1.1);
  });

  it('leaves a link that is down as it is', () => {
    const { json } = workspace({
      ...SERVICE,
      'ingresses.csv': SERVICE['ingresses.csv'].replace('a1,A,1000', 'a1,A,0'),
    });
    expect(json(`${ANYCAST} --spare 0.1`)).toMatchObject({ sizedIngresses: 2, meanLatencyMs: 57 });
  });

  it('evaluates only the parts asked for', () => {
    const result = workspace(SERVICE).json(`${ANYCAST} --parts classes --bulk-ratios 9`);
    expect(result.classes).toEqual([{ bulkRatio: 9, congestedFraction: 1 }]);
    expect([result.failures, result.diurnalMultiplier]).toEqual([undefined, undefined]);
  });

  it('weighs single failures from a file, and from a flag above that', () => {
    const { json } = workspace({ ...SERVICE, 'weights.csv': 'ingress,weight\na1,3\n' });
    const line = `${ANYCAST} --link-failure-weight 0 --site-failure-weight 0 --failure-weights weights.csv`;
    // Losing a1 moves everyone to a2, which is 2 ms slower.
    expect(json(line).failureCost).toBeCloseTo(6);
    expect(json(`${line} --failure-weight ingress:a1=5`).failureCost).toBeCloseTo(10);
  });
});

describe('ingress compare', () => {
  it('scores every strategy, and gives the same on two threads', () => {
    const { json } = workspace(SERVICE);
    const { strategies, curve } = json(`${COMPARE} 2 --curve 1`);
    expect(Object.keys(strategies)).toEqual(['sculptor', 'painter', 'anyopt', 'anycast', 'unicast', 'onePerPeering']);
    for (const figures of Object.values(strategies)) {
      expect(figures).toMatchObject({ linkFailureOverload: 0, siteFailureOverload: 0, seconds: expect.any(Number) });
    }
    expect([strategies.sculptor.meanLatencyMs, strategies.anycast.meanLatencyMs]).toEqual([15, 55]);
    expect(curve.filter(({ strategy }) => strategy === 'sculptor').map(({ latencyGapMs }) => latencyGapMs)).toEqual([
      40, 0,
    ]);
    expect(json(`${COMPARE} 2 --curve 1 --jobs 2 --solver highs`).curve).toEqual(curve);
  });

  it('says so when no run finished', () => {
    const { run } = workspace(SERVICE);
    expect(run(`${COMPARE} 2 --time-limit 0 --report page.html --out runs.csv`).stdout).toContain('no run finished');
  });
});

describe('awkward input', () => {
  const COMMANDS = [`${PLAN} 2`, 'ingress evaluate . --strategy unicast', `${COMPARE} 2`];

  it.each(COMMANDS)('%s names a group with no route', (line) => {
    const { stdout } = workspace({ ...SERVICE, 'volumes.csv': `${SERVICE['volumes.csv']}island,50,web\n` }).run(line);
    expect(stdout).toContain('There is no route for 1 user group (island), with 50 Mbit/s.');
    expect(stdout).toMatch(/mean latency (is|of) 15 ms/);
  });

  it.each(COMMANDS)('%s says that traffic does not fit', (line) => {
    const result = workspace({ ...SERVICE, 'ingresses.csv': SERVICE['ingresses.csv'].replaceAll('1000', '10') }).run(
      line,
    );
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('Traffic does not fit') });
  });

  it.each(COMMANDS)('%s refuses names that differ between files', (line) => {
    const { run } = workspace({ ...SERVICE, 'volumes.csv': SERVICE['volumes.csv'].replace('west', 'West') });
    expectRefusal(run(line), 'no user group "west"');
  });

  it('refuses a plan of another deployment', () => {
    const { run } = workspace({ ...SERVICE, 'plan.csv': 'prefix,ingress\n0,c1\n' });
    expectRefusal(run('ingress evaluate . --plan plan.csv'), 'plan.csv:2: there is no ingress "c1"');
  });

  it('plans anycast with a budget of 1', () => {
    const { json } = workspace(SERVICE);
    expect(json(`${PLAN} 1`)).toMatchObject({ advertisement: [['a1', 'a2', 'b1']], meanLatencyMs: 55 });
    expect(json(`${COMPARE} 1`).strategies.sculptor).toMatchObject({ prefixes: 1, meanLatencyMs: 55 });
  });

  it('reaches the ideal with a budget above the number of ingresses', () => {
    const { json } = workspace(SERVICE);
    expect(json(`${PLAN} 50`)).toMatchObject({ prefixes: 4, latencyGapMs: 0, measurements: 1 });
    expect(json(`${COMPARE} 50`).strategies.sculptor).toMatchObject({ prefixes: 4, latencyGapMs: 0 });
  });

  it('keeps hostile names as text in CSV, reports and the terminal', () => {
    const rename = (text) =>
      text.replaceAll('b1', '"=1+1,""x"""').replaceAll('a1', '__proto__').replace(/\bB\b/g, '<script>\x1b[2J');
    const { run, json, path } = workspace(
      Object.fromEntries(Object.entries(SERVICE).map(([name, text]) => [name, rename(text)])),
    );
    const lines = [`${PLAN} 2 --out plan.csv`, 'ingress evaluate . --plan plan.csv --out failures.csv', `${COMPARE} 2`];
    for (const line of lines) {
      const { status, stdout } = run(`${line} --report page.html`);
      expect([status, stdout.includes('\x1b')]).toEqual([0, false]);
      const page = readFileSync(path('page.html'), 'utf8');
      expect(/<h1[^>]*>(.*?)<\/h1>/s.exec(page)[1]).toContain('15 ms');
      expect(page).toMatch(/&[#\w]+;script&[#\w]+;/);
      expect(page.match(/<script\b/g).length).toBe(page.match(/<\/script>/g).length);
    }
    for (const file of ['plan.csv', 'failures.csv'])
      expect(readFileSync(path(file), 'utf8')).toContain(`"'=1+1,""x"""`);
    expect(json('ingress evaluate . --plan plan.csv').meanLatencyMs).toBe(15);
  });
});
