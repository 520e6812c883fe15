import { generateSeries, replay, type ReplayResult, type ReplayRun, scaleToLoad } from '@pathloom/ldr';
import { chooseInputs, LOAD, loadInput } from '../../backbone/inputs.js';
import type { Figures, Part } from '../../part.js';

const LOADS = [LOAD, 0.5];
const SEEDS = [1, 2, 3];
const MINUTES = 10;

const totalMs = (run: ReplayRun): number => run.meanDelayMs + run.meanQueueMs;
const mean = (values: number[]): number | null =>
  values.length > 0 ? values.reduce((a, b) => a + b) / values.length : null;
/** As text, since the table would round a share to three figures. */
const percent = (fraction: number | null): string | null => (fraction === null ? null : (100 * fraction).toFixed(2));

/** How much more delay automatic headroom has than the better of the two least fixed headrooms. */
function excess({ auto, leastFixed }: ReplayResult, delay: (run: ReplayRun) => number): number {
  return delay(auto) / Math.min(...leastFixed.map(delay)) - 1;
}

function summarize(results: ReplayResult[]): Figures {
  const over = (pick: (result: ReplayResult) => number): number | null => mean(results.map(pick));
  const compared = results.filter(({ leastFixed }) => leastFixed.length > 0);
  const path = (result: ReplayResult): number => excess(result, (run) => run.meanDelayMs);
  const total = (result: ReplayResult): number => excess(result, totalMs);
  return {
    withinPercent: percent(over(({ auto }) => auto.withinLimit)),
    usedWithinPercent: percent(over(({ auto }) => auto.usedWithinLimit)),
    worstQueueMs: Math.max(...results.map(({ auto }) => auto.worstQueueMs)),
    delayMs: over(({ auto }) => totalMs(auto)),
    movedPercent: percent(over(({ auto }) => auto.movedFraction)),
    fixedWithinPercent: percent(over(({ fixed }) => fixed.withinLimit)),
    b4WithinPercent: percent(over(({ b4 }) => b4.withinLimit)),
    leastHeadroomPercent: percent(mean(compared.map(({ leastFixed }) => leastFixed[0].headroom ?? 0))),
    leastWithinPercent: percent(mean(compared.map(({ leastFixed }) => leastFixed[0].withinLimit))),
    extraPathDelayPercent: percent(mean(compared.map(path))),
    extraDelayPercent: percent(mean(compared.map(total))),
    seedsAutoMeets: results.filter(({ auto }) => auto.meetsTarget).length,
    seedsFixedMeets: compared.length,
    seedsAutoAlone: results.filter(({ auto, leastFixed }) => auto.meetsTarget && leastFixed.length === 0).length,
    seedsLessDelay: compared.filter((result) => result.auto.meetsTarget && path(result) < 0 && total(result) < 0)
      .length,
  };
}

export default {
  title: 'queues and delay on bursty traffic, with automatic headroom and the least fixed headroom',
  async measure(settings) {
    const rows: Figures[] = [];
    for (const name of chooseInputs(settings, ['example', 'Abilene', 'Internetmci', 'Geant2001'], ['example'])) {
      const { network, demands } = await loadInput(name);
      for (const load of LOADS) {
        const scaled = (await scaleToLoad(network, demands, load)).demands;
        const results: ReplayResult[] = [];
        for (const seed of SEEDS)
          results.push(await replay(network, generateSeries(scaled, { minutes: MINUTES, seed })));
        rows.push({ input: name, load, ...summarize(results) });
      }
    }
    const note = `Means over ${SEEDS.length} seeds of ${MINUTES} minutes. The target is 10 ms in 99% of link-minutes.`;
    return { rows, notes: [note], faults: [] };
  },
} satisfies Part;
