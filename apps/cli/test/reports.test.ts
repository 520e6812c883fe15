import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from './run.js';

const FILES = {
  'links.csv': 'source,target,capacity,delay\n<script>,B,10G,1ms\n<script>,C,40G,2ms\nC,B,40G,3ms\n',
  'demands.csv': 'source,target,rate\n<script>,B,16G\n',
};

function report(line, files = FILES) {
  const { run, path } = workspace(files);
  expect(run(`backbone ${line} --report page.html`)).toMatchObject({ status: 0 });
  return readFileSync(path('page.html'), 'utf8');
}

// A comparison names no node, so the file that it names takes the node's name.
it.each([
  ['route links.csv --demands demands.csv', 'at 150% more delay than shortest paths'],
  ['compare <script>.csv --demands demands.csv --jobs 1', '40.5% less than minmax'],
  ['failures links.csv --demands demands.csv --jobs 1', 'leaves a link at 160%'],
  ['diversity links.csv', 'LLPD'],
  ['grow links.csv --demands demands.csv --upgrade --jobs 1', 'from 2.5 ms to 1 ms'],
  ['traffic links.csv --demands demands.csv --minutes 2 --out series.csv', 'against 16 Gbit/s in the matrix'],
  ['replay links.csv --demands demands.csv --minutes 2 --load 0.01', 'in 100% of link-minutes'],
])('backbone %s opens its report with the finding, and keeps <script> as text', (line, finding) => {
  const page = report(line, { ...FILES, '<script>.csv': FILES['links.csv'] });
  expect(/<h1[^>]*>(.*?)<\/h1>/s.exec(page)[1]).toContain(finding);
  expect(page).toMatch(/&[#\w]+;script&[#\w]+;/);
  expect(page.match(/<script\b/g).length).toBe(page.match(/<\/script>/g).length);
});

it('shows no counts for failures that were not tried', () => {
  const page = report('failures links.csv --demands demands.csv --time-limit 0');
  expect([page.includes('after 0 of 6 failures'), page.includes('Cut traffic off')]).toEqual([true, false]);
});

it('colours the map of failures by their harm', () => {
  // Without the way round, 16 Gbit/s meet a link of 10.
  expect(report('failures links.csv --demands demands.csv --jobs 1')).toContain(' to 6 Gbit/s');
});

it('explains the schemes, and a chart that pools several runs', () => {
  const page = report('compare links.csv --schemes sp --load 0.5,0.6 --headroom 0,0.1 --jobs 1');
  expect(page).toContain('sp: shortest paths by delay');
  expect(page).toContain('Each point is the median of all runs at that load.');
});

it('does not round a share of link-minutes up', () => {
  const rates = [1, 15, 1, 1].map((rate, minute) => `${60 * minute},A,B,${rate}G\n`);
  const page = report('replay links.csv --demands series.csv --time-unit s --no-search', {
    'links.csv': 'source,target,capacity,delay\nA,B,10G,1ms\n',
    'series.csv': `time,source,target,rate\n${rates.join('')}`,
  });
  // The surge queues in its own minute and in the next, which leaves 4 of 6 link-minutes within the limit.
  expect([page.includes('>66.6%<'), page.includes('>66.7%<')]).toEqual([true, false]);
});
