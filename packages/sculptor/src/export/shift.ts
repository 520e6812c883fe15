import { type Advertisement, type Deployment, InputError } from '@pathloom/routing-model';
import { planWeights, type SteeredAdvertisement } from './plan-weights.js';
import type { SteeringWeights } from './steering.js';

/** Where a shift starts, and how fast it goes. Give `steps` or `maxStepShare`, not both. */
export interface ShiftOptions {
  /** What is in force now. Default: everyone is on prefix 0, advertised over every ingress. */
  from?: SteeredAdvertisement;
  /** Default: 5. */
  steps?: number;
  /** The largest share of all traffic to move in one step, above 0 and up to 1. */
  maxStepShare?: number;
}

/** A prefix that carries traffic and would be advertised differently. BGP moves that traffic at once, not in steps. */
export interface ReadvertisedPrefix {
  prefix: number;
  /** The share of all traffic that it carries now. */
  share: number;
  addedIngresses: string[];
  removedIngresses: string[];
}

/** The way from the present weights to a plan's. */
export interface TrafficShift {
  /** Every user group's weights at the end. */
  weights: SteeringWeights[];
  /** The share of all traffic that changes prefix. Each step moves an equal part of it. */
  movedShare: number;
  /** For each step, the new weights of the groups that move. A prefix that a group leaves ends with weight 0. */
  steps: SteeringWeights[][];
  readvertised: ReadvertisedPrefix[];
  /** The groups for which the plan has no weights. They end on prefix 0. */
  unsteeredGroups: string[];
}

/** One group's weights at the start and at the end. */
interface Move {
  userGroup: string;
  /** Of all traffic. */
  share: number;
  prefixes: { prefix: number; start: number; end: number }[];
}

const ON_ANYCAST = new Map([[0, 1]]);
const NEGLIGIBLE = 1e-9;
const MOST_STEPS = 1000;
/** Keeps the steps, and the text of them, within memory. */
const MOST_WEIGHTS = 2_000_000;

/**
 * Steps that shift traffic to a plan's weights. Every group moves the same part of its way in each step, so a link's
 * load stays between what the first weights and the last put on it.
 */
export function planShift(
  deployment: Deployment,
  plan: SteeredAdvertisement,
  options: ShiftOptions = {},
): TrafficShift {
  const { userGroups, ingresses } = deployment;
  const { from = { advertisement: [ingresses.map(({ id }) => id)] } } = options;
  const [before, after] = [
    planWeights(deployment, from, 'the earlier plan'),
    planWeights(deployment, plan, 'the plan'),
  ];
  const totalMbps = userGroups.reduce((sum, { rateMbps }) => sum + rateMbps, 0);
  const moves = userGroups.map(({ id, rateMbps }): Move => {
    const [start, end] = [before.get(id) ?? ON_ANYCAST, after.get(id) ?? ON_ANYCAST];
    const prefixes = [...new Set([...start.keys(), ...end.keys()])]
      .sort((a, b) => a - b)
      .map((prefix) => ({ prefix, start: start.get(prefix) ?? 0, end: end.get(prefix) ?? 0 }));
    return { userGroup: id, share: totalMbps > 0 ? rateMbps / totalMbps : 0, prefixes };
  });
  const moving = moves.filter((move) => movedPart(move) > NEGLIGIBLE);
  const movedShare = moving.reduce((sum, move) => sum + move.share * movedPart(move), 0);
  const length = stepCount(
    movedShare,
    moving.reduce((sum, move) => sum + move.prefixes.length, 0),
    options,
  );
  if (length > 1) refuseBlackholes(deployment, moves, from.advertisement, plan.advertisement);
  return {
    weights: moves.map(({ userGroup, prefixes }) => ({
      userGroup,
      prefixes: prefixes.filter(({ end }) => end > 0).map(({ prefix, end }) => ({ prefix, weight: end })),
    })),
    movedShare,
    steps: Array.from({ length }, (_, step) => moving.map((move) => partWay(move, (step + 1) / length))),
    readvertised: readvertised(deployment, moves, from.advertisement, plan.advertisement),
    unsteeredGroups: userGroups.map(({ id }) => id).filter((id) => !after.has(id)),
  };
}

/** The routers are loaded first, so a group must still reach each prefix that the steps leave some of it on. */
function refuseBlackholes(
  { userGroups }: Deployment,
  moves: Move[],
  before: Advertisement,
  after: Advertisement,
): void {
  const [old, now] = [before, after].map((advertisement) => advertisement.map((ids) => new Set(ids)));
  moves.forEach(({ userGroup, prefixes }, group) => {
    const reaches = (offered: Set<string> | undefined): boolean =>
      userGroups[group].ingresses.some((id) => offered?.has(id));
    const lost = prefixes.find(
      ({ prefix, start }) => start > 0 && prefix < after.length && reaches(old.at(prefix)) && !reaches(now[prefix]),
    );
    if (!lost) return;
    throw new InputError({
      problem: `the plan leaves "${userGroup}" with no route to prefix ${lost.prefix}, which it uses now`,
      advice: 'Gradual steps would lose its traffic. Shift from anycast to a plan that keeps anycast, or in one step.',
    });
  });
}

function movedPart({ prefixes }: Move): number {
  return prefixes.reduce((sum, { start, end }) => sum + Math.max(0, end - start), 0);
}

function partWay({ userGroup, prefixes }: Move, done: number): SteeringWeights {
  return {
    userGroup,
    prefixes: prefixes.map(({ prefix, start, end }) => ({ prefix, weight: (1 - done) * start + done * end })),
  };
}

function stepCount(movedShare: number, weightsPerStep: number, { steps, maxStepShare }: ShiftOptions): number {
  if (steps !== undefined && maxStepShare !== undefined) {
    throw new InputError({ problem: 'both a number of steps and a share for each are given', advice: 'Give one.' });
  }
  if (steps !== undefined && !(Number.isInteger(steps) && steps >= 1)) {
    throw new InputError({ problem: `the number of steps is ${steps}`, advice: 'Give a whole number, 1 or more.' });
  }
  if (maxStepShare !== undefined && !(maxStepShare > 0 && maxStepShare <= 1)) {
    throw new InputError({
      problem: `the share to move in a step is ${maxStepShare}`,
      advice: 'Give a fraction above 0 and up to 1, such as 0.05 for 5%.',
    });
  }
  if (weightsPerStep === 0) return 0;
  const count =
    maxStepShare === undefined ? (steps ?? 5) : Math.max(1, Math.ceil(movedShare / maxStepShare - NEGLIGIBLE));
  const most = Math.max(5, Math.min(MOST_STEPS, Math.floor(MOST_WEIGHTS / weightsPerStep)));
  if (count > most) {
    throw new InputError({
      problem: `the shift would take ${count} steps`,
      advice: `Take larger ones, ${most} at most.`,
    });
  }
  return count;
}

function readvertised(
  { ingresses }: Deployment,
  moves: Move[],
  before: Advertisement,
  after: Advertisement,
): ReadvertisedPrefix[] {
  const shares = new Map<number, number>();
  for (const { share, prefixes } of moves) {
    for (const { prefix, start } of prefixes) shares.set(prefix, (shares.get(prefix) ?? 0) + share * start);
  }
  // A link that is down carries nothing, whatever is advertised over it.
  const down = new Set(ingresses.filter(({ capacityMbps }) => capacityMbps === 0).map(({ id }) => id));
  const only = (these: string[] = [], those: string[] = []): string[] => {
    const others = new Set(those);
    return these.filter((id) => !others.has(id) && !down.has(id));
  };
  return [...shares]
    .map(([prefix, share]) => ({
      prefix,
      share,
      addedIngresses: only(after[prefix], before[prefix]),
      removedIngresses: only(before[prefix], after[prefix]),
    }))
    .filter((change) => change.share > 0 && change.addedIngresses.length + change.removedIngresses.length > 0)
    .sort((a, b) => a.prefix - b.prefix);
}
