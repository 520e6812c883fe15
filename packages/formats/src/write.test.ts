import { readFileSync } from 'node:fs';
import { addLink, createNetwork, type Network } from '@pathloom/routing-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusal } from '../test/reading.js';
import {
  detectFormat,
  readDemands,
  readTopology,
  WRITABLE_DEMAND_FORMATS,
  WRITABLE_TOPOLOGY_FORMATS,
  writeCsv,
  writeDemands,
  writeNodeTable,
  writeTopology,
} from './index.js';

const RUNS = { seed: 1, numRuns: 300 };
const name = fc.oneof(
  fc.constantFrom(
    '__proto__',
    '<script>',
    '=cmd()',
    "'=x",
    '-1',
    '0',
    '1',
    '# x',
    'source',
    'target',
    'n/a',
    'None',
    '1,000',
    ' ',
  ),
  fc.string({ minLength: 1, maxLength: 6, unit: fc.constantFrom(...'aB1 ,;|\\"\'\t\n=#>&é😀') }),
);
const amount = fc.oneof(fc.constantFrom(0, 1.125, 1000), fc.double({ min: 0, max: 1e30, noNaN: true }));
const degrees = (limit: number) => fc.double({ min: -limit, max: limit, noNaN: true }).map((value) => value + 0);
const node = fc.record(
  { id: name, latitude: degrees(90), longitude: degrees(180), site: name, slice: name },
  { requiredKeys: ['id'] },
);
const direction = fc.record(
  {
    capacityMbps: amount,
    delayMs: amount,
    igpWeight: amount,
    riskGroups: fc.array(name, { minLength: 1, maxLength: 3 }),
  },
  { requiredKeys: ['capacityMbps', 'delayMs'] },
);
const link = fc.record({
  from: fc.nat(),
  step: fc.nat(),
  there: direction,
  back: direction,
  kind: fc.constantFrom('one-way', 'two-way', 'asymmetric'),
});

const networks = fc
  .tuple(
    fc.uniqueArray(node, { minLength: 2, maxLength: 5, selector: ({ id }) => id }),
    fc.array(link, { minLength: 1 }),
  )
  .map(([nodes, links]) => {
    const network = createNetwork({ nodes, links: [] });
    for (const { from, step, there, back, kind } of links) {
      const [source, target] = [from, from + 1 + (step % (nodes.length - 1))].map(
        (index) => nodes[index % nodes.length].id,
      );
      const [forward, backward] = addLink(network, { source, target, oneWay: kind === 'one-way', ...there });
      if (kind === 'asymmetric') network.replaceEdgeAttributes(backward, { ...back, reverse: forward });
    }
    return network;
  });

function readBack(network: Network, format: (typeof WRITABLE_TOPOLOGY_FORMATS)[number]) {
  return readTopology(
    Buffer.from(writeTopology(network, format)),
    format === 'csv' ? { nodes: { input: writeNodeTable(network) } } : {},
  );
}

it.each(WRITABLE_TOPOLOGY_FORMATS)('reads any network back from %s with no guesses', (format) => {
  fc.assert(
    fc.property(networks, (network) => {
      const result = readBack(network, format);
      expect([result.format, result.network.export()]).toEqual([format, network.export()]);
      expect(result.warnings.filter(({ code }) => code !== 'disconnected')).toEqual([]);
    }),
    RUNS,
  );
});

it.each(WRITABLE_DEMAND_FORMATS)('reads any demands back from %s with no guesses', (format) => {
  const demand = fc
    .record(
      { source: name, target: name, rateMbps: amount, flows: amount, trafficClass: name },
      { requiredKeys: ['source', 'target', 'rateMbps'] },
    )
    .filter(({ source, target }) => source !== target);
  fc.assert(
    fc.property(
      fc.uniqueArray(demand, { minLength: 1, selector: ({ source, target }) => `${source}\0${target}` }),
      (demands) => {
        expect(readDemands(writeDemands(demands, format), undefined)).toEqual({ format, demands, warnings: [] });
      },
    ),
    RUNS,
  );
});

it('stamps any table, and neutralises formulas but not numbers', () => {
  expect(writeCsv([['name', 'change'], ['=cmd()', -1], ['a;@b']], { format: 'report', version: 2 })).toBe(
    `name,change,format,version\n'=cmd(),-1,report,2\n"a;@b",,report,2\n`,
  );
});

describe('the stored samples', () => {
  const sample = (file: string) => readFileSync(new URL(`../samples/${file}`, import.meta.url), 'utf8');
  const later = (text: string) => text.replace(/(pathloom-\w+,|"version": |"version">)1/g, '$12');
  const network = createNetwork({
    nodes: [
      { id: 'Zürich', latitude: 47.37, longitude: 8.54, site: 'zrh', slice: 'east' },
      { id: 'Paris' },
      { id: '=cmd()' },
    ],
    links: [
      {
        source: 'Zürich',
        target: 'Paris',
        capacityMbps: 1e5,
        delayMs: 3.5,
        igpWeight: 35,
        riskGroups: ['jura', 'a|b'],
      },
      { source: 'Zürich', target: 'Paris', capacityMbps: 1e4, delayMs: 4.25 },
      { source: 'Paris', target: '=cmd()', capacityMbps: 155.52, delayMs: 1, oneWay: true },
    ],
  });
  network.setEdgeAttribute('Paris>Zürich#2', 'capacityMbps', 2500);
  const demands = [
    { source: 'Zürich', target: 'Paris', rateMbps: 1500.5, flows: 12, trafficClass: 'gold' },
    { source: 'Paris', target: '=cmd()', rateMbps: 20 },
  ];

  it.each(['links.csv', 'topology.graphml', 'node-link.json', 'graphology.json'])(
    'opens %s, and refuses a later version',
    (file) => {
      const result = readTopology(sample(file), file === 'links.csv' ? { nodes: { input: sample('nodes.csv') } } : {});
      expect([result.network.export(), result.warnings]).toEqual([network.export(), []]);
      expect(refusal(() => readTopology(later(sample(file))))).toMatch(/version 2.*Upgrade/);
    },
  );

  it.each(['demands.csv', 'demands.json'])('opens %s, and refuses a later version', (file) => {
    expect(readDemands(sample(file), network)).toMatchObject({ demands, warnings: [] });
    expect(refusal(() => readDemands(later(sample(file)), network))).toMatch(/version 2.*Upgrade/);
  });

  it('refuses a later version that has other columns', () => {
    expect(refusal(() => readTopology('ends,format,version\nA B,pathloom-topology,2\n'))).toMatch(/version 2.*Upgrade/);
  });

  it('tells what each holds', () => {
    expect(['links.csv', 'nodes.csv', 'demands.csv'].map((file) => detectFormat(sample(file)).kind)).toEqual([
      'topology',
      'nodes',
      'demands',
    ]);
  });

  it('has a graphology file that graphology imports', () => {
    expect(
      createNetwork({ links: [] })
        .import(JSON.parse(sample('graphology.json')))
        .export(),
    ).toEqual(network.export());
  });
});
