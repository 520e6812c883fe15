import { InputError } from '@pathloom/routing-model';
import { generateDeployment } from '@pathloom/sculptor';
import type { Settings } from '../part.js';

/** A generated deployment with its budgets of prefixes: the usual one, and one that is too small to be easy. */
export interface Size {
  sites: number;
  ingresses: number;
  userGroups: number;
  prefixes: number;
  fewPrefixes: number;
}

const SIZES: Partial<Record<string, Size>> = {
  paper: { sites: 32, ingresses: 779, userGroups: 5173, prefixes: 60, fewPrefixes: 12 },
  small: { sites: 3, ingresses: 12, userGroups: 40, prefixes: 4, fewPrefixes: 2 },
};

/** An input is a size and a seed, such as `paper-1`. */
export interface IngressInput extends Size {
  name: string;
  seed: number;
}

export function ingressInputs({ inputs }: Settings, seeds: number): IngressInput[] {
  return (inputs ?? Array.from({ length: seeds }, (_, at) => `paper-${at + 1}`)).map(ingressInput);
}

export function ingressInput(name: string): IngressInput {
  const [, kind = '', seed] = /^([a-z]+)-(\d+)$/.exec(name) ?? [];
  const size = Object.hasOwn(SIZES, kind) ? SIZES[kind] : undefined;
  if (size) return { ...size, name, seed: Number(seed) };
  throw new InputError({ problem: `there is no input "${name}"`, advice: 'Give paper-<seed> or small-<seed>.' });
}

export function generate(
  { sites, ingresses, userGroups, seed }: IngressInput,
  spare = 0.3,
): ReturnType<typeof generateDeployment> {
  return generateDeployment({ sites, ingresses, userGroups, seed, spare });
}
