import type { SchemeResult } from '@pathloom/ldr';
import { routingFaults } from '@pathloom/oracles';
import type { Demand, RoutingMetrics } from '@pathloom/routing-model';
import type { Input } from './inputs.js';

const TOLERANCE = 1e-6;
const MOST_LISTED = 10;

/** Why a result is not a sound routing of `demands`, within capacity and proven optimal. */
export function resultFaults(
  { name, network }: Input,
  demands: Demand[],
  result: SchemeResult,
  { maxUtilization }: RoutingMetrics,
): string[] {
  const faults = routingFaults(network, demands, result).slice(0, MOST_LISTED);
  if (result.status !== 'optimal') faults.push(`the status is ${result.status}`);
  if (!((result.optimalityGap ?? Infinity) <= TOLERANCE)) faults.push(`the gap is ${String(result.optimalityGap)}`);
  if (!(maxUtilization <= 1 + TOLERANCE)) faults.push(`a link has the utilization ${maxUtilization}`);
  return faults.map((fault) => `${name}: ${fault}`);
}
