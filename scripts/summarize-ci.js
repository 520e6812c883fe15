// Sums up a run of .ci/run. The folder given holds steps.tsv (name, exit code) and vitest's report for each test step.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const folder = process.argv[2];
const failures = [];
const skipped = new Map();
let passed = 0;

function readReport(step) {
  try {
    return JSON.parse(readFileSync(join(folder, `${step.replace(':', '-')}.json`), 'utf8')).testResults;
  } catch (error) {
    failures.push(`${step}: no readable report (${error.message})`);
    return [];
  }
}

function countFile({ name, status, assertionResults }) {
  const file = relative('.', name);
  const failuresBefore = failures.length;
  for (const test of assertionResults) {
    if (test.status === 'passed') passed++;
    else if (test.status === 'failed') failures.push([file, ...test.ancestorTitles, test.title].join(' > '));
    else {
      const suite = [file, ...(test.ancestorTitles.length > 0 ? test.ancestorTitles : [test.title])].join(' > ');
      skipped.set(suite, (skipped.get(suite) ?? 0) + 1);
    }
  }
  if (status === 'failed' && failures.length === failuresBefore) failures.push(`${file}: failed outside its tests`);
}

for (const line of readFileSync(join(folder, 'steps.tsv'), 'utf8').trim().split('\n')) {
  const [step, exitCode] = line.split('\t');
  const failuresBefore = failures.length;
  if (/^test(:|$)/.test(step)) readReport(step).forEach(countFile);
  // An unhandled rejection fails vitest without failing any test.
  if (exitCode !== '0' && failures.length === failuresBefore) failures.push(`${step}: exit code ${exitCode}`);
}

console.log('\n== summary');
for (const [suite, count] of skipped) console.log(`Skipped: ${suite} (${count})`);
for (const failure of failures) console.log(`Failed: ${failure}`);
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 ? 1 : 0;
