import { type Command, Option } from 'commander';
import { EXAMPLE_FILES, examples } from '../../flags/examples.js';
import { withOutput } from '../../flags/output.js';
import { withReading } from '../../flags/reading.js';
import { withJobs, withSolving } from '../../flags/solving.js';
import { count, positive } from '../../flags/values.js';
import { withHeadroom, withTraffic } from '../flags.js';
import type { DiversityFlags } from './diversity.js';
import type { GrowFlags } from './grow-flags.js';

const EXAMPLE_TOPOLOGY = 'example/links.csv --nodes example/nodes.csv';

export function addPlanningCommands(backbone: Command): void {
  const diversity = withDiversityRule(backbone.command('diversity').argument('<topology>'))
    .description('measure how well traffic can avoid a congested link at little delay (LLPD)')
    .addHelpText('after', examples(`pathloom backbone diversity ${EXAMPLE_TOPOLOGY} --out pairs.csv`))
    .action(async (topology: string, flags: DiversityFlags) =>
      (await import('./diversity.js')).diversity(topology, flags),
    );
  withReading(withOutput(diversity, "every pair's APA and every link, as JSON; the pairs alone if it ends in .csv"));

  const by = new Option('--by <goal>', 'what to improve (default: delay with --demands or --upgrade, else llpd)');
  const grow = backbone
    .command('grow')
    .description('find the links to add or upgrade')
    .addOption(by.choices(['llpd', 'delay']))
    .option('--upgrade', 'add capacity to the links that there are, for the traffic')
    .option('--links <number>', 'how many links to add or upgrade (default: 5% of those there are)', count)
    .option('--capacity <rate>', 'of a new link (default: the median), or what an upgrade adds (default: double it)')
    .option('--candidates <file>', 'a topology of the links that could be built (default: all, from coordinates)')
    .option('--max-km <number>', 'the longest new link', positive)
    .option('--shortlist <number>', 'candidates to measure exactly in each step (default: 32)', count)
    .addOption(new Option('--exhaustive', 'measure every candidate that no bound rules out').conflicts('shortlist'))
    .option('--topology-out <file>', 'write the grown topology, as .csv, .graphml or .json')
    .addHelpText(
      'after',
      examples(
        `pathloom backbone grow ${EXAMPLE_TOPOLOGY} --max-km 800 --topology-out grown.graphml`,
        `pathloom backbone grow ${EXAMPLE_FILES} --upgrade --links 2`,
      ),
    )
    .action(async (topology: string, flags: GrowFlags) => (await import('./grow.js')).grow(topology, flags));
  withDiversityRule(grow.optionsGroup('By LLPD:'));
  withHeadroom(withTraffic(grow.optionsGroup('By delay:')));
  withJobs(withSolving(grow.optionsGroup('Options:')));
  withReading(withOutput(grow, 'the steps as JSON, or as CSV if it ends in .csv'));
}

function withDiversityRule(command: Command): Command {
  return command
    .option('--stretch-limit <ratio>', 'a detour may take this many times the shortest delay (default: 1.4)', positive)
    .option(
      '--apa-threshold <fraction>',
      'the share of its links that a path must be able to avoid (default: 0.7)',
      positive,
    );
}
