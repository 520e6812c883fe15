import type { Compiled } from '../compile.js';
import type { Tariff } from '../problem.js';

/** An allocation: the options that carry traffic, each with its group and rate. */
export interface Flows {
  groups: number[];
  options: number[];
  rates: number[];
  /** By resource. */
  loads: Float64Array;
}

/** Room for rounding in a sum of rates. */
const OVER = 1 + 1e-7;

export function emptyFlows({ capacities }: Compiled): Flows {
  return { groups: [], options: [], rates: [], loads: new Float64Array(capacities.length) };
}

export function addFlow(
  { ingressOf, siteOf }: Compiled,
  flows: Flows,
  group: number,
  option: number,
  rate: number,
): void {
  flows.groups.push(group);
  flows.options.push(option);
  flows.rates.push(rate);
  flows.loads[ingressOf[option]] += rate;
  flows.loads[siteOf[ingressOf[option]]] += rate;
}

export function isOverloaded({ capacities }: Compiled, loads: Float64Array, resource: number): boolean {
  return loads[resource] > capacities[resource] * OVER;
}

/** By ingress: whether it or its site is over capacity. All traffic that arrives there then counts as congested. */
export function congestedIngresses(compiled: Compiled, loads: Float64Array): boolean[] {
  return Array.from(
    compiled.siteOf,
    (site, ingress) => isOverloaded(compiled, loads, ingress) || isOverloaded(compiled, loads, site),
  );
}

/** A bound on what one Mbit/s can cost on its way to a site and through it. */
export function dearestRoute({ costs, segments }: Tariff): number {
  let dearest = 0;
  for (let option = 0; option < costs.length; option++) dearest = Math.max(dearest, costs[option]);
  return dearest + 2 * segments.reduce((most, own) => Math.max(most, own[own.length - 1].cost), 0) || 1;
}

/** By default, traffic above capacity is charged this many times the dearest route. */
export const EXCESS_CHARGE = 100;

/** The rate of the flows that arrive where these loads are over capacity. */
export function congestedRate(compiled: Compiled, { options, rates }: Flows, loads: Float64Array): number {
  const congested = congestedIngresses(compiled, loads);
  return rates.reduce((sum, rate, at) => (congested[compiled.ingressOf[options[at]]] ? sum + rate : sum), 0);
}
