import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { dataPath, type RepetitaCase } from '@pathloom/oracles';
import { runForJson } from '../child-process.js';
import type { Timed } from '../timing.js';

const DRIVER = `
import json, sys, time
sys.path.insert(0, sys.argv[1])
import backbone
nodes, links, _ = backbone.read(*sys.argv[2:])
start = time.process_time()
llpd = backbone.llpd(nodes, links)["llpd"]
print(json.dumps({"result": llpd, "seconds": time.process_time() - start}))
`;

/** Measures LLPD with the Python oracle, in CPU time. Undefined where the oracle cannot be run. */
export function findPythonLlpd(): ((network: RepetitaCase) => Promise<Timed<number>>) | undefined {
  const oracle = dataPath('..', 'oracles', 'backbone.py');
  if (oracle === undefined || !existsSync(oracle)) return undefined;
  const python = ['python3', '/usr/bin/python3'].find(
    (program) => spawnSync(program, ['-B', '-c', 'import networkx, scipy']).status === 0,
  );
  if (python === undefined) return undefined;
  return ({ graphPath, demandsPath }) =>
    runForJson(python, ['-B', '-c', DRIVER, dirname(oracle), graphPath, demandsPath]);
}
