import { expect, it } from 'vitest';
import { linksOf, refusal, warningsOf } from '../../test/reading.js';
import { detectFormat, readDemands, readTopology } from '../index.js';

const NATIVE = `?SNDlib native format; type: network; version: 1.0
META (
  unit = GBITPERSEC
)
NODES ( # id ( longitude latitude )
  A ( 0.5 0.0 )
  B ( 1.5 0.0 )
)
LINKS (
  L1 ( A B ) 10.00 0.00 0.00 0.00 ( )
  L2 ( A B ) 0.00 0.00 0.00 0.00 ( 1.00 500.00 40.00 900.00 )
)
DEMANDS (
  D1 ( B A ) 1 2.50 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L1 )
  )
)
`;
const XML = `<network xmlns="http://sndlib.zib.de/network" version="1.0">
<meta><unit>GBITPERSEC</unit></meta>
<networkStructure><nodes coordinatesType="geographical">
  <node id="A"><coordinates><x>0.5</x><y>0.0</y></coordinates></node>
  <node id="B"><coordinates><x>1.5</x><y>0.0</y></coordinates></node>
</nodes><links>
  <link id="L1"><source>A</source><target>B</target><preInstalledModule><capacity>10.0</capacity></preInstalledModule></link>
  <link id="L2"><source>A</source><target>B</target><additionalModules>
    <addModule><capacity>1.0</capacity></addModule><addModule><capacity>40.0</capacity></addModule>
  </additionalModules></link>
</links></networkStructure>
<demands><demand id="D1"><source>B</source><target>A</target><demandValue> 2.5 </demandValue></demand></demands>
</network>`;
const DEMANDS = [{ source: 'B', target: 'A', rateMbps: 2500 }];

it.each([
  ['sndlib', NATIVE, / {2}L\d \(.*\n/g],
  ['sndlib-xml', XML, /<link .*<\/link>/s],
])('reads a network and a measured matrix as %s', (format, text, links) => {
  const result = readTopology(text);
  expect(result).toMatchObject({ format, demands: DEMANDS });
  expect(linksOf(result)).toEqual(['A>B 10000 0.556', 'B>A 10000 0.556', 'A>B#2 40000 0.556', 'B>A#2 40000 0.556']);
  expect(warningsOf(result)).toEqual({ 'capacity-from-module': ['A>B'], 'delay-from-distance': ['A>B', 'A>B'] });
  expect(linksOf(readTopology(text, { defaultCapacityMbps: 7 }))[2]).toBe('A>B#2 7 0.556');

  const matrix = text.replace(links, '');
  expect(detectFormat(matrix)).toEqual({ kind: 'demands', format });
  expect(readDemands(matrix, result.network)).toEqual({ format, demands: DEMANDS, warnings: [] });
});

it.each([NATIVE.replace('1.5 0.0', '420 300'), XML.replace('geographical', 'pixel')])('leaves pixels out', (text) => {
  expect(warningsOf(readTopology(text))).toMatchObject({
    'pixel-coordinates': ['A', 'B'],
    'guessed-delay': ['A>B', 'A>B'],
  });
});

it.each([
  ['a cut', NATIVE.slice(0, NATIVE.indexOf('  L2')), /^f:9: the LINKS section is not closed/],
  ['a short row', NATIVE.replace('10.00 0.00', '10.00'), /^f:10: .* is not a row of LINKS/],
  ['an unknown node', NATIVE.replace('D1 ( B', 'D1 ( BB'), /^f:14: there is no node "BB"/],
  ['a model', NATIVE.replace('type: network', 'type: model'), /^f:1: .*not a network/],
  ['a demand with no value', XML.replace(' 2.5 ', ''), /^f:12: the <demand> has no <demandValue>/],
])('refuses %s', (_, text, message) => {
  expect(refusal(() => readTopology(text, { file: 'f' }))).toMatch(message);
});
