import type { FailureKind } from '@pathloom/routing-model';
import { type Command, Option } from 'commander';
import { EXAMPLE_FILES, examples } from '../../flags/examples.js';
import { withOutput } from '../../flags/output.js';
import { withReading } from '../../flags/reading.js';
import { withJobs, withSolving } from '../../flags/solving.js';
import { count, listOf, oneOf } from '../../flags/values.js';
import { withHeadroom, withPriority, withTraffic } from '../flags.js';
import type { FailureFlags } from './failures.js';

const KINDS: FailureKind[] = ['link', 'node', 'group'];

export function addFailuresCommand(backbone: Command): void {
  const command = withTraffic(backbone.command('failures'))
    .description('fail every link, node and shared-risk group, and rank them by harm')
    .option('--kinds <list>', 'what to fail: link, node, group (default: all)', listOf(oneOf(KINDS)))
    .addOption(
      new Option('--rank <when>', 'list by harm before or after re-optimising')
        .choices(['before', 'after'])
        .default('after'),
    )
    .option('--top <number>', 'how many to print', count, 10)
    .addHelpText('after', examples(`pathloom backbone failures ${EXAMPLE_FILES} --report failures.html`))
    .action(async (topology: string, flags: FailureFlags) => (await import('./failures.js')).failures(topology, flags));
  withJobs(withSolving(withPriority(withHeadroom(command))));
  withReading(withOutput(command, 'every failure, as JSON, or as CSV if the name ends in .csv'));
}
