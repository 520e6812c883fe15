import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from './run.js';

const LATENCIES = `user_group,site,ingress,latency_ms
Paris,New York,nyc-transit,80
Paris,ams,ams-ix,10
Paris,ams,ams transit,20
=Boston,New York,nyc-transit,5
`;
const INGRESSES = `ingress,site,capacity,peer_asn,peer_address
nyc-transit,New York,10G,64601,192.0.2.2
ams-ix,ams,10G,4200000002,192.0.2.6
ams transit,ams,10G,64603,192.0.2.10
`;
const ANYCAST = ['nyc-transit', 'ams-ix', 'ams transit'];
const STEERING = [
  {
    userGroup: 'Paris',
    prefixes: [
      { prefix: 0, weight: 1 / 3 },
      { prefix: 1, weight: 2 / 3 },
    ],
  },
  { userGroup: '=Boston', prefixes: [{ prefix: 0, weight: 1 }] },
];
const EXPORT = 'ingress export . --plan plan.json --out out --asn 64496';
const POOL = `${EXPORT} --prefix-pool 198.18.0.0/20`;

const plan = (advertisement, steering) =>
  JSON.stringify({ format: 'pathloom-ingress-plan', version: 1, advertisement, steering });

function service(files = {}) {
  const space = workspace({
    'latencies.csv': LATENCIES,
    'ingresses.csv': INGRESSES,
    'volumes.csv': 'user_group,rate\nParis,3G\n=Boston,1G\n',
    'plan.json': plan([ANYCAST, ['ams-ix']], STEERING),
    ...files,
  });
  return { ...space, read: (name) => readFileSync(space.path(`out/${name}`), 'utf8') };
}

it('writes a configuration for each router and site, and the steering', () => {
  const { json, read } = service();
  const result = json(
    `${POOL} --router bird,frr,exabgp --local-address 192.0.2.1 --local-address ams=192.0.2.5/30,192.0.2.9/30 --steps 2`,
  );
  expect(result.files).toHaveLength(9);
  expect(result.prefixes).toEqual([{ ipv4: '198.18.0.0/24' }, { ipv4: '198.18.1.0/24' }]);
  expect(result.steering).toEqual({ steps: 2, movedShare: 0.5, readvertised: [] });
  expect(read('exabgp/ams.conf').match(/(?<=local-address )[\d.]+/g)).toEqual(['192.0.2.5', '192.0.2.9']);
  expect(read('frr/new_york.conf').match(/(?<=^ +network ).*/gm)).toEqual(['198.18.0.0/24']);
  expect(read('steering.csv').trim().split('\n')).toEqual([
    'user_group,prefix,ipv4,ipv6,weight,integer_weight,format,version',
    'Paris,0,198.18.0.0/24,,0.333333333333,33,pathloom-steering,1',
    'Paris,1,198.18.1.0/24,,0.666666666667,67,pathloom-steering,1',
    "'=Boston,0,198.18.0.0/24,,1,100,pathloom-steering,1",
  ]);
  expect(read('steering-steps.csv')).toContain(
    '\n1,Paris,1,198.18.1.0/24,,0.333333333333,33,pathloom-steering-steps,1\n',
  );
  expect(JSON.parse(read('steering.json'))).toMatchObject({
    format: 'pathloom-steering',
    version: 1,
    steps: [{ step: 1 }, { step: 2 }],
  });
});

it('tells a person what moves, and what an earlier export left behind', () => {
  const { run } = service();
  expect(run(`${POOL} --router frr --max-step-share 0.2`).stdout).toContain(
    '50% of the traffic moves, in 3 steps of 16.7%',
  );
  expect(run(POOL).stderr).toContain('not part of this export (frr/ams.conf, frr/new_york.conf)');
});

it('selects peers with communities', () => {
  const { json, read } = service();
  json(`${POOL} --upstream-asn 64500 --upstream-address 192.0.2.99 --community 64500:1:{asn} --community 64500:6000`);
  expect(read('bird/ams.conf').match(/neighbor .*/g)).toEqual(['neighbor 192.0.2.99 as 64500;']);
  expect(read('bird/ams.conf')).toContain('bgp_large_community.add((64500, 1, 4200000002));');
});

it('starts from an earlier plan, and warns of a prefix that changes under traffic', () => {
  const earlier = plan(
    [ANYCAST, ['ams-ix'], ['ams transit']],
    [{ userGroup: 'Paris', prefixes: [{ prefix: 2, weight: 1 }] }],
  );
  const { run, read } = service({ 'old.json': earlier });
  const { status, stderr } = run(`${POOL} --from old.json --steps 1 --weight-total 255`);
  expect(status).toBe(0);
  expect(stderr).toContain(
    'prefix 2 carries 75% of the traffic and would be advertised differently (withdrawn from ams transit)',
  );
  expect(read('steering-steps.csv').match(/(?<=\/24,,[\d.]+,)\d+/g)).toEqual(['85', '170', '0']);
});

it('writes only configurations for a plan without weights', () => {
  const { json } = service({ 'plan.json': plan([ANYCAST], undefined) });
  const result = json(`${EXPORT} --prefixes 198.18.0.0/24`);
  expect(result.files.toSorted()).toEqual(['bird/ams.conf', 'bird/new_york.conf']);
  expect(result.warnings.map(({ code }) => code)).toContain('no-steering');
});

it.each([
  [EXPORT, 'Add --prefix-pool or --prefixes'],
  [`${EXPORT} --prefixes 198.18.0.0/24`, 'the list holds only 1'],
  [`${POOL} --router bird,exabgp`, 'ExaBGP needs a local address'],
  [`${POOL} --router-id amz=192.0.2.1`, 'does not have: "amz"'],
  [`${POOL} --community 64699:{asn}`, 'Give --upstream-asn'],
  [
    `${POOL} --upstream-asn 64500 --upstream-address 192.0.2.99 --community 64699:{asn}`,
    '32-bit AS number of "ams-ix"',
  ],
  [`${POOL} --steps 2 --max-step-share 0.1`, 'cannot be used with'],
  [`${POOL} --max-step-share 5`, 'such as 0.05 for 5%'],
])('writes nothing for %s', (line, message) => {
  const { run, path } = service();
  expect(run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(existsSync(path('out'))).toBe(false);
});

it('names the ingresses without a peer, and the file to fix', () => {
  const { run, path } = service();
  mkdirSync(path('bare'));
  writeFileSync(path('bare/latencies.csv'), LATENCIES);
  const { status, stderr } = run(POOL.replace(' . ', ' bare '));
  expect(status).toBe(2);
  expect(stderr).toContain('bare/ingresses.csv: no peer_asn for "nyc-transit", "ams-ix", "ams transit"');
});

it('checks every destination before it writes to one', () => {
  const { run, path } = service();
  mkdirSync(path('out/steering.json'), { recursive: true });
  expect(run(POOL)).toMatchObject({ status: 2, stderr: expect.stringContaining('this is a folder') });
  expect(readdirSync(path('out/bird'))).toEqual([]);
});
