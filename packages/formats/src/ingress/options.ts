import type { DelayUnit, RateUnit } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';

/** How to read the tables of a deployment. */
export interface DeploymentReadOptions extends Omit<TextOptions, 'file'> {
  /** The unit of capacities that state none. */
  capacityUnit?: RateUnit;
  /** The unit of volumes that state none. */
  rateUnit?: RateUnit;
  /** The unit of latencies that state none. */
  delayUnit?: DelayUnit;
}
