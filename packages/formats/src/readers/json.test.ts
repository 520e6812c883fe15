import { createNetwork } from '@pathloom/routing-model';
import { expect, it } from 'vitest';
import { linksOf, refusal, warningsOf } from '../../test/reading.js';
import { readDemands, readTopology } from '../index.js';

it.each(['links', 'edges'])('reads node-link JSON with "%s", mixed ids and what Python writes', (key) => {
  const text = `{"directed": true, "nodes": [{"id": 9007199254740993}, {"id": "__proto__"},], // two nodes
    "${key}": [{"source": 9007199254740993, "target": "__proto__", "capacity": "1G", "delay_us": 5, "weight": NaN}]}`;
  const result = readTopology(text);
  expect([result.format, linksOf(result), result.warnings]).toEqual([
    'node-link',
    ['9007199254740993>__proto__ 1000 0.005'],
    [],
  ]);
});

it('reads the names, positions, lengths and demands of topohub', () => {
  const text = JSON.stringify({
    directed: false,
    graph: { demands: { 0: { 1: 12.5 } } },
    nodes: [
      { id: 0, name: 'A', pos: [8, 47] },
      { id: 1, name: 'B', pos: [7, 46] },
    ],
    edges: [{ source: 0, target: 1, dist: 100 }],
  });
  const result = readTopology(text);
  expect(linksOf(result)).toEqual(['A>B 10000 0.5', 'B>A 10000 0.5']);
  expect(result.network.getNodeAttributes('A')).toEqual({ latitude: 47, longitude: 8 });
  expect(result.demands).toEqual([{ source: 'A', target: 'B', rateMbps: 12.5 }]);
  expect(warningsOf(readDemands(text, result.network))).toEqual({ 'guessed-rate-unit': [] });
  expect(warningsOf(readTopology(text.replace('[8,47]', '[800,470]')))['pixel-coordinates']).toEqual(['A', 'B']);
});

it("reads graphology's own export", () => {
  const link = { source: 'A', target: 'B', capacityMbps: 1, delayMs: 2, riskGroups: ['a,b'] };
  const network = createNetwork({ links: [{ ...link, oneWay: true }, link] });
  const result = readTopology(JSON.stringify(network));
  expect([result.format, result.network.export(), result.warnings]).toEqual(['graphology', network.export(), []]);
});

it('reads a bare list of demands', () => {
  expect(readDemands('[{"src": "A", "dst": "B", "rate": "1G"}]', undefined).demands).toEqual([
    { source: 'A', target: 'B', rateMbps: 1000 },
  ]);
});

it.each([
  ['{"nodes": [\n{"id": 1}', /^f:2: the JSON ends early/],
  ['{"nodes": [], "nodes": []}', /given twice/],
  ['{"name": "package"}', /neither a list/],
  ['{"nodes": [{"id": 1}]}', /no list of objects under "edges"/],
  ['{"nodes": [{"id": 1}], "links": [\n{"source": 1}]}', /^f:2: "target" is missing/],
  ['{"nodes": [{"id": 1}], "links": [\n{"source": 1, "target": 2}]}', /^f:2: there is no node "2"/],
  [`{"a": ${'['.repeat(300)}`, /nests more than/],
])('refuses %s', (text, message) => {
  expect(refusal(() => readTopology(text, { file: 'f' }))).toMatch(message);
});
