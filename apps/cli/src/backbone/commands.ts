import { type Command, Option } from 'commander';
import { EXAMPLE_FILES, examples } from '../flags/examples.js';
import { withOutput } from '../flags/output.js';
import { withReading } from '../flags/reading.js';
import { withSolving } from '../flags/solving.js';
import { addCompareCommand } from './compare/command.js';
import { addFailuresCommand } from './failures/command.js';
import { SCHEMES, withHeadroom, withPriority, withTraffic } from './flags.js';
import { addPlanningCommands } from './planning/commands.js';
import type { RouteFlags } from './route.js';
import { addTrafficCommands } from './traffic/commands.js';

export function addBackboneCommands(program: Command): void {
  const backbone = program
    .command('backbone')
    .description('route a backbone at the least delay that congests no link (LDR)')
    .addHelpText('after', examples(`pathloom backbone route ${EXAMPLE_FILES}`));

  const route = withTraffic(backbone.command('route'))
    .description('find the routing with the least delay that overloads no link')
    .addOption(new Option('--scheme <name>', 'how to route').choices(SCHEMES).default('ldr'))
    .addHelpText('after', examples(`pathloom backbone route ${EXAMPLE_FILES} --headroom 0.1 --out routing.json`))
    .action(async (topology: string, flags: RouteFlags) => (await import('./route.js')).route(topology, flags));
  withSolving(withPriority(withHeadroom(route)));
  withReading(withOutput(route, "every demand's paths, and every link's load and price, as JSON"));
  addCompareCommand(backbone);
  addFailuresCommand(backbone);
  addPlanningCommands(backbone);
  addTrafficCommands(backbone);
}
