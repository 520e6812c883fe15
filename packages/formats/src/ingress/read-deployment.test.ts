import { describe, expect, it } from 'vitest';
import { refusal, warningsOf } from '../../test/reading.js';
import { readDeployment, writeDeployment } from '../index.js';

const HEADER = 'user_group,site,ingress,latency_ms\n';
const latencies = `${HEADER}oslo,ams,ix,10\noslo,fra,transit,20\nrome,fra,transit,30\n`;
const read = (files, options = {}) => readDeployment({ latencies, ...files }, options);
const routesOf = ({ deployment }) => deployment.userGroups.map((g) => `${g.id} ${g.ingresses} ${g.latenciesMs}`);

describe('latencies', () => {
  it('are enough, with a warning for each default', () => {
    const result = read({});
    expect(routesOf(result)).toEqual(['oslo ix,transit 10,20', 'rome transit 30']);
    expect(result.deployment.ingresses).toStrictEqual([
      { id: 'ix', site: 'ams' },
      { id: 'transit', site: 'fra' },
    ]);
    expect(Object.keys(warningsOf(result))).toEqual([
      'equal-volumes',
      'guessed-capacity',
      'unlimited-sites',
      'drawn-preferences',
    ]);
  });

  it('may be untidy, repeated or lost', () => {
    const text = 'Probes\r\n\r\nRTT (µs);Peering;PoP;Client\r\n1,5 ms;a;x;ü\r\n900;a;x;ü\r\ntimeout;b;x;ü\r\n;b;x;v';
    const result = read({ latencies: Buffer.from(`\ufeff${text}`, 'utf16le') });
    expect(routesOf(result)).toEqual(['ü a 0.9', 'v  ']);
    expect(warningsOf(result)).toMatchObject({
      'repeated-latencies': ['ü'],
      'missing-latencies': ['ü via b', 'v via b'],
      'unrouted-groups': ['v'],
    });
  });

  it('may leave the sites to the list of ingresses', () => {
    const files = { latencies: 'ug,ingress,rtt\nu,a,5\n', ingresses: 'ingress,site\na,x\n' };
    expect(routesOf(read(files, { delayUnit: 's' }))).toEqual(['u a 5000']);
    expect(refusal(() => read({ latencies: files.latencies }))).toContain(
      'latencies.csv:2: the ingress "a" has no site',
    );
  });

  describe('too long for one piece', () => {
    const rows = Array.from({ length: 40_000 }, (_, i) => `"group\n${i % 400}",x,link${Math.floor(i / 400)},${i}\n`);
    const text = `Title\n${HEADER}${rows.join('')}`;

    it('lose and repeat no row, even where a name has a line break', () => {
      const result = read({ latencies: `${text}# end\n` });
      expect(result.deployment.userGroups.map(({ latenciesMs }) => latenciesMs)).toEqual(
        Array.from({ length: 400 }, (_, group) => Array.from({ length: 100 }, (_, link) => 400 * link + group)),
      );
      expect(result.warnings[0]).toMatchObject({ code: 'skipped-lines', line: 80_003, items: ['line 80003'] });
      expect(warningsOf(result)).not.toHaveProperty('repeated-latencies');
    });

    it.each([
      'u,x,a,1',
      ' u\u0308 , x ,a,1 s',
      "'=u,x,a,1",
      '# note',
      ',,,',
      '',
      HEADER.trim(),
      'u,x,a',
      'u,x,a,1,5',
      'u,x,a,-1',
    ])('take the row %j alike in the first piece and the last', (row) => {
      const plain = rows.map((line) => line.replace(/"group\n(\d+)"/, 'g$1'));
      const outcome = (at) => {
        const input = HEADER + plain.toSpliced(at, 0, `${row}\n`).join('');
        try {
          const result = read({ latencies: input });
          return [routesOf(result).sort(), result.warnings.map(({ code, line }) => [code, line && line - at])];
        } catch (error) {
          return [error.problem, error.line - at];
        }
      };
      expect(outcome(39_000)).toEqual(outcome(500));
    });

    it('give the line of a fault', () => {
      expect(refusal(() => read({ latencies: `${text}u,x,a,-1\n` }))).toContain('latencies.csv:80003: the latency');
    });
  });
});

it('tells ingresses of one name apart by their sites', () => {
  const both = `${HEADER}u,ams,AS1,1\nu,fra,AS1,2\nu,fra,ix,3\n`;
  const result = read({
    latencies: both,
    ingresses: 'ingress,site,capacity\nAS1,fra,10G\nAS1,ams,1G\nix,fra,\n',
    preferences: 'group,ingress,site,rank\nu,AS1,fra,1\nu,ams/AS1,,3\nu,ix,fra,2\n',
  });
  expect(routesOf(result)).toEqual(['u ams/AS1,fra/AS1,ix 1,2,3']);
  expect(result.deployment.ingresses[0]).toEqual({ id: 'fra/AS1', site: 'fra', capacityMbps: 10_000 });
  expect(result.preferences.get('u')).toEqual(['fra/AS1', 'ix', 'ams/AS1']);
  expect(warningsOf(result)).toMatchObject({ 'qualified-ingresses': ['AS1'], 'guessed-capacity': ['ix'] });
  expect(refusal(() => read({ latencies: both, preferences: 'group,ingress,rank\nu,AS1,1\n' }))).toContain(
    'several sites have an ingress "AS1"',
  );
});

it('keeps a group with no route, adds up repeats and skips a total', () => {
  const result = read({ volumes: 'user_group,rate\noslo,1G\nrome,5M\nlima,2M\nrome,3M\nTotal,1010M\n' });
  expect(result.deployment.userGroups.map(({ rateMbps }) => rateMbps)).toEqual([1000, 8, 2]);
  expect(warningsOf(result)).toMatchObject({ 'unrouted-groups': ['lima'], 'skipped-totals': ['Total'] });
});

it.each([
  ['-8', -8],
  ['UTC+05:45', 5.75],
  ['-0330', -3.5],
  ['"9,5"', 9.5],
  ['UTC', 0],
  ['America/New_York', -5],
  ['Australia/Sydney', 10],
  ['Europe/Dublin', 0],
])('reads the time zone %s', (zone, hours) => {
  const { deployment } = read({ volumes: `group,rate,tz\noslo,1,${zone}\nrome,1,\n` });
  expect(deployment.userGroups[0].utcOffsetHours).toBe(hours);
});

it('reads what routers say of their peers', () => {
  const ingresses = 'link,pop,type,remote AS,IP\nix,ams,IXP,1.10,2001:db8::1/64\ntransit,fra,Transit,AS64500,n/a\n';
  expect(read({ ingresses }).deployment.ingresses).toStrictEqual([
    { id: 'ix', site: 'ams', kind: 'peer', peerAsn: 65546, peerAddress: '2001:db8::1' },
    { id: 'transit', site: 'fra', kind: 'provider', peerAsn: 64500 },
  ]);
});

it('completes partial preferences', () => {
  const result = read({ preferences: 'user_group,ingress,rank\noslo,transit,1\nrome,ix,1\n' });
  expect(Object.fromEntries(result.preferences)).toEqual({ oslo: ['transit', 'ix'], rome: ['transit'] });
  expect(warningsOf(result)).toMatchObject({
    'completed-preferences': ['oslo'],
    'unreachable-ingresses': ['rome via ix'],
  });
});

it.each([
  ['volumes', 'group,rate\nOslo,1\nrome,1', /^latencies.csv:2: .* user group "oslo" in volumes.csv.* Nearest: "Oslo"/],
  ['ingresses', 'ingress,site\nix,ams\ntransti,fra', /^latencies.csv:3: .* ingress "transit" .* Nearest: "transti"/],
  ['ingresses', 'ingress,site\nix,AMS\ntransit,fra', /^latencies.csv:2: .* site "ams" .* Nearest: "AMS"/],
  ['sites', 'site\nams\nfra1', /^latencies.csv:3: .* site "fra" in sites.csv.* Nearest: "fra1"/],
  ['preferences', 'group,ingress,rank\nolso,ix,1', /^preferences.csv:2: .* "olso" .* Nearest: "oslo"/],
  ['preferences', 'group,ingress,rank\nrome,transit,1', /"oslo" has no preferences/],
  ['preferences', 'group,ingress,rank\noslo,ix,1\noslo,ix,2', /:3: .* a second rank/],
  ['volumes', 'group,rate\noslo,', /:2: .* has no rate/],
  ['volumes', 'group,rate,class\noslo,1,a\noslo,1,b', /:3: .* another class/],
  ['volumes', 'group,rate,timezone\noslo,1,IST', /:2: "IST" is not a time zone/],
  ['volumes', 'group,rate,timezone\noslo,1,5.30', /:2: "5.30" is not a time zone/],
  ['ingresses', 'ingress,site\nix,ams\nix,ams', /:3: .* listed twice/],
  ['ingresses', 'ingress,site,asn\nix,ams,4294967296', /:2: .* not an AS number/],
  ['ingresses', 'ingress,site,peer_address\nix,ams,10.0.0.256', /:2: .* not an IP address/],
  ['ingresses', 'ingress,site,kind\nix,ams,customer', /:2: .* not a kind/],
  ['latencies', 'user_group,site,ingress,speed\nu,x,a,1', /no column for the latency/],
])('refuses %s of %j', (table, text, message) => {
  expect(refusal(() => read({ [table]: text }))).toMatch(message);
});

it('writes odd names so that they read back', () => {
  const names = ['__proto__', '=cmd()', '#1', ' a, "b" ', 'Total'];
  const deployment = {
    sites: names.map((id) => ({ id })),
    ingresses: names.map((id) => ({ id, site: id })),
    userGroups: names.map((id) => ({ id, rateMbps: 1.234, ingresses: [id], latenciesMs: [1e-7], utcOffsetHours: -8 })),
  };
  const tables = Object.entries(writeDeployment(deployment)).map(([name, chunks]) => [name, [...chunks].join('')]);
  expect(readDeployment(Object.fromEntries(tables)).deployment).toStrictEqual(deployment);
});
