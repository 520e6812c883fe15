import { expect, it } from 'vitest';
import { refusal } from '../../test/reading.js';
import { readDemands } from '../index.js';

it.each([
  ['an empty corner', ',A,B\nA,0,1.5G\nB,2G,0\n'],
  ['a unit in the corner', 'Gbps;A;B\nA;-;1,5\nB;2;x\n'],
  ['a unit in the title', 'Peak traffic (Gbit/s)\n\n\tA\tB\nA\t\t1.5\nB\t2\t\n'],
  ['no corner', '"A","B"\n"A",0,1.5G\n"B",2G,0\n'],
  ['columns in another order', 'from/to,B,A\nA,1.5G,0\nB,0,2G\n'],
  ['a header in other letter case', ',a,b\nA,0,1.5G\nB,2G,0\n'],
  ['totals', ',A,B,Total\nA,0,1.5G,1.5G\nB,2G,0,2G\nTotal,2G,1.5G,3.5G\n'],
  ['targets in the rows', 'to\\from,A,B\nB,1.5G,0\nA,0,2G\n'],
])('reads a matrix with %s', (_, text) => {
  expect(readDemands(text, undefined)).toMatchObject({
    format: 'matrix',
    demands: [
      { source: 'A', target: 'B', rateMbps: 1500 },
      { source: 'B', target: 'A', rateMbps: 2000 },
    ],
  });
});

it.each([
  [',X,Y,Z\nX,0,1,1\nY,1,0,1\n', /line 3: node "Z" has a column but no row/],
  [',X,Y,Z\nX,0,1,1\nY,1,0,1\nZ,1', /line 4: the row has 2 cells/],
  [',X,Y,Zug\nX,0,1,1\nY,1,0,1\nZog,1,1,0', /line 4: there is no node "Zog".*"Zug"/],
])('refuses %j', (text, message) => {
  expect(refusal(() => readDemands(text, undefined))).toMatch(message);
});
