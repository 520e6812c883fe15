import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addBackboneCommands } from './backbone/commands.js';
import { addFileCommands } from './files/commands.js';
import { examples } from './flags/examples.js';
import { type OutputFlags, withJson } from './flags/output.js';
import { addIngressCommands } from './ingress/commands.js';

/** Declares every command. The code that a command runs is imported only when it is called. */
export function createProgram(): Command {
  const program = new Command('pathloom')
    .description('Better routings from your own network data, with the evidence that they are better.')
    .version(manifest.version)
    .helpCommand(false)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride()
    .addHelpText('after', examples('pathloom demo'));

  withJson(program.command('demo'))
    .description('route the example backbone, or your edited copy of it')
    .argument('[dir]', 'a folder made by init')
    .addHelpText('after', examples('pathloom demo'))
    .action(async (dir: string | undefined, flags: OutputFlags) => (await import('./example.js')).demo(dir, flags));
  withJson(program.command('init'))
    .description('copy the example files into a folder, to edit')
    .argument('<dir>')
    .addHelpText('after', examples('pathloom demo example'))
    .action(async (dir: string, flags: OutputFlags) => (await import('./example.js')).init(dir, flags));
  addFileCommands(program);
  addIngressCommands(program);
  addBackboneCommands(program);
  return program;
}
