import { expect, it } from 'vitest';
import { linksOf, refusal, warningsOf } from '../../test/reading.js';
import { readDemands, readTopology } from '../index.js';

const GRAPH = `NODES 3
label x y
0_A 8.5 47.5
1_B 0.0 0.0
2_C 0.0 0.0

EDGES 3
label src dest weight bw delay
e0 0 1 10 1000000 20
e1 1 2 10 2500 5
e2 1 0 30 500000 20
`;
const DEMANDS = 'DEMANDS 2\nlabel src dest bw\nd0 0 2 1500\nd1 1 0 0\n';

it('reads kbit/s and microseconds, pairs directions, and takes 0,0 as unknown', () => {
  const result = readTopology(GRAPH);
  expect(linksOf(result)).toEqual(['0_A>1_B 1000 0.02', '1_B>2_C 2.5 0.005', '1_B>0_A 500 0.02']);
  expect(result.network.getEdgeAttributes('1_B>0_A')).toMatchObject({ igpWeight: 30, reverse: '0_A>1_B' });
  expect(result.network.mapNodes((_, place) => place)).toEqual([{ latitude: 47.5, longitude: 8.5 }, {}, {}]);
  expect(result.warnings).toEqual([]);
});

it('warns of delays that look like milliseconds, and switches only when told', () => {
  const text = GRAPH.replace('8.5 47.5', '0 0');
  expect(warningsOf(readTopology(text))).toEqual({ 'suspect-delay-unit': [] });
  expect(linksOf(readTopology(text))[0]).toBe('0_A>1_B 1000 0.02');
  expect(linksOf(readTopology(text, { delayUnit: 'ms' }))[0]).toBe('0_A>1_B 1000 20');
});

it('finds the nodes of demands by index, even once the topology is reordered', () => {
  const expected = [
    { source: '0_A', target: '2_C', rateMbps: 1.5 },
    { source: '1_B', target: '0_A', rateMbps: 0 },
  ];
  expect(readTopology(GRAPH + DEMANDS).demands).toEqual(expected);
  for (const topology of [GRAPH, 'from,to\n2_C,1_B\n1_B,0_A']) {
    expect(readDemands(DEMANDS, readTopology(topology).network)).toEqual({
      format: 'repetita',
      demands: expected,
      warnings: [],
    });
  }
  expect(warningsOf(readDemands(DEMANDS, readTopology('from,to\nX,Y\nY,Z').network))).toEqual({
    'nodes-by-position': [],
  });
  expect(warningsOf(readDemands(DEMANDS, undefined))).toEqual({ 'numbered-nodes': [] });
});

it.each([
  ['EDGES 3', 'EDGES 99999999999', /^f:7: EDGES promises 99999999999 rows, but 3 follow/],
  ['NODES 3', 'NODES 2', /^f:1: NODES promises 2 rows, but 3 follow/],
  ['e1 1 2', 'e1 1 3', /^f:10: there is no node "3"/],
  ['2500', '-2500', /^f:10: the capacity "-2500" is negative/],
  ['500000 20\n', '5', /^f:11: the row has 5 fields/],
  ['weight bw', 'bw weight', /^f:8: the header/],
  [/EDGES.*/s, '', /EDGES 10.*cut off/],
])('refuses %s changed to %j', (from, to, message) => {
  expect(refusal(() => readTopology(GRAPH.replace(from, to), { file: 'f' }))).toMatch(message);
});
