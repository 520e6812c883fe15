import type { IngressFlags, PartFlags } from '../flags.js';

export const FIXED_STRATEGIES = ['anycast', 'unicast', 'onePerPeering'] as const;

export interface EvaluateFlags extends IngressFlags, PartFlags {
  plan?: string;
  strategy?: (typeof FIXED_STRATEGIES)[number];
  state?: string;
}
