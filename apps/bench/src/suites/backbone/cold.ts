import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scaleToLoad } from '@pathloom/ldr';
import { disagreements } from '../../agreement.js';
import { measureBaselines, nativeLp } from '../../backbone/baselines.js';
import { demandsFile } from '../../backbone/demands-file.js';
import { chooseInputs, type InputFiles, LOAD, loadInput } from '../../backbone/inputs.js';
import { runForJson } from '../../child-process.js';
import type { Part } from '../../part.js';
import { medianOf, type Timed, timed } from '../../timing.js';

const cli = fileURLToPath(new URL('../../../../cli/dist/main.js', import.meta.url));

/** From the start of the process to its end. */
function timeCommand(files: InputFiles, flags: string[], repeats: number): Promise<Timed<{ meanDelayMs: number }>> {
  const args = [cli, 'backbone', 'route', files.topology, ...flags, '--json'];
  if (files.demands) args.push('--demands', files.demands);
  if (files.delayUnit === 'ms') args.push('--delay-unit', 'ms');
  return medianOf(repeats, () => timed(() => runForJson(process.execPath, args)));
}

async function withTemporaryFile<Result>(text: string, use: (path: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'pathloom-bench-'));
  try {
    await writeFile(join(folder, 'demands'), text);
    return await use(join(folder, 'demands'));
  } finally {
    await rm(folder, { recursive: true });
  }
}

export default {
  title: 'the whole command "backbone route", beside the solve alone of the link-based LP',
  async measure(settings) {
    const rows = [];
    const faults = [];
    const notes = [nativeLp.description];
    for (const name of chooseInputs(settings, ['Cogentco'], ['example'])) {
      const input = await loadInput(name);
      const { files } = input;
      if (!files) {
        notes.push(`${name} is left out: it has no file for the command to read.`);
        continue;
      }
      const { demands } = await scaleToLoad(input.network, input.demands, LOAD);
      const whole = await timeCommand(files, ['--load', String(LOAD)], settings.repeats);
      const prescaled = await withTemporaryFile(demandsFile(input, demands), (path) =>
        timeCommand({ ...files, demands: path }, [], settings.repeats),
      );
      const { nativeSeconds, lpCoreSeconds, answers } = await measureBaselines(
        input,
        demands,
        settings.baselineRepeats,
      );

      faults.push(
        ...disagreements(`${name}: the mean delay`, whole.result.meanDelayMs, answers),
        ...disagreements(`${name}: the mean delay of demands scaled beforehand`, prescaled.result.meanDelayMs, answers),
      );
      rows.push({
        input: name,
        commandSeconds: whole.seconds,
        prescaledSeconds: prescaled.seconds,
        nativeLpSeconds: nativeSeconds,
        lpCoreLpSeconds: lpCoreSeconds,
        commandShareOfNativeLp: nativeSeconds === null ? null : whole.seconds / nativeSeconds,
        prescaledShareOfNativeLp: nativeSeconds === null ? null : prescaled.seconds / nativeSeconds,
        commandShareOfLpCoreLp: whole.seconds / lpCoreSeconds,
      });
    }
    return { rows, notes, faults };
  },
} satisfies Part;
