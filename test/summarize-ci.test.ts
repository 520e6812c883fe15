import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';

const script = fileURLToPath(new URL('../scripts/summarize-ci.js', import.meta.url));

function file(status: string, ...tests: string[]): object {
  const assertionResults = tests.map((status) => ({ status, ancestorTitles: ['zoo'], title: 'reads' }));
  return { name: 'a.test.ts', status, assertionResults };
}

function summarize(steps: string, testResults?: object[]): { status: number | null; lines: string[] } {
  const folder = mkdtempSync(join(tmpdir(), 'pathloom-ci-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'steps.tsv'), steps);
  if (testResults) writeFileSync(join(folder, 'test-full.json'), JSON.stringify({ testResults }));
  const { status, stdout } = spawnSync(process.execPath, [script, folder], { encoding: 'utf8' });
  return { status, lines: stdout.trim().split('\n').slice(1) };
}

it('passes a clean run and names what it skipped', () => {
  expect(summarize('lint\t0\ntest:full\t0\n', [file('passed', 'passed', 'skipped', 'skipped')])).toEqual({
    status: 0,
    lines: ['Skipped: a.test.ts > zoo (2)', '1 passed, 0 failed'],
  });
});

it.each([
  ['a failed test', 'test:full\t1\n', [file('failed', 'passed', 'failed')], '1 passed, 1 failed'],
  ['each file that cannot load', 'test:full\t1\n', [file('failed'), file('failed')], '0 passed, 2 failed'],
  ['a failure outside any file', 'test:full\t1\n', [file('passed', 'passed')], '1 passed, 1 failed'],
  ['a missing report', 'test:full\t0\n', undefined, '0 passed, 1 failed'],
  ['a failed step that is no test', 'lint\t2\n', undefined, '0 passed, 1 failed'],
])('counts %s', (_, steps, report, lastLine) => {
  const { status, lines } = summarize(steps, report);
  expect([status, lines.at(-1)]).toEqual([1, lastLine]);
});
