import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadDemands, loadTopology } from '@pathloom/formats/node';
import { dataPath, type RepetitaCase, repetitaCases } from '@pathloom/oracles';
import { type DelayUnit, type Demand, gravityDemands, InputError, type Network } from '@pathloom/routing-model';
import type { Settings } from '../part.js';
import { generateNetwork } from './generated-network.js';

/** The least maximum utilization to which all demands are scaled. */
export const LOAD = 0.77;

/** Where an input is read from. Without a demands file it gets the default gravity matrix. */
export interface InputFiles {
  topology: string;
  demands?: string;
  delayUnit?: DelayUnit;
}

/** A network with its demands, not yet scaled. */
export interface Input {
  name: string;
  network: Network;
  demands: Demand[];
  files?: InputFiles;
  reference?: RepetitaCase;
}

/** The inputs that were asked for, or else a part's own, which depend on whether the public data is at hand. */
export function chooseInputs({ inputs }: Settings, withData: string[], withoutData: string[]): string[] {
  return inputs ?? (dataPath() === undefined ? withoutData : withData);
}

/** Loads `example`, `generated-<nodes>`, a REPETITA network by name, or a Topology Zoo file. */
export async function loadInput(name: string): Promise<Input> {
  const nodeCount = Number(/^generated-(\d+)$/.exec(name)?.[1]);
  if (nodeCount >= 2) {
    const network = generateNetwork(nodeCount);
    return { name, network, demands: gravityDemands(network) };
  }
  const reference = repetitaCases().find((known) => known.name === name);
  const files: InputFiles = reference
    ? { topology: reference.graphPath, demands: reference.demandsPath, delayUnit: reference.delayUnit }
    : findFiles(name);
  const { network } = await loadTopology(files.topology, { delayUnit: files.delayUnit });
  const demands = files.demands ? (await loadDemands(files.demands, network, {})).demands : gravityDemands(network);
  return { name, network, demands, files, reference };
}

function findFiles(name: string): InputFiles {
  const example = (file: string): string => fileURLToPath(new URL(`../../../cli/example/${file}`, import.meta.url));
  if (name === 'example') return { topology: example('links.csv'), demands: example('demands.csv') };
  const topology = dataPath('backbone', 'zoo', name);
  if (topology !== undefined && existsSync(topology)) return { topology };
  throw new InputError({
    problem: `there is no input "${name}"`,
    advice: 'Give example or generated-100 or, with PATHLOOM_DATA set, a name such as Abilene or Abilene.graphml.',
  });
}
