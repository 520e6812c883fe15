import { readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Warning } from '@pathloom/formats';
import { loadDemands } from '@pathloom/formats/node';
import type { ComparedNetwork } from '@pathloom/ldr';
import { InputError } from '@pathloom/routing-model';
import { readTopologyFile } from '../../files/read.js';
import { complain } from '../../output/print.js';
import { counted, someOf } from '../../output/text.js';
import { checkClasses, openInputs, warn } from '../scenario.js';
import type { CompareFlags } from './flags.js';

/** The networks to compare schemes on. A study is of a folder. */
export interface Subjects {
  isStudy: boolean;
  networks: ComparedNetwork[];
  /** The files of a folder that were left out, and why. */
  skipped: { file: string; reason: string }[];
  warnings: Warning[];
  heading: string;
}

export async function openSubjects(path: string, flags: CompareFlags): Promise<Subjects> {
  if (isFolder(path)) return openFolder(path, flags);
  if (flags.ownDemands) {
    const problem = '--own-demands is for a folder, not one network';
    throw new InputError({ file: path, problem, advice: 'Give the traffic with --demands.' });
  }
  const inputs = await openInputs(path, { ...flags, headroom: undefined });
  const { name, network, demands } = inputs;
  if (!demands) warn(inputs, 'gravity-demands', `No --demands: using gravity traffic from seed ${flags.seed ?? 1}.`);
  else if (flags.matrices > 1) warnOfMatrices(inputs);
  const traffic = demands ? counted(demands.length, 'demand') : 'gravity traffic';
  const heading = `${name}: ${counted(network.order, 'node')}, ${counted(network.size, 'link')}, ${traffic}`;
  return { isStudy: false, networks: [{ name, network, demands }], skipped: [], warnings: inputs.warnings, heading };
}

function warnOfMatrices(subjects: Pick<Subjects, 'warnings'>): void {
  warn(subjects, 'ignored-matrices', '--matrices was not used, since there are demands.');
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function openFolder(folder: string, flags: CompareFlags): Promise<Subjects> {
  if ((flags.demands ?? flags.nodes) !== undefined) {
    const advice = 'Leave them out. --own-demands takes the demands beside each topology.';
    throw new InputError({ file: folder, problem: '--demands and --nodes are for one network, not a folder', advice });
  }
  const files = readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort();
  const isDemands = (name: string): boolean => /\.demands\b/i.test(name);
  const subjects: Subjects = { isStudy: true, networks: [], skipped: [], warnings: [], heading: '' };
  for (const name of files.filter((file) => !isDemands(file))) {
    try {
      const read = await readTopologyFile(join(folder, name), flags);
      const { network } = read;
      if (network.order > flags.maxNodes) {
        throw new InputError({ problem: `it has ${network.order} nodes, more than --max-nodes allows` });
      }
      const beside =
        flags.ownDemands && files.find((file) => isDemands(file) && file.startsWith(`${parse(name).name}.`));
      const own = beside
        ? await loadDemands(join(folder, beside), network, { ...flags, format: flags.demandsFormat })
        : undefined;
      const demands = flags.ownDemands ? (own?.demands ?? read.demands) : undefined;
      if (flags.ownDemands && !demands) throw new InputError({ problem: 'it has no demands in it or beside it' });
      subjects.networks.push({ name, network, demands });
      subjects.warnings.push(...read.warnings, ...(own?.warnings ?? []));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      subjects.skipped.push({ file: name, reason: error.problem });
      complain(
        'warning',
        `${name} was left out: ${error.problem}${error.line === undefined ? '' : ` (line ${error.line})`}.`,
      );
    }
  }
  if (subjects.networks.length === 0) {
    throw new InputError({
      file: folder,
      problem: 'the folder holds no usable topology',
      advice: 'Check its files with inspect.',
    });
  }
  checkClasses(
    Object.keys(flags.priority ?? {}),
    subjects.networks.flatMap(({ demands = [] }) => demands),
  );
  const guessed = [...new Set(subjects.warnings.map(({ file = '' }) => parse(file).base))];
  if (guessed.length > 0) complain('warning', `Guesses were needed for ${someOf(guessed)}. --json lists them.`);
  if (flags.ownDemands && flags.matrices > 1) warnOfMatrices(subjects);
  const traffic = flags.ownDemands
    ? 'their own demands'
    : `${flags.matrices} gravity ${flags.matrices === 1 ? 'matrix' : 'matrices'} each`;
  return { ...subjects, heading: `${counted(subjects.networks.length, 'network')}, ${traffic}` };
}
