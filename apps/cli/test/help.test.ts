import { expect, it } from 'vitest';
import { createProgram } from '../src/program.js';
import { workspace } from './run.js';

const paths = (command, above = []) => [
  above,
  ...command.commands.flatMap((child) => paths(child, [...above, child.name()])),
];

it.each(paths(createProgram()).map((path) => [path.join(' '), path]))('the example in "%s --help" runs', (_, path) => {
  const { run } = workspace();
  const help = run([...path, '--help']);
  const lines = help.stdout.split('\nExample:\n')[1].trim().split('\n');
  expect(help.status).toBe(0);
  for (const line of lines) expect(run(line.trim().replace(/^pathloom /, '')), line).toMatchObject({ status: 0 });
});
