import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { everything, grid, HOSTILE, mapOf, reportOf } from '../test/sample.js';
import { renderReport } from './index.js';

const PLAIN = ['A', 'B', 'C', 'D', 'E', 'F'];
const x = { label: 'Delay', unit: 'ms' as const };

const drawn = (page: string): string => page.replace(/<(script|style)\b.*?<\/\1>/gs, '');
const elementsOf = (page: string): string[] => [...page.matchAll(/<(?!\/?text)[!/]?[\w-]+/g)].map(String);

describe('renderReport', () => {
  it('stamps the page and opens it with the finding', () => {
    const page = renderReport(reportOf());
    expect(page).toContain('<meta name="format" content="pathloom-report"><meta name="version" content="1">');
    expect(page).toContain('<h1>Finding.</h1>');
  });

  it('allows only its own script and stylesheet', () => {
    const page = renderReport(everything(PLAIN));
    for (const name of ['script', 'style']) {
      const text = new RegExp(`<${name}>(.*?)</${name}>`, 's').exec(page)?.[1] ?? '';
      expect(page).toContain(`${name}-src 'sha256-${createHash('sha256').update(text).digest('base64')}';`);
    }
    expect(page).toContain(`content="default-src 'none';`);
    expect(drawn(page)).not.toMatch(/ (src|href|style)=/);
  });

  it('gives the same bytes again, force layout included', () => {
    const report = reportOf(grid(6), ...everything(PLAIN).sections);
    expect(renderReport(report)).toBe(renderReport(structuredClone(report)));
  });

  it('makes the same elements whatever the names', () => {
    const page = renderReport(everything(HOSTILE));
    expect(elementsOf(page)).toEqual(elementsOf(renderReport(everything(PLAIN))));
    expect(page).toContain('<td>&#60;script&#62;</td>');
  });

  it('shows characters that would reverse the text as escapes', () => {
    expect(renderReport({ ...reportOf(), finding: 'a\u202eb\0' })).toContain('<h1>a\\u202eb\\u0000</h1>');
  });

  it('draws with any numbers', () => {
    const awkward = fc.constantFrom(NaN, Infinity, -Infinity, 0, -1, null as unknown as number);
    const value = fc.oneof(awkward, fc.double(), fc.integer());
    fc.assert(
      fc.property(fc.array(value, { minLength: 6, maxLength: 6 }), (numbers) => {
        const nodes = PLAIN.map((id, at) => ({ id, size: numbers[at] }));
        const links = numbers.map((one, at) => ({ source: 'A', target: PLAIN[at], value: one, delayMs: one }));
        const charts = everything(PLAIN, numbers).sections.slice(1);
        const page = renderReport(reportOf(mapOf(nodes, [], { links }), ...charts));
        expect(drawn(page)).not.toMatch(/NaN|Infinity|undefined|null/);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('says when a section is empty', () => {
    const page = renderReport(
      reportOf(
        mapOf([], []),
        { kind: 'table', title: '', columns: [], rows: [] },
        { kind: 'distribution', title: '', x, of: 'links', series: [{ name: 'A', values: [] }] },
        { kind: 'lines', title: '', x, y: x, series: [] },
        { kind: 'bars', title: '', x, bars: [] },
      ),
    );
    expect(page.match(/class="empty"/g)).toHaveLength(5);
  });

  it('thins long series, and keeps a spike', () => {
    const values = Array.from({ length: 100_000 }, (_, at) => (at === 50_001 ? 10 : 1 + Math.sin(at)));
    const series = [{ name: 'A', values, points: values.map((y, at) => ({ x: at, y })) }];
    const distribution = drawn(renderReport(reportOf({ kind: 'distribution', title: '', x, of: '', series })));
    const lines = drawn(renderReport(reportOf({ kind: 'lines', title: '', x, y: x, series })));
    expect(distribution.length).toBeLessThan(20_000);
    expect(lines.length).toBeLessThan(70_000);
    expect(lines).toContain(' 500.01 0 ');
  });

  it('stripes a link over the limit, but not one that is full to within rounding', () => {
    const striped = (value: number): boolean => {
      const map = mapOf([], [], { links: [{ source: 'A', target: 'B', value }] });
      return drawn(renderReport(reportOf(map))).includes('class="stripes"');
    };
    expect([1 + 1e-9, 1.01, Infinity, NaN].map(striped)).toEqual([false, true, true, false]);
  });
});
