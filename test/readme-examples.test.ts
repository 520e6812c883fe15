import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';

const packages = fileURLToPath(new URL('../packages', import.meta.url));
const folders = readdirSync(packages).filter((name) => {
  const manifest = join(packages, name, 'package.json');
  return existsSync(manifest) && !JSON.parse(readFileSync(manifest, 'utf8')).private;
});

/** A `console.log(x); // text` line, with its indent, its arguments and the text. */
const PROMISE = /^([ \t]*)console\.log\((.*)\); \/\/ (.*)$/gm;
/** Sets promised output apart from whatever else an example prints. */
const MARK = '\u001e';

/** Inside a package's folder, Node resolves the package's own name to its built files. */
function runNode(cwd: string, type: 'module' | 'commonjs', input: string, ...flags: string[]): string {
  const env = { ...process.env, FORCE_COLOR: '0' };
  const args = [...flags, `--input-type=${type}`];
  return execFileSync(process.execPath, args, { cwd, env, input, encoding: 'utf8', stdio: 'pipe', timeout: 100_000 });
}

describe.each(folders)('packages/%s', (folder) => {
  const cwd = join(packages, folder);
  const manifest: { name: string; exports: object } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
  const entryPoints = Object.keys(manifest.exports)
    .filter((path) => path !== './package.json')
    .map((path) => posix.join(manifest.name, path));

  it('has a README example that prints what it says', () => {
    const example = /^```js\n(.*?)^```/ms.exec(readFileSync(join(cwd, 'README.md'), 'utf8'))?.[1] ?? '';
    const promised = [...example.matchAll(PROMISE)].map((match) => match[3]);
    expect(promised, 'the first js block needs a line like "console.log(x); // text"').not.toEqual([]);

    const mark = `process.stdout.write(${JSON.stringify(MARK)})`;
    const marked = example.replace(
      PROMISE,
      `$1{ const $$$$parts = [$2]; ${mark}; console.log(...$$$$parts); ${mark}; }`,
    );
    const printed = runNode(cwd, 'module', marked)
      .split(MARK)
      .filter((_, position) => position % 2 === 1);
    expect(printed).toEqual(promised.map((text) => `${text}\n`));
  });

  it.each(entryPoints)('gives require the same exports of %s as import', (entryPoint) => {
    const list = (module: string): string => `console.log(Object.keys(${module}).sort().join(' '))`;
    const required = runNode(cwd, 'commonjs', list(`require('${entryPoint}')`));
    expect(required.trim()).not.toBe('');
    expect(required).toBe(runNode(cwd, 'module', list(`await import('${entryPoint}')`)));
  });
});

it.each([
  ['module', "import { loadHighs } from '@pathloom/lp-core'; import { loadGlpk } from '@pathloom/lp-core/glpk';"],
  ['commonjs', "const { loadHighs } = require('@pathloom/lp-core'), { loadGlpk } = require('@pathloom/lp-core/glpk');"],
] as const)('solves in silence on both built back ends of lp-core, as %s', (type, imports) => {
  const script = `${imports}
    Promise.all([loadHighs(), loadGlpk()]).then((solvers) => {
      for (const solver of solvers) {
        const model = solver.createModel();
        model.addColumns([{ cost: 1, integer: true }]);
        model.addRows([{ lower: 3, entries: { indices: [0], values: [2] } }]);
        console.log(solver.name, model.solve().solution.objective);
      }
    });`;
  // Node can be told not to require ES modules, and bundlers and test runners often cannot.
  const output = runNode(join(packages, 'lp-core'), type, script, '--no-experimental-require-module');
  expect(output).toBe('highs 2\nglpk 2\n');
});
