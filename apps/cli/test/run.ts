import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

/** A folder with these files, removed after the test, and the built command running in it. */
export function workspace(files = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'pathloom-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, name), text);
  const run = (line, input = undefined) => {
    const args = Array.isArray(line) ? line : line.split(' ');
    return spawnSync(process.execPath, [MAIN, ...args], { cwd: dir, input, encoding: 'utf8', maxBuffer: 1e9 });
  };
  const json = (line, input = undefined) => {
    const { status, stdout, stderr } = run(`${line} --json`, input);
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  };
  return { dir, path: (name) => join(dir, name), run, json };
}

/** A short thin link from A to B, a longer way round it, and a link that none of them reaches. */
export const TRIANGLE = {
  'links.csv': 'source,target,capacity,delay\nA,B,10G,1ms\nA,C,40G,2ms\nC,B,40G,3ms\nX,Y,1G,1ms\n',
  'demands.csv': 'source,target,rate\nA,B,16G\nA,X,5M\n',
};
