import { fileURLToPath } from 'node:url';
import { pathDiversity } from '@pathloom/ldr';
import { readReference } from '@pathloom/oracles';
import { disagreements } from '../../agreement.js';
import { chooseInputs, loadInput } from '../../backbone/inputs.js';
import { findPythonLlpd } from '../../backbone/python-llpd.js';
import { runForJson } from '../../child-process.js';
import type { Measurement, Part } from '../../part.js';
import { medianOf, type Timed, timed } from '../../timing.js';

const ONCE = fileURLToPath(new URL('../../backbone/diversity-once.js', import.meta.url));
const WARM_UP_RUNS = 3;

export default {
  title: 'pathDiversity, on its first call in a process and warm, beside LLPD in Python with SciPy and NetworkX',
  async measure(settings) {
    const pythonLlpd = findPythonLlpd();
    const { rows, faults }: Measurement = { rows: [], faults: [] };
    for (const name of chooseInputs(settings, ['Cogentco'], ['example', 'generated-100'])) {
      const { network, reference } = await loadInput(name);
      const first = await medianOf(settings.repeats, () => runForJson<Timed<number>>(process.execPath, [ONCE, name]));
      for (let run = 0; run < WARM_UP_RUNS; run++) pathDiversity(network);
      const warm = await medianOf(settings.repeats, () => timed(() => Promise.resolve(pathDiversity(network).llpd)));
      const python = pythonLlpd && reference && (await medianOf(settings.baselineRepeats, () => pythonLlpd(reference)));

      const known = readReference('backbone/repetita').find((row) => row.name === name);
      const answers = {
        'a first call': first.result,
        Python: python?.result,
        'reference.tsv': known && Number(known.llpd),
      };
      faults.push(...disagreements(`${name}: LLPD`, warm.result, answers));
      rows.push({
        input: name,
        nodes: network.order,
        llpd: warm.result,
        firstCallSeconds: first.seconds,
        warmSeconds: warm.seconds,
        pythonSeconds: python?.seconds ?? null,
        firstCallSpeedup: python ? python.seconds / first.seconds : null,
      });
    }
    const note = pythonLlpd
      ? 'The Python oracle reads only REPETITA files, and reports CPU time.'
      : 'No Python oracle: it needs $PATHLOOM_DATA/../oracles/backbone.py, scipy and networkx.';
    return { rows, notes: [note], faults };
  },
} satisfies Part;
