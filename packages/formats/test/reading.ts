import { InputError, type Network } from '@pathloom/routing-model';
import type { Warning } from '../src/index.js';

/** Each direction of each link, as `key capacity delay`. */
export function linksOf({ network }: { network: Network }): string[] {
  return network.mapEdges((key, { capacityMbps, delayMs }) => `${key} ${capacityMbps} ${Number(delayMs.toFixed(3))}`);
}

/** The items of each warning, by its code. */
export function warningsOf({ warnings }: { warnings: Warning[] }): Record<string, string[]> {
  return Object.fromEntries(warnings.map(({ code, items = [] }) => [code, items]));
}

/** The message of the `InputError` that `read` throws, which must give advice. */
export function refusal(read: () => unknown): string {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError && error.advice) return error.message;
    throw error;
  }
  throw new Error('The input was accepted.');
}
