import { expect, it } from 'vitest';
import { readDemands, readTopology } from './index.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);

it('warns of a matrix that is half empty, or turned over', () => {
  expect(codes(readDemands('Mbps,A,B,C\nA,,1,2\nB,,,3\nC,,,\n', undefined))).toEqual(['triangular-matrix']);
  expect(codes(readDemands('Mbps,A,B,C\nA,,1,2\nB,,,3\nC,4,,\n', undefined))).toEqual([]);
  expect(codes(readDemands('dst/src,A,B\nA,,1G\nB,2G,\n', undefined))).toEqual(['transposed-matrix']);
});

it('warns when two stray quotation marks swallow a line', () => {
  const text = 'source,target,capacity,delay\nA,"B,10G,1ms\nB,C",10G,1ms\nA,C,10G,1ms\n';
  expect(codes(readTopology(text))).toContain('line-break-in-name');
});

it('does not take bytes for bits in silence', () => {
  const text = 'source,target,capacity (MB/s),delay\nA,B,10,1ms\n';
  expect(() => readTopology(text)).toThrow(/may be bytes/);
  expect(codes(readTopology(text, { capacityUnit: 'mbps' }))).toEqual(['replaced-capacity-unit']);
});
