import { basename } from 'node:path';
import type { Warning } from '@pathloom/formats';
import { scaleToLoad } from '@pathloom/ldr';
import {
  type Demand,
  formatRate,
  gravityDemands,
  InputError,
  type Network,
  totalRateMbps,
} from '@pathloom/routing-model';
import { openDemands, openTopology } from '../files/read.js';
import { printWarnings } from '../output/print.js';
import { counted } from '../output/text.js';
import { Solving } from '../solving.js';
import { DEFAULT_LOAD, type TrafficFlags } from './flags.js';

/** Where the traffic came from, as JSON keys. */
export interface TrafficOrigin {
  demandSource: 'file' | 'gravity';
  seed?: number;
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
}

/** A gravity matrix has a demand for every pair. Past this many nodes it would not fit in Node's default memory. */
const MOST_GRAVITY_NODES = 2000;

export async function openScenario(path: string, flags: TrafficFlags, running?: Solving): Promise<Scenario> {
  const topology = await openTopology(path, flags);
  const { network } = topology;
  const file = flags.demands === undefined ? undefined : await openDemands(flags.demands, network, flags);
  const given = file?.demands ?? topology.demands;
  const warnings = [...topology.warnings, ...(file?.warnings ?? [])];
  const warn = (code: string, message: string): void => {
    warnings.push({ code, message });
    printWarnings(warnings.slice(-1));
  };
  const [seed, load] = given ? [undefined, flags.load] : [flags.seed ?? 1, flags.load ?? DEFAULT_LOAD];
  if (!given) {
    if (network.order > MOST_GRAVITY_NODES) {
      const problem = `a gravity matrix is made for at most ${MOST_GRAVITY_NODES} nodes, and there are ${network.order}`;
      throw new InputError({ file: path, problem, advice: 'Give the traffic with --demands.' });
    }
    warn('gravity-demands', `No --demands: using a gravity matrix with seed ${seed} at load ${load}.`);
  }
  const demands = given ?? gravityDemands(network, { seed });

  const solving = running ?? (await Solving.start(flags));
  const started = performance.now();
  const scaled =
    load === undefined
      ? undefined
      : await solving.step('Scaling traffic', (options) => scaleToLoad(network, demands, load, options));
  if (scaled && scaled.status !== 'optimal') {
    warn('rough-load', `Scaling was stopped early, so the true load may be below ${load}.`);
  }
  const origin: TrafficOrigin = {
    demandSource: given ? 'file' : 'gravity',
    seed,
    load: load ?? null,
    scaleFactor: scaled?.factor ?? 1,
    scaleSeconds: scaled ? (performance.now() - started) / 1000 : 0,
  };
  const name = network.getAttribute('name') ?? (path === '-' ? 'Network' : basename(path));
  return { name, network, demands: scaled?.demands ?? demands, origin, warnings, solving };
}

/** The line that opens a backbone command's output. */
export function describeScenario({ name, network, demands, origin }: Scenario): string {
  const traffic = counted(demands.length, origin.demandSource === 'gravity' ? 'gravity demand' : 'demand');
  const load = origin.load === null ? '' : ` at load ${origin.load}`;
  const size = `${counted(network.order, 'node')}, ${counted(network.size, 'link')}`;
  return `${name}: ${size}, ${traffic} of ${formatRate(totalRateMbps(demands))} in all${load}`;
}
