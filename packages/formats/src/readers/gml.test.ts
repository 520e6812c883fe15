import { expect, it } from 'vitest';
import { linksOf, refusal, warningsOf } from '../../test/reading.js';
import { readTopology } from '../index.js';

const GML = `Creator "someone" # a comment
graph [
  label "Tiny"
  node [ id 0 label " K&ouml;ln [&#38;]" Latitude 0 Longitude 0 ]
  node [ id 1 label "None" Latitude 0 Longitude 1 graphics [ x 400 ] ]
  node [ id 2 label "None" hyperedge 1 ]
  node [ id 3 ]
  edge [ source 0 target 1 LinkSpeed "2.5" LinkSpeedRaw 2500000000.0 srlg "a" srlg "b" ]
  edge [ source 1 target 0 LinkLabel "OC-192c" ]
  edge [ source 1 target 2 LinkSpeed "4" ]
  edge [ source 2 target 3 LinkLabel "Peering, 1 Gbps" ]
]`;

it('reads what the Topology Zoo writes, and reports every guess', () => {
  const result = readTopology(GML);
  expect(linksOf(result).filter((_, i) => i % 2 === 0)).toEqual([
    'Köln [&]>None#1 2500 0.556',
    'None#1>Köln [&]#2 9953.28 0.556',
    'None#1>None#2 2500 0',
    'None#2>3 1000 0',
  ]);
  expect(result.network.getAttribute('name')).toBe('Tiny');
  expect(result.network.getEdgeAttribute('Köln [&]>None#1', 'riskGroups')).toEqual(['a', 'b']);
  expect(warningsOf(result)).toMatchObject({
    'repeated-labels': ['None#1', 'None#2'],
    'capacity-from-label': ['None#1>Köln [&]', 'None#2>3'],
    'guessed-capacity': ['None#1>None#2'],
    'guessed-coordinates': ['None#2', '3'],
  });
});

it('reads a directed graph as one-way links', () => {
  const { network } = readTopology(GML.replace('label "Tiny"', 'directed 1'));
  expect(network.mapEdges((_, { reverse }) => reverse !== undefined)).toEqual([true, true, false, false]);
});

it.each([
  ['a cut', GML.slice(0, -1), /^f:12: the GML ends inside/],
  ['a cut in a string', GML.slice(0, -8), /^f:11: a string is not closed/],
  ['an unknown node', GML.replace('target 3', 'target 33'), /^f:11: there is no node "33"/],
  ['a repeated id', GML.replace('id 3', 'id 2'), /^f:7: the node id "2" is used twice/],
  ['deep nesting', `graph [ ${'a [ '.repeat(1000)}`, /nests more than/],
])('refuses %s', (_, text, message) => {
  expect(refusal(() => readTopology(text, { file: 'f' }))).toMatch(message);
});
