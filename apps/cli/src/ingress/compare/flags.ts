import type { StrategyName } from '@pathloom/sculptor';
import type { IngressFlags, PartFlags } from '../flags.js';

export const STRATEGIES: StrategyName[] = ['sculptor', 'painter', 'anyopt', 'anycast', 'unicast', 'onePerPeering'];

export interface CompareFlags extends IngressFlags, PartFlags {
  prefixes: number;
  strategies?: StrategyName[];
  curve?: number[];
}
