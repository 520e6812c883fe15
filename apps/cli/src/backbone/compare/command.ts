import type { Command } from 'commander';
import { EXAMPLE_FILES, examples } from '../../flags/examples.js';
import { withOutput } from '../../flags/output.js';
import { withReading } from '../../flags/reading.js';
import { withJobs, withSolving } from '../../flags/solving.js';
import { belowOne, count, listOf, nonNegative, oneOf, positive, seed } from '../../flags/values.js';
import { DEFAULT_LOAD, SCHEMES, withPriority } from '../flags.js';
import type { CompareFlags } from './flags.js';

export function addCompareCommand(backbone: Command): void {
  const command = backbone
    .command('compare')
    .description('set LDR beside other schemes, on one network or on a folder of them')
    .argument('<topology>', 'a file, or a folder of topologies to compare against their path diversity')
    .option('--demands <file>', `the traffic (default: gravity matrices at load ${DEFAULT_LOAD})`)
    .option('--schemes <list>', `from ${SCHEMES.join(', ')} (default: all)`, listOf(oneOf(SCHEMES)))
    .option('--headroom <list>', 'one fraction, or several to sweep, such as 0,0.1,0.2', listOf(belowOne))
    .option('--load <list>', 'one least possible peak utilization, or several to sweep', listOf(positive))
    .option('--locality <list>', 'one locality, or several to sweep (default: 0; 1 for a folder)', listOf(nonNegative))
    .option('--matrices <number>', 'how many gravity matrices for each network', count, 1)
    .option('--seed <number>', 'for the first gravity matrix (default: 1)', seed)
    .option('--own-demands', 'in a folder: use the demands in or beside each topology, not gravity')
    .option('--max-nodes <number>', 'in a folder: leave out larger networks', count, 200)
    .addHelpText('after', examples(`pathloom backbone compare ${EXAMPLE_FILES} --load 0.6,0.9 --report schemes.html`))
    .action(async (path: string, flags: CompareFlags) => (await import('./compare.js')).compare(path, flags));
  withJobs(withSolving(withPriority(command)));
  withReading(withOutput(command, 'every run, as JSON, or as CSV if the name ends in .csv'));
}
