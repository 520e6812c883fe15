import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { dataPath, type RepetitaCase } from '@pathloom/oracles';
import { toMs } from '@pathloom/routing-model';
import { runForJson } from '../child-process.js';
import type { Timed } from '../timing.js';

/** Calls the routing half of the oracle; run as a script, it would also work out path diversity. */
const DRIVER = `
import json, sys
sys.path.insert(0, sys.argv[1])
import backbone
print(json.dumps(backbone.routing(*backbone.read(*sys.argv[2:]))))
`;

/** The link-based LP on the native HiGHS inside SciPy. */
export interface NativeLp {
  description: string;
  /** The least mean delay in ms at load 0.77, and the CPU time of that one solver call. */
  solve?: (network: RepetitaCase) => Promise<Timed<number>>;
}

/** Where the oracle cannot be run, there is no `solve` and the description says why. */
export function findNativeLp(): NativeLp {
  const oracle = dataPath('..', 'oracles', 'backbone.py');
  if (oracle === undefined || !existsSync(oracle)) {
    return { description: 'No native LP: it needs $PATHLOOM_DATA/../oracles/backbone.py.' };
  }
  const pythons = findPythons();
  if (pythons.size === 0) return { description: 'No native LP: it needs Python 3 with scipy and networkx.' };
  const versions = [...pythons.keys()].join(' or ');
  const choice = pythons.size > 1 ? ', whichever is faster on each input' : '';
  return {
    description: `The native LP is HiGHS in SciPy ${versions}${choice}. It reads only REPETITA files.`,
    async solve({ graphPath, demandsPath, delayUnit }) {
      const args = ['-B', '-c', DRIVER, dirname(oracle), graphPath, demandsPath];
      const runs: Timed<number>[] = [];
      for (const python of pythons.values()) {
        const answer = await runForJson<{ opt_h0: number; opt_h0_cpu_s: number }>(python, args);
        runs.push({ result: toMs(answer.opt_h0, delayUnit), seconds: answer.opt_h0_cpu_s });
      }
      return runs.sort((a, b) => a.seconds - b.seconds)[0];
    },
  };
}

/** By SciPy version. Debian's packages serve only the system's Python, which need not be the first on the PATH. */
function findPythons(): Map<string, string> {
  const pythons = new Map<string, string>();
  for (const python of ['python3', '/usr/bin/python3']) {
    const probe = spawnSync(python, ['-c', 'import networkx, scipy; print(scipy.__version__)'], { encoding: 'utf8' });
    if (probe.status === 0) pythons.set(probe.stdout.trim(), python);
  }
  return pythons;
}
