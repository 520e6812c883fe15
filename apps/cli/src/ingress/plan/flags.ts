import type { IngressFlags } from '../flags.js';

export interface PlanFlags extends IngressFlags {
  state?: string;
  next?: string;
  seen?: string;
  round?: number;
  finish?: boolean;
}
