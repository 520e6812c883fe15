import type { Command } from 'commander';
import { examples } from '../../flags/examples.js';
import { withOutput } from '../../flags/output.js';
import { withSolving } from '../../flags/solving.js';
import { count } from '../../flags/values.js';
import { DIR_HELP, GENERATE_EXAMPLE, withScenario, withSearch } from '../flags.js';
import { withDeploymentReading } from '../reading.js';
import type { PlanFlags } from './flags.js';

export function addPlanCommand(ingress: Command): void {
  const command = ingress
    .command('plan')
    .description('choose where to advertise each prefix, and how to steer users over the prefixes')
    .argument('<dir>', DIR_HELP)
    .option('--prefixes <number>', 'how many prefixes you have; required, unless --state has it', count)
    .addHelpText(
      'after',
      examples(
        GENERATE_EXAMPLE,
        'pathloom ingress plan service --prefixes 4 --measurements 8 --out plan.json --report plan.html',
        'pathloom ingress plan service --prefixes 4 --state state.json --next next.csv',
      ),
    )
    .action(async (dir: string, flags: PlanFlags) => (await import('./plan.js')).plan(dir, flags));
  withScenario(withSolving(withSearch(command)))
    .optionsGroup('Measuring real routes, one advertisement at a time (default: routes are simulated):')
    .option('--state <file>', 'keeps the settings and every measurement; made if it is missing')
    .option('--next <file>', 'write the advertisement to try next, as a CSV of prefix,ingress')
    .option('--seen <file>', 'what was seen under it, as a CSV of user_group,prefix,ingress')
    .option('--round <number>', 'which measurement --seen is, from 1 (default: told from the file)', count)
    .option('--finish', 'write the plan now, from the measurements so far');
  withDeploymentReading(withOutput(command, 'the plan as JSON, or its advertisement if the name ends in .csv'));
}
