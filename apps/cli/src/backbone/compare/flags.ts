import type { SchemeName } from '@pathloom/ldr';
import type { ObjectiveFlags, TrafficFlags } from '../flags.js';

export interface CompareFlags extends Omit<TrafficFlags, 'load' | 'locality'>, Pick<ObjectiveFlags, 'priority'> {
  schemes?: SchemeName[];
  headroom?: number[];
  load?: number[];
  locality?: number[];
  matrices: number;
  ownDemands?: boolean;
  maxNodes: number;
}
