import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeFileAtomic } from '@pathloom/formats/node';
import { InputError } from '@pathloom/routing-model';
import type { OutputFlags } from './flags/output.js';
import { print } from './output/print.js';

/** Beside both `src` and `dist`. */
const EXAMPLE = fileURLToPath(new URL('../example', import.meta.url));

export async function demo(dir: string | undefined, flags: OutputFlags): Promise<void> {
  const [links, nodes, demands] = ['links', 'nodes', 'demands'].map((name) => join(dir ?? EXAMPLE, `${name}.csv`));
  const { route } = await import('./backbone/route.js');
  await route(links, { ...flags, scheme: 'ldr', demands, nodes: existsSync(nodes) ? nodes : undefined });
  if (dir === undefined && !flags.json) console.log('\nTo edit this example, copy it with `pathloom init DIR`.');
}

/** Never replaces a file that the user has changed. */
export async function init(dir: string, flags: OutputFlags): Promise<void> {
  const names = await readdir(EXAMPLE);
  const copies = await Promise.all(
    names.map(async (name) => ({ path: join(dir, name), text: await readFile(join(EXAMPLE, name), 'utf8') })),
  );
  for (const { path, text } of copies) {
    if (existsSync(path) && (await readFile(path, 'utf8').catch(() => undefined)) !== text) {
      throw new InputError({ file: path, problem: 'the file exists already', advice: 'Choose another folder.' });
    }
  }
  await mkdir(dir, { recursive: true }).catch((cause: unknown) => {
    throw new InputError({ file: dir, problem: 'the folder cannot be made', advice: 'Choose another.' }, { cause });
  });
  for (const { path, text } of copies) await writeFileAtomic(path, text);
  print(flags, { files: copies.map(({ path }) => path) }, () => [`Copied ${names.join(', ')} to ${dir}.`]);
}
