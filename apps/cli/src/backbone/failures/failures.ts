import type { CsvCell } from '@pathloom/formats';
import { analyzeFailures, type FailureState, type RankedFailure } from '@pathloom/ldr';
import { evaluateRouting, type FailureKind, InputError, singleFailures } from '@pathloom/routing-model';
import { checkDestinations } from '../../output/destination.js';
import { print } from '../../output/print.js';
import { writeReport } from '../../output/report-file.js';
import { writeResult } from '../../output/result-file.js';
import type { ObjectiveFlags, TrafficFlags } from '../flags.js';
import { describeScenario, openScenario } from '../scenario.js';
import { countOutcomes, failureFinding, failureTable } from './text.js';

export interface FailureFlags extends TrafficFlags, ObjectiveFlags {
  kinds?: FailureKind[];
  rank: 'before' | 'after';
  top: number;
}

export async function failures(topology: string, flags: FailureFlags): Promise<void> {
  checkDestinations([flags.out, flags.report], [topology, flags.demands, flags.nodes]);
  const scenario = await openScenario(topology, flags);
  const { network, demands, solving } = scenario;
  const { headroom = 0, priority, rank } = flags;
  const faults = singleFailures(network, flags.kinds);
  if (faults.length === 0) {
    throw new InputError({
      file: topology,
      problem: 'there is no shared-risk group',
      advice: 'Name them in a column srlg.',
    });
  }
  const analysis = await solving.sweep('Failing', (options) =>
    analyzeFailures(network, demands, { ...options, headroom, classWeights: priority, failures: faults }),
  );
  const metrics = evaluateRouting(network, analysis.routing);
  const ranked =
    rank === 'after' ? analysis.failures : analysis.failures.toSorted((a, b) => a.rankBefore - b.rankBefore);
  const { meanDelayMs, maxUtilization, unroutedMbps } = metrics;
  const result = {
    status: scenario.stopped ?? analysis.status,
    headroom,
    ...scenario.origin,
    intact: { status: analysis.routing.status, meanDelayMs, maxUtilization, unroutedMbps },
    failureCount: faults.length,
    ...countOutcomes(ranked),
    failures: ranked,
    warnings: scenario.warnings,
  };
  const finding = failureFinding(analysis, metrics, faults.length, network);

  if (flags.out !== undefined) await writeResult(flags.out, 'pathloom-failures', result, csvRows(ranked));
  if (flags.report !== undefined) {
    await writeReport(flags.report, (await import('./report.js')).failureReport(scenario, ranked, finding));
  }
  print(flags, result, () => [
    describeScenario(scenario),
    '',
    ...failureTable(ranked.slice(0, flags.top), network),
    '',
    ...finding,
  ]);
}

function csvRows(ranked: RankedFailure[]): CsvCell[][] {
  const own = ['rankAfter', 'rankBefore', 'kind', 'name', 'affectedMbps', 'endpointMbps', 'disconnectedMbps'] as const;
  const state: (keyof FailureState)[] = [
    'maxUtilization',
    'overloadedLinks',
    'excessMbps',
    'meanDelayMs',
    'addedDelayMs',
  ];
  const phases = (['before', 'after'] as const).flatMap((when) => state.map((key) => ({ when, key })));
  return [
    [...own, ...phases.map(({ when, key }) => `${when}.${key}`), 'after.status'],
    ...ranked.map((failure) => [
      ...own.map((key) => failure[key]),
      ...phases.map(({ when, key }) => failure[when][key]),
      failure.after.status,
    ]),
  ];
}
