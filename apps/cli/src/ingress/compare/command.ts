import type { Command } from 'commander';
import { examples } from '../../flags/examples.js';
import { withOutput } from '../../flags/output.js';
import { withJobs, withSolving } from '../../flags/solving.js';
import { count, listOf, oneOf } from '../../flags/values.js';
import { DIR_HELP, GENERATE_EXAMPLE, withParts, withScenario, withSearch } from '../flags.js';
import { withDeploymentReading } from '../reading.js';
import { type CompareFlags, STRATEGIES } from './flags.js';

export function addCompareCommand(ingress: Command): void {
  const command = ingress
    .command('compare')
    .description('set SCULPTOR beside other strategies, on simulated routes and with the same measurements for each')
    .argument('<dir>', DIR_HELP)
    .requiredOption('--prefixes <number>', 'how many prefixes you have', count)
    .option('--strategies <list>', `from ${STRATEGIES.join(', ')} (default: all)`, listOf(oneOf(STRATEGIES)))
    .option('--curve <list>', 'also plan with these numbers of prefixes, such as 5,10,20', listOf(count))
    .addHelpText(
      'after',
      examples(
        GENERATE_EXAMPLE,
        'pathloom ingress compare service --prefixes 4 --measurements 4 --curve 2,6 --report strategies.html',
      ),
    )
    .action(async (dir: string, flags: CompareFlags) => (await import('./compare.js')).compare(dir, flags));
  withScenario(withJobs(withSolving(withParts(withSearch(command)))));
  withDeploymentReading(withOutput(command, 'the result as JSON, or a row for each run if the name ends in .csv'));
}
