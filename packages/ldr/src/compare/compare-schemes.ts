import { type Demand, InputError, type Network } from '@pathloom/routing-model';
import { inProcess } from '@pathloom/tasks';
import { type SchemeOptions, usableShare } from '../scheme.js';
import { HEADROOM_SCHEMES, ROUTING_SCHEMES, type SchemeName } from '../schemes.js';
import { type SweepOptions, type SweepStatus, sweepStatus } from '../sweep.js';
import { type ComparisonPoint, comparisonTask, llpdTask, type SchemeFigures, type Trial } from './comparison-task.js';

/** A network to compare schemes on. Without demands it gets a gravity matrix for each seed. */
export interface ComparedNetwork {
  name: string;
  network: Network;
  demands?: readonly Demand[];
}

/** Settings for {@link compareSchemes}. Every combination of the lists is tried. */
export interface ComparisonOptions extends SweepOptions, Pick<SchemeOptions, 'classWeights'> {
  /** Default: all. */
  schemes?: readonly SchemeName[];
  /** Default: 0. */
  headrooms?: readonly number[];
  /** Default: demands as given, and gravity matrices at 0.77. Traffic is scaled after its locality is set. */
  loads?: readonly number[];
  /** Default: 0, which leaves the traffic alone. */
  localities?: readonly number[];
  /** Default: 1. */
  seeds?: readonly number[];
  /** Also measures each network's path diversity. */
  llpd?: boolean;
}

/** One scheme on one network at one setting. */
export interface ComparisonRow extends ComparisonPoint, SchemeFigures {
  network: string;
  scheme: SchemeName;
}

/** How the schemes did. */
export interface Comparison {
  status: SweepStatus;
  networks: { name: string; llpd: number | null }[];
  rows: ComparisonRow[];
}

const GRAVITY_LOAD = 0.77;

/** Runs each scheme on each network, over every combination of headroom, load, locality and gravity seed. */
export async function compareSchemes(
  networks: readonly ComparedNetwork[],
  options: ComparisonOptions = {},
): Promise<Comparison> {
  const { executor = inProcess, signal, onProgress, timeLimitSeconds = Infinity } = options;
  const deadline = performance.now() + 1000 * timeLimitSeconds;
  const limits = (): SweepOptions => ({ signal, timeLimitSeconds: (deadline - performance.now()) / 1000 });
  const wanted = listTrials(networks, options);
  // A scheme that ignores headroom is run once for all of them.
  const asRun = (trial: Trial): string =>
    JSON.stringify({ ...trial, headroom: HEADROOM_SCHEMES.includes(trial.scheme) ? trial.headroom : 0 });
  const trials = new Map(wanted.map((trial) => [asRun(trial), trial]));
  const packed = networks.map(({ network, demands }) => ({ network: network.export(), demands }));

  const topologies = { networks: packed.map(({ network }) => ({ network })) };
  const llpds = options.llpd ? await executor.map(llpdTask, topologies, [...networks.keys()], limits()) : [];
  const shared = { networks: packed, classWeights: options.classWeights, solver: options.solver?.name };
  const task = comparisonTask(() => options.solver);
  const outputs = await executor.map(task, shared, [...trials.values()], { ...limits(), onProgress });

  const figures = new Map([...trials.keys()].map((key, place) => [key, outputs[place]]));
  return {
    status: sweepStatus([...llpds, ...outputs], signal),
    networks: networks.map(({ name }, index) => ({ name, llpd: llpds.at(index) ?? null })),
    rows: wanted.flatMap((trial) => {
      const found = figures.get(asRun(trial));
      return found ? [{ ...trial, network: networks[trial.network].name, ...found }] : [];
    }),
  };
}

function listTrials(networks: readonly ComparedNetwork[], options: ComparisonOptions): Trial[] {
  const {
    schemes = Object.keys(ROUTING_SCHEMES) as SchemeName[],
    headrooms = [0],
    localities = [0],
    seeds = [1],
  } = options;
  const unknown = schemes.find((scheme) => !Object.hasOwn(ROUTING_SCHEMES, scheme));
  if (unknown !== undefined) {
    const advice = `Choose from ${Object.keys(ROUTING_SCHEMES).join(', ')}.`;
    throw new InputError({ problem: `there is no scheme "${unknown}"`, advice });
  }
  for (const headroom of headrooms) usableShare({ headroom });
  const trials: Trial[] = [];
  networks.forEach(({ demands }, network) => {
    for (const seed of demands ? [null] : seeds) {
      for (const locality of localities) {
        for (const load of options.loads ?? [demands ? null : GRAVITY_LOAD]) {
          for (const headroom of headrooms) {
            for (const scheme of schemes) trials.push({ network, scheme, headroom, load, locality, seed });
          }
        }
      }
    }
  });
  return trials;
}
