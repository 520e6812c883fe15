import type { LpModel } from '@pathloom/lp-core';
import { type Demand, type Network, totalRateMbps } from '@pathloom/routing-model';
import { byDelay } from './all-pairs.js';
import { groupCommodities, type Objective } from './commodities.js';

/**
 * The constraints that all link-based LPs share. The first columns are the flow of each commodity on each link.
 * Row `l` is the load of link `l`, as yet without a bound, and the rows after those conserve flow.
 */
export interface LinkProgram {
  model: LpModel;
  /** The Mbit/s that count as 1: the mean rate, which keeps flows in the range that solvers' tolerances expect. */
  unitMbps: number;
  /** By link row, in that unit. */
  capacities: number[];
  /** By flow column. The model's own costs are all 0 so far. */
  costs: number[];
  tieCosts: number[];
}

/** Fills an empty model with the flow variables, load rows and conservation rows. */
export function stateLinkProgram(
  model: LpModel,
  network: Network,
  demands: readonly Demand[],
  objective: Objective,
): LinkProgram {
  const { linkCost = byDelay } = objective;
  const commodities = groupCommodities(network, demands, objective);
  const carried = commodities.flatMap((commodity) => commodity.demands);
  const unitMbps = carried.length > 0 ? totalRateMbps(carried) / carried.length : 1;
  const nodes = network.nodes();
  const links = network
    .filterEdges((_, { capacityMbps }, source, target) => capacityMbps > 0 && source !== target)
    .map((link) => ({
      tail: nodes.indexOf(network.source(link)),
      head: nodes.indexOf(network.target(link)),
      capacity: network.getEdgeAttribute(link, 'capacityMbps') / unitMbps,
      cost: linkCost(network.getEdgeAttributes(link), link),
    }));

  model.addRows(links.map(() => ({})));
  for (const { source, demands } of commodities) {
    const outflows = nodes.map(() => 0);
    for (const { target, rateMbps } of demands) {
      outflows[nodes.indexOf(source)] += rateMbps / unitMbps;
      outflows[nodes.indexOf(target)] -= rateMbps / unitMbps;
    }
    const first = model.addRows(outflows.map((outflow) => ({ lower: outflow, upper: outflow })));
    model.addColumns(
      links.map(({ tail, head }, row) => ({
        entries: { indices: [row, first + tail, first + head], values: [1, 1, -1] },
      })),
    );
  }
  return {
    model,
    unitMbps,
    capacities: links.map(({ capacity }) => capacity),
    costs: commodities.flatMap(({ weight }) => links.map(({ cost }) => weight * cost)),
    tieCosts: commodities.flatMap(({ tieWeight }) => links.map(({ cost }) => tieWeight * cost)),
  };
}
