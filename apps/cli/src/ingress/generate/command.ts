import type { Command } from 'commander';
import { examples } from '../../flags/examples.js';
import { withJson } from '../../flags/output.js';
import { count, nonNegative, seed } from '../../flags/values.js';
import type { GenerateFlags } from './generate.js';

/** Adds `ingress generate`. */
export function addGenerateCommand(ingress: Command): void {
  const command = ingress
    .command('generate')
    .description('make up a service in real cities, with its links, users, latencies and routing preferences')
    .requiredOption('--sites <number>', 'the places where the service runs', count)
    .requiredOption('--ingresses <number>', 'its links to peers and providers, at least one for each site', count)
    .requiredOption('--user-groups <number>', 'groups of users that route alike', count)
    .requiredOption('--out <dir>', 'the folder to write five CSV files to')
    .option('--seed <number>', 'the same seed gives the same files', seed, 1)
    .option('--spare <fraction>', "each ingress's capacity beyond its load under anycast", nonNegative, 0.3)
    .option('--force', 'replace the files of a deployment that the folder already holds')
    .addHelpText(
      'after',
      examples('pathloom ingress generate --sites 5 --ingresses 40 --user-groups 200 --out service'),
    )
    .action(async (flags: GenerateFlags) => (await import('./generate.js')).generate(flags));
  withJson(command);
}
