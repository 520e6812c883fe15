import { type Command, Option } from 'commander';
import { examples } from '../../flags/examples.js';
import { withOutput } from '../../flags/output.js';
import { withSolving } from '../../flags/solving.js';
import { DIR_HELP, GENERATE_EXAMPLE, withParts, withScenario } from '../flags.js';
import { withDeploymentReading } from '../reading.js';
import { FIXED_STRATEGIES, type EvaluateFlags } from './flags.js';

export function addEvaluateCommand(ingress: Command): void {
  const strategy = new Option('--strategy <name>', 'or one that needs no plan');
  const command = ingress
    .command('evaluate')
    .description('score an advertisement: steady state, every failure, flash crowds, the daily peak and bulk traffic')
    .argument('<dir>', DIR_HELP)
    .option('--plan <file>', 'a plan, whose settings become the defaults, or a CSV of prefix,ingress')
    .addOption(strategy.choices(FIXED_STRATEGIES).conflicts('plan'))
    .option('--state <file>', 'route by the measurements of ingress plan --state (default: routes are simulated)')
    .addHelpText(
      'after',
      examples(
        GENERATE_EXAMPLE,
        'pathloom ingress plan service --prefixes 4 --measurements 4 --out plan.json',
        'pathloom ingress evaluate service --plan plan.json --spare 0.1 --report evaluation.html',
      ),
    )
    .action(async (dir: string, flags: EvaluateFlags) => (await import('./evaluate.js')).evaluate(dir, flags));
  withScenario(withSolving(withParts(command)));
  withDeploymentReading(withOutput(command, 'the result as JSON, or every failure if the name ends in .csv'));
}
