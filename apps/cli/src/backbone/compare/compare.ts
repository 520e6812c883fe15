import type { CsvCell } from '@pathloom/formats';
import { compareSchemes, type Comparison, summarizeSchemes } from '@pathloom/ldr';
import { checkDestinations } from '../../output/destination.js';
import { print } from '../../output/print.js';
import { writeReport } from '../../output/report-file.js';
import { writeResult } from '../../output/result-file.js';
import { Solving } from '../../solving.js';
import { DEFAULT_LOAD } from '../flags.js';
import type { CompareFlags } from './flags.js';
import { groupRuns } from './groups.js';
import { openSubjects } from './subjects.js';
import { comparisonFinding, groupTable } from './text.js';

export async function compare(path: string, flags: CompareFlags): Promise<void> {
  checkDestinations([flags.out, flags.report], [path, flags.demands, flags.nodes]);
  const subjects = await openSubjects(path, flags);
  const { isStudy, networks, skipped, warnings } = subjects;
  const solving = await Solving.start(flags);
  const comparison = await solving.sweep('Comparing', (options) =>
    compareSchemes(networks, {
      ...options,
      schemes: flags.schemes,
      headrooms: flags.headroom,
      loads: flags.load ?? (isStudy ? [DEFAULT_LOAD] : undefined),
      localities: flags.locality ?? (isStudy && !flags.ownDemands ? [1] : undefined),
      seeds: Array.from({ length: flags.matrices }, (_, matrix) => ((flags.seed ?? 1) + matrix) % 2 ** 32),
      classWeights: flags.priority,
      llpd: isStudy,
    }),
  );
  const groups = groupRuns(comparison);
  const finding = comparisonFinding(comparison);
  const schemes = Object.fromEntries(summarizeSchemes(comparison.rows).map((summary) => [summary.scheme, summary]));
  const result = { status: comparison.status, schemes, groups, networks: comparison.networks, skipped, warnings };

  if (flags.out !== undefined) {
    await writeResult(flags.out, 'pathloom-comparison', { ...result, rows: comparison.rows }, csvRows(comparison));
  }
  if (flags.report !== undefined) {
    await writeReport(
      flags.report,
      (await import('./report.js')).comparisonReport(subjects, comparison, groups, finding),
    );
  }
  const rows = comparison.rows.map((row) => ({ ...row, utilizationPercentiles: undefined }));
  print(flags, { ...result, rows }, () => [subjects.heading, '', ...groups.flatMap(groupTable), ...finding]);
}

function csvRows({ networks, rows }: Comparison): CsvCell[][] {
  const llpds = new Map(networks.map(({ name, llpd }) => [name, llpd]));
  const settings = ['network', 'scheme', 'headroom', 'load', 'locality', 'seed', 'status'] as const;
  const figures = ['congestedFraction', 'meanDelayMs', 'stretch', 'maxStretch', 'maxUtilization'] as const;
  const keys = [...settings, ...figures, 'overloadedLinks', 'pathCount', 'splitDemands', 'unroutedMbps'] as const;
  return [[...keys, 'llpd'], ...rows.map((row) => [...keys.map((key) => row[key]), llpds.get(row.network)])];
}
