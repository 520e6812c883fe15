// Checks built packages as a user would receive them: all public ones, or the folders under packages/ that are named.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const packages = fileURLToPath(new URL('../packages', import.meta.url));
const tools = fileURLToPath(new URL('../node_modules/.bin', import.meta.url));
const env = { ...process.env, PATH: tools + delimiter + process.env.PATH };

/** Prints a command's output only if it fails. */
function succeeds(cwd, command, ...args) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) console.error(error ? `${command} in ${cwd}: ${error.message}` : stdout + stderr);
  return status === 0;
}

function check(folder) {
  const scratch = mkdtempSync(join(tmpdir(), 'pathloom-pack-'));
  const tarball = join(scratch, 'package.tgz');
  try {
    // pnpm, unlike npm, replaces workspace: ranges as it does when it publishes.
    if (!succeeds(folder, 'pnpm', 'pack', '--out', tarball)) return false;
    return [
      succeeds(folder, 'publint', 'run', tarball, '--strict'),
      // TypeScript's node10 resolution cannot see subpath entry points.
      succeeds(folder, 'attw', tarball, '--profile', 'node16', '--no-definitely-typed'),
    ].every(Boolean);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function isPublished(name) {
  const manifest = join(packages, name, 'package.json');
  return existsSync(manifest) && !JSON.parse(readFileSync(manifest, 'utf8')).private;
}

const named = process.argv.slice(2);
const all = readdirSync(packages).filter(isPublished);
for (const name of named.length > 0 ? named : all) {
  const sound = check(join(packages, name));
  console.log(`${name}: ${sound ? 'ok' : 'FAILED'}`);
  if (!sound) process.exitCode = 1;
}
