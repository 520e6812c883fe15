import type { DeploymentResult } from '@pathloom/formats';
import { loadDeployment } from '@pathloom/formats/node';
import { printWarnings } from '../output/print.js';
import type { DeploymentReadFlags } from './reading.js';

/** Reads the deployment in a folder and prints its warnings. Missing capacities and preferences are left missing. */
export async function openDeployment(dir: string, flags: DeploymentReadFlags): Promise<DeploymentResult> {
  const { capacityUnit, rateUnit, delayUnit, encoding, decimal, maxInputMb } = flags;
  const result = await loadDeployment(dir, { capacityUnit, rateUnit, delayUnit, encoding, decimal, maxInputMb });
  printWarnings(result.warnings);
  return result;
}
