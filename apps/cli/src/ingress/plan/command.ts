import type { Command } from 'commander';
import { examples } from '../../flags/examples.js';
import { type OutputFlags, withJson } from '../../flags/output.js';
import { count, seed } from '../../flags/values.js';
import { type DeploymentReadFlags, withDeploymentReading } from '../reading.js';

export interface PlanFlags extends DeploymentReadFlags, OutputFlags {
  prefixes: number;
  seed?: number;
}

export function addPlanCommand(ingress: Command): void {
  const command = ingress
    .command('plan')
    .description('choose where to advertise each prefix, and how to steer users over them')
    .argument('<dir>', 'a folder with latencies.csv')
    .requiredOption('--prefixes <number>', 'how many prefixes you have', count)
    .option('--seed <number>', 'for the search (default: 1)', seed)
    .option('--out <file>', 'write the plan')
    .addHelpText(
      'after',
      examples(
        'pathloom ingress generate --sites 5 --ingresses 40 --user-groups 200 --out service',
        'pathloom ingress plan service --prefixes 6 --out plan.json',
      ),
    )
    .action(async (dir: string, flags: PlanFlags) => (await import('./plan.js')).plan(dir, flags));
  withDeploymentReading(withJson(command));
}
