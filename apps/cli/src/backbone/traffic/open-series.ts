import { statSync } from 'node:fs';
import { isSeries } from '@pathloom/formats';
import { loadSeries, readInput } from '@pathloom/formats/node';
import { generateSeries, meanDemands, scaleToLoad, type SeriesOptions } from '@pathloom/ldr';
import { InputError, type TrafficSeries } from '@pathloom/routing-model';
import { printWarnings } from '../../output/print.js';
import { Solving } from '../../solving.js';
import type { TrafficFlags } from '../flags.js';
import { openInputs, openScenario, type Scenario, warn } from '../scenario.js';

export interface ReplayFlags extends TrafficFlags, SeriesOptions {
  maxQueueMs?: number;
  target?: number;
  headroom?: number;
  search: boolean;
  timeUnit?: string;
  step?: number;
}

/** A network with traffic over time. The scenario's demands are the means. */
export interface SeriesScenario extends Scenario {
  series: TrafficSeries;
  /** How the series was made, unless it was read. */
  generated?: Required<SeriesOptions>;
}

/** Reads the series in `paths`. If they are one matrix, or there are none, it generates a series. */
export async function openSeries(topology: string, paths: string[], flags: ReplayFlags): Promise<SeriesScenario> {
  if (await holdSeries(paths, flags)) return readGiven(topology, paths, flags);
  const { minutes = 10, pattern = 'bursty', seed = 1 } = flags;
  if (minutes < 2) {
    throw new InputError({
      problem: 'a replay learns from one minute and measures the next',
      advice: 'Give --minutes 2 or more.',
    });
  }
  const scenario = await openScenario(topology, { ...flags, demands: paths.at(0) });
  warn(
    scenario,
    'generated-series',
    `No time series: generating ${minutes} minutes of ${pattern} traffic with seed ${seed}.`,
  );
  const generated = { minutes, pattern, seed };
  return { ...scenario, series: generateSeries(scenario.demands, generated), generated };
}

/** Standard input cannot be read twice, so it is always taken for a series. */
async function holdSeries(paths: string[], flags: ReplayFlags): Promise<boolean> {
  if (paths.length !== 1) return paths.length > 1;
  const [file] = paths;
  if (file === '-' || !isFile(file)) return true;
  return isSeries(await readInput(file, flags), { ...flags, file });
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function readGiven(topology: string, paths: string[], flags: ReplayFlags): Promise<SeriesScenario> {
  const unused = (['minutes', 'pattern', 'locality', 'time'] as const).find((flag) => flags[flag] !== undefined);
  if (unused)
    throw new InputError({
      problem: `--${unused} is for a matrix, and the demands are a time series`,
      advice: 'Leave it out.',
    });
  if (paths.includes('-') && [topology, flags.nodes].includes('-')) {
    throw new InputError({ problem: 'two inputs are standard input', advice: 'Give - for only one of them.' });
  }
  const { name, network, warnings } = await openInputs(topology, { ...flags, demands: undefined });
  const read = await loadSeries(paths, network, {
    ...flags,
    format: flags.demandsFormat,
    stepMs: flags.step && 1000 * flags.step,
  });
  printWarnings(read.warnings);
  warnings.push(...read.warnings);

  const { series } = read;
  const { load } = flags;
  const [solving, means, started] = [await Solving.start(flags), meanDemands(series), performance.now()];
  const scaled =
    load === undefined
      ? undefined
      : await solving.step('Scaling traffic', (options) => scaleToLoad(network, means, load, options));
  const scaleFactor = scaled?.factor ?? 1;
  if (scaled) for (const { ratesMbps } of series.aggregates) ratesMbps.set(ratesMbps.map((rate) => rate * scaleFactor));
  const scaleSeconds = scaled ? (performance.now() - started) / 1000 : 0;
  const origin = { demandSource: 'file', locality: 0, load: load ?? null, scaleFactor, scaleSeconds } as const;
  return { name, network, demands: scaled?.demands ?? means, origin, warnings, solving, series };
}
