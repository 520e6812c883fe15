import { extname } from 'node:path';
import { type SeriesLayout, writeDemands, writeSeries } from '@pathloom/formats';
import { writeFileAtomic } from '@pathloom/formats/node';
import { generateSeries, type SeriesOptions } from '@pathloom/ldr';
import { formatRate, InputError, totalRateMbps } from '@pathloom/routing-model';
import { checkDestinations } from '../../output/destination.js';
import { print } from '../../output/print.js';
import { writeReport } from '../../output/report-file.js';
import { counted, percent, table } from '../../output/text.js';
import type { TrafficFlags } from '../flags.js';
import { describeScenario, openScenario } from '../scenario.js';
import { trafficReport } from './generate-report.js';
import { totalRates } from './total-rates.js';

export interface GenerateFlags extends TrafficFlags, SeriesOptions {
  out: string;
  layout?: SeriesLayout;
}

export async function generate(topology: string, flags: GenerateFlags): Promise<void> {
  const { out, minutes = 10, pattern = 'bursty', seed = 1 } = flags;
  const timed = (flags.minutes ?? flags.pattern ?? flags.layout) !== undefined;
  const format = extname(out).toLowerCase() === '.json' ? 'json' : 'csv';
  if (timed && format === 'json') {
    throw new InputError({ file: out, problem: 'a time series is written as CSV', advice: 'End the name in .csv.' });
  }
  checkDestinations([out, flags.report], [topology, flags.demands, flags.nodes]);
  const scenario = await openScenario(topology, flags);
  const { demands } = scenario;
  const totalMbps = totalRateMbps(demands);
  if (totalMbps === 0) throw new InputError({ problem: 'there is no traffic to write', advice: 'Check the demands.' });
  const series = timed ? generateSeries(demands, { minutes, pattern, seed }) : undefined;
  await writeFileAtomic(out, series ? writeSeries(series, flags.layout) : writeDemands(demands, format));

  const largest = demands.toSorted((a, b) => b.rateMbps - a.rateMbps);
  const totals = series && totalRates(series);
  const peakMbps = totals?.reduce((most, rate) => Math.max(most, rate), 0);
  const topShare = totalRateMbps(largest.slice(0, Math.ceil(demands.length / 10))) / totalMbps;
  const finding =
    peakMbps === undefined
      ? `The largest tenth of the demands carry ${percent(topShare)} of the traffic.`
      : `In ${counted(minutes, 'minute')} of ${pattern} traffic, the total peaks at ${formatRate(peakMbps)}, against ${formatRate(totalMbps)} in the matrix.`;
  if (flags.report !== undefined) await writeReport(flags.report, trafficReport(scenario, finding, largest, totals));
  const summary = {
    file: out,
    kind: series ? 'series' : 'matrix',
    status: scenario.stopped ?? 'complete',
    demandCount: series?.aggregates.length ?? demands.length,
    totalMbps,
    ...scenario.origin,
    ...(series && { minutes, pattern, seed, stepMs: series.stepMs, peakMbps }),
    warnings: scenario.warnings,
  };
  print(flags, summary, () => [
    describeScenario(scenario),
    '',
    ...table([
      ['Largest demands', 'Rate', 'Share'],
      ...largest
        .slice(0, 5)
        .map(({ source, target, rateMbps }) => [
          `${source} to ${target}`,
          formatRate(rateMbps),
          percent(rateMbps / totalMbps),
        ]),
    ]),
    '',
    finding,
    `Give ${out} to ${series ? 'backbone replay' : 'any backbone command'} as --demands.`,
  ]);
}
