import { expect, it } from 'vitest';
import { linksOf, refusal } from '../../test/reading.js';
import { readTopology } from '../index.js';

const GRAPHML = `<?xml version="1.0" encoding="ISO-8859-1"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="l" for="node" attr.name="label"/>
  <key id="c" for="edge" attr.name="capacity_gbps"><default>10</default></key>
  <key id="d" for="edge" attr.name="latency"/>
  <graph edgedefault="undirected">
    <node id="n0"><data key="l"><![CDATA[<Köln>]]></data></node>
    <node id="n1"><data key="y"><y:ShapeNode><y:NodeLabel>Bonn</y:NodeLabel></y:ShapeNode></data></node>
    <edge source="n0" target="n1"><data key="d">1 ms</data></edge>
    <edge source="n0" target="n1" directed="true"><data key="c">1.125</data><data key="d">2 ms</data></edge>
  </graph>
</graphml>`;

it('reads labels, defaults, mixed directions and a declared encoding', () => {
  const result = readTopology(Buffer.from(GRAPHML, 'latin1'));
  expect(linksOf(result)).toEqual(['<Köln>>Bonn 10000 1', 'Bonn><Köln> 10000 1', '<Köln>>Bonn#2 1125 2']);
  expect(result.warnings).toEqual([]);
});

it('keeps ids that are names', () => {
  expect(readTopology(GRAPHML.replaceAll('n0', 'cgn')).network.nodes()).toEqual(['cgn', 'n1']);
});

it.each([
  ['a cut', GRAPHML.slice(0, -12), /^f:11: the XML is not well formed.*cut off/],
  [
    'an entity',
    GRAPHML.replace('<graphml', '<!DOCTYPE graphml [<!ENTITY e "x">]><graphml').replace('Bonn', '&e;'),
    /^f:8: .*not expanded/,
  ],
  ['an edge with one end', GRAPHML.replace(' target="n1"', ''), /^f:9: the <edge> has no target/],
  ['a nested graph', GRAPHML.replace('</node>', '<graph/></node>'), /^f:7: .*nested graphs/],
  ['a negative capacity', GRAPHML.replace('1.125', '-1'), /^f:10: the capacity "-1" is negative/],
  ['other XML', '<html><body/></html>', /^f:1: the format is not recognised/],
])('refuses %s', (_, text, message) => {
  expect(refusal(() => readTopology(text, { file: 'f' }))).toMatch(message);
});
