import { FlowNetwork } from '../allocation/flow-network.js';
import type { Problem } from '../problem.js';
import type { Exposure } from '../routes.js';
import { nearestSites } from '../strategies/fixed-layouts.js';

/** Traffic that can grow this much is taken to have no limit. */
const UNLIMITED = 1e4;
/** A day's traffic as a share of its peak, at these local hours, with straight lines between. */
const DAY = [
  [0, 0.6],
  [2, 0.6],
  [6, 1],
  [10, 0.1],
  [14, 0.1],
  [20, 0.6],
  [24, 0.6],
];

/** How far traffic can grow before any allocation overloads something. */
export class Surges {
  private readonly regions: Int32Array;
  private readonly isStranded: Uint8Array;
  private readonly noCosts: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly exposure: Exposure,
  ) {
    const { starts } = problem;
    this.regions = nearestSites(problem);
    this.isStranded = new Uint8Array(problem.groupCount).map((_, group) =>
      Number(!exposure.subarray(starts[group], starts[group + 1]).some(Boolean)),
    );
    this.noCosts = new Float64Array(exposure.length);
  }

  /** The largest multiplier that the users nearest to any one site can all have, and the site where it binds. */
  flashCrowd(): { multiplier: number; site: string | null } {
    const { deployment, ingressCount, tariff } = this.problem;
    const result = { multiplier: UNLIMITED, site: null as string | null };
    deployment.sites.forEach(({ id }, site) => {
      const growing = tariff.rates.map((rate, group) => (this.regions[group] === ingressCount + site ? rate : 0));
      const multiplier = this.largest(
        tariff.rates.map((rate, group) => rate - growing[group]),
        growing,
        result.multiplier,
      );
      if (multiplier < result.multiplier) Object.assign(result, { multiplier, site: id });
    });
    return { ...result, multiplier: result.site === null ? Infinity : result.multiplier };
  }

  /** The largest multiplier of the daily curve that fits at every hour. A group with no time zone has its nearest site's. */
  diurnal(): number {
    const { deployment, ingressCount, tariff } = this.problem;
    const offsets = deployment.userGroups.map(({ utcOffsetHours }, group) => {
      const longitude =
        this.regions[group] < 0 ? 0 : (deployment.sites[this.regions[group] - ingressCount].longitude ?? 0);
      return utcOffsetHours ?? Math.round(longitude / 15);
    });
    const none = new Float64Array(offsets.length);
    let multiplier = UNLIMITED;
    for (let hour = 0; hour < 24; hour++) {
      multiplier = this.largest(
        none,
        tariff.rates.map((rate, group) => rate * shareAt(hour + offsets[group])),
        multiplier,
      );
    }
    return multiplier === UNLIMITED ? Infinity : multiplier;
  }

  /** Newton's method from above: each flow that falls short shows a cut, and the next try is what that cut allows. */
  private largest(fixed: Float64Array, growing: Float64Array, multiplier: number): number {
    const { problem, exposure, noCosts } = this;
    const segments = Array.from(problem.capacities, (end) => [{ end, cost: 0 }]);
    while (multiplier > 0) {
      const rates = fixed.map((rate, group) => rate + multiplier * growing[group]);
      const network = new FlowNetwork(
        problem,
        { rates, costs: noCosts, byCost: problem.tariff.byCost, segments },
        exposure,
        problem.capacities,
      );
      network.solve();
      const unserved = network.unserved(this.isStranded);
      const behindCut = growing.reduce(
        (sum, rate, group) => (!this.isStranded[group] && network.isBlocked(group) ? sum + rate : sum),
        0,
      );
      if (unserved <= 1e-9 * multiplier * behindCut) break;
      multiplier = Math.max(0, multiplier - unserved / behindCut);
    }
    return multiplier;
  }
}

function shareAt(localHour: number): number {
  const hour = ((localHour % 24) + 24) % 24;
  const next = DAY.findIndex(([at]) => at > hour);
  const [[from, low], [to, high]] = [DAY[next - 1], DAY[next]];
  return low + ((high - low) * (hour - from)) / (to - from);
}
