import type { Demand, Network } from '@pathloom/routing-model';
import type { Task } from '@pathloom/tasks';
import { usableShare } from '../scheme.js';
import { type SolverLoader, unpackNetwork } from '../sweep.js';
import { checkPositive } from './candidate-links.js';
import { bothDirections, circuits } from './circuits.js';
import { compareGains, growGreedily, type GrowthPlan, type Trial } from './greedy.js';
import { trafficGoal } from './traffic-goal.js';
import {
  LEAST_GAIN,
  openTrafficSolver,
  type SharedTraffic,
  trafficGains,
  type TrafficGrowthOptions,
  type TrafficScore,
  type TrafficState,
} from './traffic-state.js';

/** More capacity on a link, in both of its directions. */
export interface LinkUpgrade {
  /** The key of its first direction. */
  link: string;
  source: string;
  target: string;
  /** Before the upgrade; of the wider direction, if they differ. */
  capacityMbps: number;
  addedMbps: number;
  /** The dual prices of its directions before the step, added up. */
  priceMs: number;
}

type Shared = SharedTraffic & { addedMbps?: number; mostTogether: number };
type Upgraded = Trial<LinkUpgrade, TrafficState>;

/** A set that already helps is given this many more links, to see whether it then does better for each link. */
const LOOK_AHEAD = 3;
const MOST_TOGETHER = 32;

/**
 * Upgrades a link and solves again. Where links in a row are full of the same traffic, the price then moves to another
 * of them, so that one is upgraded too, and so on. The result is the set that gains most for each of its links.
 */
export function tryUpgradeTask(loadSolver: SolverLoader): Task<Shared, string, Upgraded> {
  return {
    name: 'ldr/try-upgrade',
    async open(shared) {
      const solve = await openTrafficSolver(shared, loadSolver);
      const original = unpackNetwork(shared.network);
      const gains = ({ state }: Upgraded): number[] => trafficGains(shared.state, state);
      const perLink = (trial: Upgraded): number[] => gains(trial).map((gain) => gain / trial.links.length);
      const helps = (trial: Upgraded): boolean => compareGains(perLink(trial), [], LEAST_GAIN) > 0;

      return async (seed, signal) => {
        const attempt = async (keys: string[], start: TrafficState): Promise<Upgraded> => {
          const network = unpackNetwork(shared.network);
          const links = keys.map((key) => describeUpgrade(original, key, shared.state, shared.addedMbps));
          for (const link of links) upgrade(network, link);
          return { links, state: await solve(network, start, signal) };
        };
        const keys = [seed];
        let best = await attempt(keys, shared.state);
        let [earlier, latest] = [shared.state, best.state];
        while (keys.length < shared.mostTogether && !signal?.aborted) {
          const next = nextInTheWay(original, keys, earlier, latest);
          if (!next || (helps(best) && (next.rise <= 0 || keys.length >= best.links.length + LOOK_AHEAD))) break;
          keys.push(next.link);
          const trial = await attempt(keys, latest);
          if (helps(trial) && compareGains(perLink(trial), perLink(best), LEAST_GAIN) > 0) best = trial;
          [earlier, latest] = [latest, trial.state];
        }
        // The last link completed the set, but one that was picked up on the way may have no part in the gain.
        for (const { link: spare } of best.links.length > 2 ? best.links.slice(0, -1) : []) {
          const others = best.links.map(({ link }) => link).filter((link) => link !== spare);
          const trial = await attempt(others, best.state);
          if (compareGains(perLink(trial), perLink(best), LEAST_GAIN) > 0) best = trial;
        }
        return best;
      };
    },
  };
}

/**
 * Gives links more capacity, each time the link or set of links that does most for the traffic, for each link. Overload
 * comes before delay. The last set may take the plan past the default number of links, but not past a given one.
 */
export function upgradeForDelay(
  network: Network,
  demands: readonly Demand[],
  options: TrafficGrowthOptions & {
    /** What one upgrade adds. Default: as much as the link has. */
    addedMbps?: number;
  } = {},
): Promise<GrowthPlan<LinkUpgrade, TrafficScore>> {
  const { addedMbps, headroom } = options;
  return growGreedily<Shared, string, LinkUpgrade, TrafficState>(network, options, async () => {
    checkPositive(addedMbps, 'the capacity that an upgrade adds');
    const { share, bound, loadSolver, ...goal } = await trafficGoal(network, demands, options, true);
    return {
      ...goal,
      cost: (links) => links.reduce((sum, link) => sum + link.addedMbps, 0),
      apply: upgrade,
      prepare(step) {
        // The least delay is convex in the capacities, so an upgrade saves at most its price times what it adds.
        const ranked = Array.from(byCircuit(step.network, step.state.pressures), ([link, pressure]) => {
          const usableMbps =
            describeUpgrade(step.network, link, step.state, addedMbps).addedMbps * usableShare({ headroom });
          return { input: link, saving: pressure * usableMbps };
        })
          .sort((a, b) => b.saving - a.saving)
          .map(({ input, saving }) => ({ input, bound: bound(step.state, saving) }));
        const mostTogether = Math.min(MOST_TOGETHER, options.links === undefined ? Infinity : step.linksLeft);
        const shared = { ...share(step), addedMbps, mostTogether };
        return Promise.resolve({ ranked, candidates: ranked.length, task: tryUpgradeTask(loadSolver), shared });
      },
    };
  });
}

function describeUpgrade(network: Network, link: string, { prices }: TrafficState, addedMbps?: number): LinkUpgrade {
  const directions = bothDirections(network, link);
  const [source, target] = network.extremities(link);
  const capacityMbps = Math.max(...directions.map((key) => network.getEdgeAttribute(key, 'capacityMbps')));
  const priceMs = prices.reduce((sum, priced) => (directions.includes(priced.link) ? sum + priced.price : sum), 0);
  return { link, source, target, capacityMbps, addedMbps: addedMbps ?? capacityMbps, priceMs };
}

/** A direction that is down stays down. */
function upgrade(network: Network, { link, addedMbps }: LinkUpgrade): void {
  for (const key of bothDirections(network, link)) {
    // Copies that are unpacked from one network share their attributes, so these are replaced, never changed.
    network.updateEdgeAttributes(key, (link) => ({
      ...link,
      capacityMbps: link.capacityMbps && link.capacityMbps + addedMbps,
    }));
  }
}

/** Adds up the prices of each link's directions, and leaves out links that have none. */
function byCircuit(network: Network, prices: TrafficState['prices']): Map<string, number> {
  const byKey = new Map(prices.map(({ link, price }) => [link, price]));
  const total = (link: string): number =>
    bothDirections(network, link).reduce((sum, key) => sum + (byKey.get(key) ?? 0), 0);
  return new Map(circuits(network).flatMap((link) => (total(link) > 0 ? [[link, total(link)]] : [])));
}

/** The link, not yet taken, on which the last upgrade raised the pressure most. */
function nextInTheWay(
  network: Network,
  taken: string[],
  earlier: TrafficState,
  latest: TrafficState,
): { link: string; rise: number } | undefined {
  const before = byCircuit(network, earlier.pressures);
  return Array.from(byCircuit(network, latest.pressures), ([link, pressure]) => {
    const rise = pressure - (before.get(link) ?? 0);
    return { link, pressure, rise: rise > LEAST_GAIN * pressure ? rise : 0 };
  })
    .filter(({ link }) => !taken.includes(link))
    .sort((a, b) => b.rise - a.rise || b.pressure - a.pressure)
    .at(0);
}
