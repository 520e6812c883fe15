import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { renderReport, type Report } from '../src/index.js';
import { everything, grid, HOSTILE, reportOf } from './sample.js';

const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
const executablePath = process.env.PATHLOOM_CHROMIUM || onPath.find(existsSync);
const PHONE = { viewport: { width: 375, height: 700 }, hasTouch: true };
const hostile = everything(HOSTILE);

describe.skipIf(!executablePath)('a report in Chromium (needs chromium on PATH, or PATHLOOM_CHROMIUM)', () => {
  let browser: Browser;
  let folder: string;
  /** Console messages, errors and requests, of which no page may have any. */
  const faults: string[] = [];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'pathloom-report-'));
    browser = await chromium.launch({ executablePath });
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });

  async function open(report: Report, options: BrowserContextOptions = {}): Promise<Page> {
    const file = join(folder, 'report.html');
    const url = pathToFileURL(file).href;
    writeFileSync(file, renderReport(report));
    const page = await browser.newPage({ viewport: { width: 1200, height: 1400 }, ...options });
    page.on('console', (message) => faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => request.url() !== url && faults.push(request.url()));
    await page.goto(url);
    return page;
  }

  const column = (page: Page, nth: number) => page.locator(`.table td:nth-child(${nth})`).allTextContents();
  const node = (page: Page, at: number) => page.locator(`[data-node="${at}"]`);

  it('is the same page from both builds as from the source', async () => {
    const built = [await import('../dist/index.js'), createRequire(import.meta.url)('../dist/index.cjs')];
    expect(built.map((build) => build.renderReport(hostile) === renderReport(hostile))).toEqual([true, true]);
  });

  it('is built with no import, not even by a bundled library', () => {
    expect(readFileSync(new URL('../dist/index.js', import.meta.url), 'utf8').match(/^import .*/gm)).toBeNull();
  });

  it('keeps hostile names as text', async () => {
    const page = await open(hostile);
    expect(await page.locator('h1').textContent()).toBe(hostile.finding);
    expect((await column(page, 1)).slice(0, 6)).toEqual(HOSTILE);
    expect(await page.locator('.map .labels text').allTextContents()).toEqual(
      expect.arrayContaining(['<script>', '__proto__']),
    );
    await node(page, 1).hover();
    expect(await page.locator('.tip strong').textContent()).toBe(HOSTILE[1]);
    expect(await page.evaluate(() => ['hacked' in window, document.images.length])).toEqual([false, 0]);
  });

  it('sorts by value, with the mouse or the keyboard', async () => {
    const page = await open(hostile);
    await page.getByRole('button', { name: 'Rate' }).click();
    expect((await column(page, 2)).slice(0, 2)).toEqual(['1.56 Gbit/s', '1.48 Gbit/s']);
    await page.keyboard.press('Enter');
    expect((await column(page, 2)).slice(0, 3)).toEqual(['1 Mbit/s', '4 Mbit/s', '7 Mbit/s']);
    expect(await page.locator('[aria-sort=ascending]').textContent()).toBe('Rate');
  });

  it('pages and filters a long table', async () => {
    const page = await open(hostile);
    await page.getByRole('button', { name: 'Next' }).click();
    expect(await page.getByRole('status').textContent()).toBe('Rows 16 to 30 of 120');
    await page.getByRole('searchbox').fill('1.56 GBIT');
    expect(await column(page, 3)).toEqual(['119']);
  });

  it('shows the paths of a pair chosen from the lists', async () => {
    const page = await open(hostile);
    await page.getByLabel('From', { exact: true }).selectOption({ label: '<script>' });
    await page.getByLabel('To', { exact: true }).selectOption({ label: '__proto__' });
    expect(await page.locator('.answer p').textContent()).toBe('<script> to __proto__: 2.5 Gbit/s on 2 paths');
    expect(await page.locator('.answer strong').allTextContents()).toEqual([
      '75% · 3 ms · 2 hops',
      '25% · 18 ms · 4 hops',
    ]);
    expect(await page.locator('.answer span').first().textContent()).toBe(HOSTILE.slice(0, 3).join(' → '));
    expect(await page.locator('.paths path').count()).toBe(2);
    await page.getByRole('button', { name: 'Clear' }).click();
    expect(await page.locator('.paths path').count()).toBe(0);
  });

  it('takes a pair, and gives details, by taps on the map', async () => {
    const page = await open(hostile, PHONE);
    await node(page, 0).tap();
    expect(await page.locator('.tip strong').textContent()).toBe('<script>');
    await node(page, 2).tap();
    expect(await page.locator('.answer li').count()).toBe(2);
  });

  it('zooms and pans 750 nodes, with labels that never collide', async () => {
    const page = await open(reportOf(grid(28)));
    const expectLabelsApart = async (): Promise<void> => {
      const boxes = await page.$$eval('.labels text', (all) =>
        all.map((text) => text.getBoundingClientRect().toJSON()),
      );
      const clashes = boxes.filter((a, at) =>
        boxes
          .slice(0, at)
          .some((b) => a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom),
      );
      expect(boxes.length).toBeGreaterThan(10);
      expect(clashes).toEqual([]);
    };
    const view = () => page.locator('.view').getAttribute('transform');
    await expectLabelsApart();
    await page.getByLabel('Zoom in').click();
    const zoomed = await view();
    expect(zoomed).toContain('scale(2)');
    await page.mouse.move(600, 500);
    await page.mouse.down();
    await page.mouse.move(500, 450);
    await page.mouse.up();
    expect(await view()).not.toBe(zoomed);
    await expectLabelsApart();
  });

  it.each([true, false])('does not scroll sideways at 375 px, with JavaScript %s', async (javaScriptEnabled) => {
    const names = HOSTILE.map((name, at) => (at === 0 ? 'W'.repeat(90) : name));
    const page = await open(everything(names, [1e9, NaN, Infinity, 0, -5, 2]), { ...PHONE, javaScriptEnabled });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  it('reads without JavaScript', async () => {
    const page = await open(hostile, { javaScriptEnabled: false });
    expect(await column(page, 1)).toHaveLength(100);
    expect(await page.locator('.map .labels text').count()).toBe(6);
    expect(await page.locator('button:visible, input:visible').count()).toBe(0);
  });
});
