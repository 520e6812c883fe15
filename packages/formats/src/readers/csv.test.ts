import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { linksOf, refusal, warningsOf } from '../../test/reading.js';
import { readDemands, readTopology } from '../index.js';

const HEADER = 'source,target,capacity,delay\n';
const CLEAN = `${HEADER}Zürich,Šid,2.5G,1.5 ms\n`;

describe('a table of links', () => {
  it.each<[string, string | Uint8Array]>([
    ['a clean file', CLEAN],
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['CRLF, blank lines and no last newline', `\r\n${HEADER.trim()}\r\n,,,\r\nZürich,Šid,2.5G,1.5 ms`],
    ['semicolons and decimal commas', 'sep=;\nsource;target;capacity;delay\nZürich;Šid;2,5 Gbps;1,5 ms\n'],
    ['tabs and units in the header', 'Latency (µs)\tTO\tFrom\tSpeed in Gbit/s\n1500\tŠid\tZürich\t2.5\n'],
    ['aligned columns', 'src     dst  capacity_gbps  delayMs\nZürich  Šid  2.5            1.5\n'],
    ['a title', `"Our" backbone, March\n\n${CLEAN}`],
    ['quotes and padding', `${HEADER} "Zürich " , Šid ,"2,500.0 Mb/s","1,5 ms"\n`],
    ['a trailing delimiter', `${HEADER}Zürich,Šid,2.5G,1.5 ms,\n`],
    ['decomposed accents', CLEAN.normalize('NFD')],
    ['a commented header', `# ${CLEAN}`],
  ])('reads %s', (_, input) => {
    const result = readTopology(input);
    expect(linksOf(result)).toEqual(['Zürich>Šid 2500 1.5', 'Šid>Zürich 2500 1.5']);
    expect(result.warnings).toEqual([]);
  });

  it('guesses Windows-1252 unless told the encoding', () => {
    const bytes = Buffer.from(`${HEADER}\x8aid,\xe8,1G,1ms\n`, 'latin1');
    expect(readTopology(bytes).network.nodes()).toEqual(['Šid', 'è']);
    expect(readTopology(bytes).warnings).toMatchObject([{ code: 'guessed-encoding', line: 2 }]);
    const told = readTopology(bytes, { encoding: 'windows-1250' });
    expect([told.network.nodes(), told.warnings]).toEqual([['Šid', 'č'], []]);
  });

  it('reports each guess once, with all its links, and none that an option replaces', () => {
    const text = `${HEADER}A,B,10,1\nB,C,40,\nC,D,,2\nD,E,n/a,3\n`;
    expect(warningsOf(readTopology(text))).toEqual({
      'guessed-capacity-unit': [],
      'guessed-delay-unit': [],
      'guessed-capacity': ['C>D', 'D>E'],
      'guessed-delay': ['B>C'],
    });
    const told = readTopology(text, {
      capacityUnit: 'gbps',
      delayUnit: 's',
      defaultCapacityMbps: 5,
      defaultDelayMs: 7,
      oneWay: true,
    });
    expect(linksOf(told)).toEqual(['A>B 10000 1000', 'B>C 40000 7', 'C>D 5 2000', 'D>E 5 3000']);
    expect(told.warnings).toEqual([]);
  });

  it('settles 1,500 by the other numbers or the option, and otherwise refuses it', () => {
    const read = (capacity: string, delay: string, decimal?: 'point' | 'comma') =>
      readTopology(`from;to;mbps;delay_ms\nA;B;${capacity};${delay}\n`, { decimal });
    expect(refusal(() => read('1,500', '2'))).toMatch(/line 2: "1,500" could mean 1.5 or 1500.*--decimal/);
    expect(linksOf(read('1,500', '2', 'point'))[0]).toBe('A>B 1500 2');
    expect(linksOf(read('1,500', '2', 'comma'))[0]).toBe('A>B 1.5 2');
    expect(linksOf(read('1,500', '2.5'))[0]).toBe('A>B 1500 2.5');
    expect(linksOf(read('1.500', '2,5'))[0]).toBe('A>B 1500 2.5');
    expect(warningsOf(read('1.500', '2'))).toEqual({ 'guessed-decimal': [] });
  });

  it('warns of a row for each direction, and pairs like with like when told', () => {
    const text = `${HEADER}A,B,1G,1ms\nA,B,2G,1ms\nB,A,2G,1ms\n`;
    expect(warningsOf(readTopology(text))).toEqual({ 'both-directions': ['B>A'] });
    expect(readTopology(text, { oneWay: true }).network.mapEdges((_, { reverse }) => reverse)).toEqual([
      undefined,
      'B>A',
      'A>B#2',
    ]);
  });

  it('reports what it leaves out or finds odd', () => {
    const result = readTopology('source,target,capacity,delay,owner\nA,A,1G,1ms,x\nA,B,1G,1ms,x\nb,C,1G,1ms,x\n');
    expect(warningsOf(result)).toEqual({
      'ignored-columns': ['owner'],
      'self-loops': ['A>A'],
      'similar-names': ['B, b'],
      disconnected: ['b', 'C'],
    });
  });

  it('does not take a list for a matrix', () => {
    expect(readTopology('source,target,gbps\n1,2,3\n2,3,1\n3,1,2\n').network.size).toBe(6);
  });

  it.each<[string | Uint8Array, RegExp]>([
    [' \n', /^f: the file is empty/],
    [Buffer.from('PK\x03\x04'), /workbook.*CSV/],
    [Buffer.concat([Buffer.from(CLEAN), Buffer.of(0xff)]), /^f:3: .*not valid UTF-8.*--encoding/],
    [HEADER, /^f:1: there are no rows/],
    ['A,B,10\nB,C,10\nA,C,10\n', /^f:1: the format is not recognised.*--format/],
    [`${HEADER}A,B,1G,1ms\nB,C,1`, /^f:3: .*cut off/],
    [`${HEADER}"A\nA",B,1G,1ms\n"B,C`, /^f:4: a quoted cell/],
    [`${HEADER}A,B,-5,1`, /^f:2: the capacity "-5" is negative/],
    [`${HEADER}A,B,10 GB/s,1`, /^f:2: the capacity "10 GB\/s" cannot be read/],
    [`${HEADER}A,B,1e999,1`, /^f:2: the capacity/],
    [`${HEADER}A,B,10,1,5`, /^f:2: the row has 5 cells/],
    ['source,target,delay,igp\nA,B,1,\nB,C,1,5,\n', /^f:3: the row has 5 cells/],
    [`${HEADER}A,,10,1`, /^f:2: the "target" cell is empty/],
    ['source,target,capacity (furlongs)\nA,B,1', /unit of .* is unknown.*--capacity-unit/],
    ['source,target,delay,Delay\nA,B,1,2', /^f:1: the columns/],
    ['source,target,rate\nA,B,1', /holds demands, not a topology/],
    ['node,lat,lon\nA,1,2', /holds nodes.*--nodes/],
  ])('refuses %j', (input, message) => {
    expect(refusal(() => readTopology(input, { file: 'f' }))).toMatch(message);
  });
});

describe('a table of nodes', () => {
  const read = (input: string) =>
    readTopology('from,to,capacity\nParis,Hub,1G\nHub,Lima,1G\n', { file: 'links', nodes: { input, file: 'nodes' } });

  it('gives delays, and places a node with no coordinates between its neighbours', () => {
    const result = read('Name;Lat;Lng;Site\nParis;0;170° E;p\nHub;;;\nLima;0,0;170 W;\n');
    expect(result.network.getNodeAttributes('Paris')).toEqual({ latitude: 0, longitude: 170, site: 'p' });
    expect(linksOf(result)[0]).toBe('Paris>Hub 1000 5.56');
    expect(warningsOf(result)).toEqual({
      'guessed-coordinates': ['Hub'],
      'delay-from-distance': ['Paris>Hub', 'Hub>Lima'],
    });
  });

  it.each([
    ['node,site\nPariss,a\nHub,a\nLima,a', /^links:2: there is no node "Paris" in nodes.*Nearest: "Pariss"\./],
    ['node,lat,lon\nParis,100,2', /^nodes:2: "100" is not a latitude/],
    ['node,lat,lon\nParis,10,\n', /^nodes:2: .*only one of/],
    ['node\nParis\nParis', /^nodes:3: .*already listed on line 2/],
  ])('refuses %j', (input, message) => {
    expect(refusal(() => read(input))).toMatch(message);
  });
});

describe('a list of demands', () => {
  const { network } = readTopology('source,target\nLondon,Paris\n');

  it('reads flows and classes, and reports repeats and traffic to the same node', () => {
    const result = readDemands(
      'src,dst,Gbps,flows,class\nLondon,Paris,2,10,gold\nParis,Paris,1,,\nParis,London,0,,\nParis,London,1,,\n',
      network,
    );
    expect(result.demands.slice(0, 2)).toEqual([
      { source: 'London', target: 'Paris', rateMbps: 2000, flows: 10, trafficClass: 'gold' },
      { source: 'Paris', target: 'London', rateMbps: 0 },
    ]);
    expect(warningsOf(result)).toEqual({ 'self-demands': ['Paris>Paris'], 'repeated-demands': ['Paris>London'] });
  });

  it('takes the sample asked for, or else the busiest', () => {
    const text = 'time,from,to,mbps\n2024-03-01 10:00,A,B,1\n2024-03-01 10:05,A,B,5\n2024-03-01 10:10,A,B,2\n';
    expect(readDemands(text, undefined)).toMatchObject({
      demands: [{ rateMbps: 5 }],
      warnings: [{ code: 'guessed-time' }],
    });
    expect(readDemands(text, undefined, { time: '2024-03-01T10:10:00Z' })).toMatchObject({
      demands: [{ rateMbps: 2 }],
      warnings: [],
    });
    expect(refusal(() => readDemands(text, undefined, { time: 'noon' }))).toMatch(
      /no sample has the time "noon".*--time/,
    );
  });

  it.each([
    ['source,target,rate\nLondon,Paris,1\nLondn,Paris,1', /^f:3: there is no node "Londn".*Nearest: "London"\./],
    ['source,target,rate\nLondon,Paris,\n', /^f:2: the demand has no rate/],
    ['source,target,amount of it\nLondon,Paris,1', /have no rate/],
    ['source,target,bandwidth,delay\nLondon,Paris,1,1', /holds a topology, not demands/],
  ])('refuses %j', (input, message) => {
    expect(refusal(() => readDemands(input, network, { file: 'f' }))).toMatch(message);
  });
});

it('reads the example backbone with no guesses', () => {
  const example = (name: string) => readFileSync(new URL(`../../../../apps/cli/example/${name}.csv`, import.meta.url));
  const { network, warnings } = readTopology(example('links'), { nodes: { input: example('nodes') } });
  const traffic = readDemands(example('demands'), network);
  expect([network.order, network.size, traffic.demands.length]).toEqual([30, 108, 870]);
  expect([...warnings, ...traffic.warnings]).toEqual([]);
});
