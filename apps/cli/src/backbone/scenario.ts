import { basename } from 'node:path';
import type { Warning } from '@pathloom/formats';
import { localizeDemands, type ScaledDemands, scaleToLoad } from '@pathloom/ldr';
import {
  type Demand,
  formatRate,
  gravityDemands,
  InputError,
  type Network,
  totalRateMbps,
} from '@pathloom/routing-model';
import { openDemands, openTopology } from '../files/read.js';
import type { ReadFlags } from '../flags/reading.js';
import { printWarnings } from '../output/print.js';
import { counted, someOf } from '../output/text.js';
import { Solving } from '../solving.js';
import { DEFAULT_LOAD, type ObjectiveFlags, type TrafficFlags } from './flags.js';

/** Where the traffic came from, as JSON keys. */
export interface TrafficOrigin {
  demandSource: 'file' | 'gravity';
  seed?: number;
  locality: number;
  load: number | null;
  /** What the rates were multiplied by to reach the load. */
  scaleFactor: number;
  scaleSeconds: number;
}

/** A network with its traffic, read and scaled as the flags ask. */
export interface Scenario {
  name: string;
  network: Network;
  demands: Demand[];
  origin: TrafficOrigin;
  warnings: Warning[];
  solving: Solving;
  /** Why the traffic did not quite reach its load. A result must then be labelled so too. */
  stopped?: Exclude<ScaledDemands['status'], 'optimal'>;
}

/** A gravity matrix has a demand for every pair. Past this many nodes it would not fit in Node's default memory. */
const MOST_GRAVITY_NODES = 2000;

/** A network as read, with the demands that came with it or beside it. */
export interface Inputs extends Pick<Scenario, 'name' | 'network' | 'warnings'> {
  demands?: Demand[];
}

export async function openInputs(
  path: string,
  flags: ReadFlags & ObjectiveFlags & { demands?: string },
): Promise<Inputs> {
  const topology = await openTopology(path, flags);
  const { network } = topology;
  const file = flags.demands === undefined ? undefined : await openDemands(flags.demands, network, flags);
  const demands = file?.demands ?? topology.demands;
  if (!demands && network.order > MOST_GRAVITY_NODES) {
    const problem = `a gravity matrix is made for at most ${MOST_GRAVITY_NODES} nodes, and there are ${network.order}`;
    throw new InputError({ file: path, problem, advice: 'Give the traffic with --demands.' });
  }
  checkClasses(Object.keys(flags.priority ?? {}), demands ?? []);
  const name = network.getAttribute('name') ?? (path === '-' ? 'Network' : basename(path));
  return { name, network, demands, warnings: [...topology.warnings, ...(file?.warnings ?? [])] };
}

export function checkClasses(names: string[], demands: Demand[]): void {
  if (names.length === 0) return;
  const known = [...new Set(demands.flatMap(({ trafficClass }) => trafficClass ?? []))];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const advice = known.length > 0 ? `The classes are ${someOf(known, 10)}.` : 'Give the demands a column named class.';
  throw new InputError({ problem: `--priority names the class "${unknown}", which no demand has`, advice });
}

/** Prints a warning and keeps it for the result. */
export function warn({ warnings }: Pick<Scenario, 'warnings'>, code: string, message: string): void {
  warnings.push({ code, message });
  printWarnings(warnings.slice(-1));
}

export async function openScenario(path: string, flags: TrafficFlags & ObjectiveFlags): Promise<Scenario> {
  const inputs = await openInputs(path, flags);
  const { network, demands: given } = inputs;
  const { locality = 0 } = flags;
  const [seed, load] = given ? [undefined, flags.load] : [flags.seed ?? 1, flags.load ?? DEFAULT_LOAD];
  if (!given)
    warn(inputs, 'gravity-demands', `No --demands: using a gravity matrix with seed ${seed} at load ${load}.`);

  const solving = await Solving.start(flags);
  const started = performance.now();
  const plain = given ?? gravityDemands(network, { seed });
  const demands =
    locality > 0
      ? await solving.step('Adding locality', (options) => localizeDemands(network, plain, locality, options))
      : plain;
  const scaled =
    load === undefined
      ? undefined
      : await solving.step('Scaling traffic', (options) => scaleToLoad(network, demands, load, options));
  const stopped = scaled?.status === 'optimal' ? undefined : scaled?.status;
  if (stopped) warn(inputs, 'rough-load', `Scaling was not finished, so the true load may be below ${load}.`);
  const idle = scaled?.originalLoad === 0;
  if (idle) warn(inputs, 'no-load', 'No traffic crosses a link, so there is nothing to scale to a load.');
  const origin: TrafficOrigin = {
    demandSource: given ? 'file' : 'gravity',
    seed,
    locality,
    load: idle ? null : (load ?? null),
    scaleFactor: scaled?.factor ?? 1,
    scaleSeconds: scaled ? (performance.now() - started) / 1000 : 0,
  };
  return { ...inputs, demands: scaled?.demands ?? demands, origin, solving, stopped };
}

/** The line that opens a backbone command's output. */
export function describeScenario({ name, network, demands, origin }: Scenario): string {
  const traffic = counted(demands.length, origin.demandSource === 'gravity' ? 'gravity demand' : 'demand');
  const load = origin.load === null ? '' : ` at load ${origin.load}`;
  const size = `${counted(network.order, 'node')}, ${counted(network.size, 'link')}`;
  return `${name}: ${size}, ${traffic} of ${formatRate(totalRateMbps(demands))} in all${load}${origin.locality > 0 ? `, locality ${origin.locality}` : ''}`;
}
