import type { Command } from 'commander';
import { examples } from '../flags/examples.js';
import { type OutputFlags, withJson } from '../flags/output.js';
import { type ReadFlags, withReading } from '../flags/reading.js';
import type { ConvertFlags } from './convert.js';

export function addFileCommands(program: Command): void {
  const inspect = withJson(program.command('inspect'))
    .description('show what a file holds, and every guess needed to read it')
    .argument('<file>', 'a topology or demands')
    .addHelpText('after', examples('pathloom inspect example/links.csv --nodes example/nodes.csv'))
    .action(async (file: string, flags: ReadFlags & OutputFlags) =>
      (await import('./inspect.js')).inspect(file, flags),
    );
  withReading(inspect);

  const convert = withJson(program.command('convert'))
    .description('write a topology or demands in another format')
    .argument('<in>', 'a topology or demands')
    .argument('<out>', 'ending in .csv, .json or .graphml')
    .option('--to <format>', 'for a topology csv, graphml, node-link or graphology; for demands csv or json')
    .option('--topology <file>', "for demands: check their nodes against this, and write that file's names")
    .option('--nodes-out <file>', 'also write the table of nodes, which a CSV of links lacks')
    .option('--demands-out <file>', 'also write the demands that a topology file holds')
    .addHelpText('after', examples('pathloom convert example/links.csv network.graphml --nodes example/nodes.csv'))
    .action(async (from: string, to: string, flags: ConvertFlags) =>
      (await import('./convert.js')).convert(from, to, flags),
    );
  withReading(convert);
}
