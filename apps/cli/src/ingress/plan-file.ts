import { readIngressPlan, type StoredPlan } from '@pathloom/formats';
import { readInput } from '@pathloom/formats/node';
import type { Deployment } from '@pathloom/routing-model';
import { printWarnings } from '../output/print.js';

/** Reads a plan from `ingress plan`, or a CSV of an advertisement, and prints its warnings. */
export async function readPlan(path: string, deployment: Deployment): Promise<StoredPlan> {
  const file = path === '-' ? 'standard input' : path;
  const { plan, warnings } = readIngressPlan(await readInput(path), deployment, { file });
  printWarnings(warnings);
  return plan;
}
