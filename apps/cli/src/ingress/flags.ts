import type { FailureWeight, PlanSettings } from '@pathloom/formats';
import type { EvaluationPart } from '@pathloom/sculptor';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { OutputFlags } from '../flags/output.js';
import type { SolveFlags } from '../flags/solving.js';
import { count, listOf, nonNegative, oneOf, seed } from '../flags/values.js';
import type { DeploymentReadFlags } from './reading.js';

/** The flags that `plan`, `evaluate` and `compare` share. Settings have no defaults here, as a file may supply them. */
export interface IngressFlags
  extends Omit<PlanSettings, 'failureWeights'>, DeploymentReadFlags, SolveFlags, OutputFlags {
  failureWeight?: FailureWeight[];
  failureWeights?: string;
}

/** What to evaluate. */
export interface PartFlags {
  parts?: (EvaluationPart | 'steady')[];
  bulkRatios?: number[];
}

export const DIR_HELP = 'a folder with latencies.csv and, if you have them, volumes.csv, ingresses.csv and sites.csv';
export const GENERATE_EXAMPLE = 'pathloom ingress generate --sites 4 --ingresses 20 --user-groups 60 --out service';

export function withSearch(command: Command): Command {
  const search = new Option('--search <name>', "gradient is the paper's descent (default: local)");
  const exploration = new Option('--exploration <name>', 'none measures only the best so far (default: entropy)');
  return command
    .option('--measurements <number>', 'how many advertisements may be tried (default: 30)', count)
    .addOption(search.choices(['local', 'gradient']))
    .addOption(exploration.choices(['entropy', 'none']))
    .option('--keep-anycast', 'advertise prefix 0 everywhere (the default)')
    .option('--no-keep-anycast', 'let the search change prefix 0 too');
}

export function withScenario(command: Command): Command {
  const billing = new Option('--transit-billing <name>', "all traffic, or the dearest link's (default: volume)");
  return command
    .option('--seed <number>', 'for the search, and for preferences that are not given (default: 1)', seed)
    .option(
      '--spare <fraction>',
      'size every ingress at its anycast load plus this (default: 0.3, only for those with no capacity)',
      nonNegative,
    )
    .optionsGroup('Objective (default: mean latency, now and after any single failure):')
    .option('--threshold <ms>', 'minimise the share of traffic slower than this', nonNegative)
    .option('--link-failure-weight <number>', "how much each ingress's failure counts (default: 0.1)", nonNegative)
    .option('--site-failure-weight <number>', "how much each site's failure counts (default: 0.1)", nonNegative)
    .option('--failure-weight <failure=weight>', 'site:NAME=2 or ingress:NAME=0; may be repeated', failureWeight)
    .option('--failure-weights <file>', 'the same from a CSV of site,ingress,weight')
    .option('--site-cost <ms>', 'the latency that one unit of cost in sites.csv is worth', nonNegative)
    .option('--site-cost-exponent <number>', "above 1, a site's cost grows faster than its load", atLeastOne)
    .option('--transit-cost <ms>', 'the latency that one unit of cost in ingresses.csv is worth', nonNegative)
    .addOption(billing.choices(['volume', 'peak']))
    .option('--egress', "add each site's egress_ms to its latency")
    .option('--bulk-classes <list>', 'classes in volumes.csv that may be slow, but must not congest the rest', names)
    .option('--bulk-ratio <number>', 'every other group also sends this many times its rate as bulk', nonNegative)
    .option('--utilization-cost <ms>', 'where traffic cannot fit, the cost of 100% more peak utilization', nonNegative)
    .optionsGroup('Options:');
}

export function withParts(command: Command): Command {
  return command
    .option(
      '--parts <list>',
      'from steady, failures, surges, classes (default: all; steady is always included)',
      listOf(oneOf(['steady', 'failures', 'surges', 'classes'])),
    )
    .option('--bulk-ratios <list>', 'the amounts of bulk traffic to try (default: 0.25,1,4)', listOf(nonNegative));
}

/** The parts as the evaluator takes them. */
export function evaluationParts({ parts, bulkRatios }: PartFlags): { parts?: EvaluationPart[]; bulkRatios?: number[] } {
  return { parts: parts?.filter((part) => part !== 'steady'), bulkRatios };
}

/** A name may hold any character, but a weight holds no `=`. */
function failureWeight(text: string, earlier: FailureWeight[] = []): FailureWeight[] {
  const found = /^(site|ingress):(.+)=([^=]*)$/s.exec(text);
  if (!found) throw new InvalidArgumentError('Give site:NAME=WEIGHT or ingress:NAME=WEIGHT.');
  return [...earlier, { kind: found[1] === 'site' ? 'site' : 'ingress', id: found[2], weight: nonNegative(found[3]) }];
}

function atLeastOne(text: string): number {
  if (!(Number(text) >= 1)) throw new InvalidArgumentError('Give a number, 1 or more.');
  return nonNegative(text);
}

function names(text: string): string[] {
  return listOf(String)(text).sort();
}
