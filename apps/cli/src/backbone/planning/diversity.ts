import type { CsvCell } from '@pathloom/formats';
import { type DiversityOptions, type PairDiversity, pathDiversity } from '@pathloom/ldr';
import type { OutputFlags } from '../../flags/output.js';
import type { ReadFlags } from '../../flags/reading.js';
import { checkDestinations } from '../../output/destination.js';
import { print } from '../../output/print.js';
import { writeReport } from '../../output/report-file.js';
import { writeResult } from '../../output/result-file.js';
import { diversityReport } from './diversity-report.js';
import { describeDiversity, summarizeDiversity } from './diversity-summary.js';
import { openSubject, warnOfUndecided } from './subject.js';

export interface DiversityFlags extends ReadFlags, OutputFlags, DiversityOptions {}

export async function diversity(topology: string, flags: DiversityFlags): Promise<void> {
  const { stretchLimit = 1.4, apaThreshold = 0.7 } = flags;
  checkDestinations([flags.out, flags.report], [topology, flags.nodes]);
  const subject = await openSubject(topology, flags);
  const { network, warnings } = subject;
  const result = pathDiversity(network, { stretchLimit, apaThreshold });
  warnOfUndecided(subject, result.undecided);

  const summary = summarizeDiversity(result, { stretchLimit, apaThreshold }, 10);
  const json = { ...summary, nodeCount: network.order, linkCount: network.size, warnings };
  if (flags.out !== undefined) {
    await writeResult(flags.out, 'pathloom-diversity', { ...json, ...result }, pairRows(result.pairs));
  }
  if (flags.report !== undefined) {
    await writeReport(flags.report, diversityReport(subject, result, summarizeDiversity(result, summary, 100)));
  }
  print(flags, json, () => [subject.heading, '', ...describeDiversity(summary)]);
}

function* pairRows(pairs: PairDiversity[]): Generator<CsvCell[]> {
  yield ['source', 'target', 'apa', 'hops', 'delayMs'];
  for (const { source, target, apa, hops, delayMs } of pairs) yield [source, target, apa, hops, delayMs];
}
