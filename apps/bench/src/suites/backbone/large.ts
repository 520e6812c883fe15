import { fileURLToPath } from 'node:url';
import { chooseInputs } from '../../backbone/inputs.js';
import { runForJson } from '../../child-process.js';
import type { Measurement, Part } from '../../part.js';

const program = fileURLToPath(new URL('../../backbone/solve-once.js', import.meta.url));

export default {
  title: 'time and peak memory of one large solve, in a new process',
  async measure(settings) {
    const runs: Measurement[] = [];
    for (const name of chooseInputs(settings, ['Kdl.graphml'], ['generated-300'])) {
      runs.push(await runForJson<Measurement>(process.execPath, [program, name]));
    }
    return { rows: runs.flatMap(({ rows }) => rows), faults: runs.flatMap(({ faults }) => faults) };
  },
} satisfies Part;
