import { quote, type Source } from '../text/source.js';
import type { DemandDraft } from './draft.js';

/** Keeps the demands of one time: the one asked for, else the one with the most traffic. */
export function pickSample(
  source: Source,
  { demands, lines, times }: DemandDraft & { times: (string | undefined)[] },
  wanted: string | number | undefined,
): DemandDraft {
  if (wanted === undefined && times.every((time) => time === undefined)) return { demands, lines };
  const totals = new Map<string, number>();
  for (const [row, time] of times.entries()) {
    if (time === undefined)
      throw source.error('the demand has no time', 'Give every demand a time, or none.', lines[row]);
    totals.set(time, (totals.get(time) ?? 0) + demands[row].rateMbps);
  }
  const samples = [...totals.keys()];
  let chosen: string | undefined;
  if (wanted === undefined) {
    [chosen] = [...totals].reduce((busiest, sample) => (sample[1] > busiest[1] ? sample : busiest));
    if (samples.length > 1) {
      source.warn(
        'guessed-time',
        `The file has ${samples.length} samples, and the busiest, ${quote(chosen)}, was taken. Choose one with --time.`,
      );
    }
  } else {
    const text = String(wanted).trim();
    chosen = totals.has(text) ? text : samples.find((sample) => instant(sample) === instant(text));
    if (chosen === undefined) {
      const range = `${quote(samples[0])} to ${quote(samples[samples.length - 1])}`;
      throw source.error(
        `no sample has the time ${quote(text)}`,
        `Give --time one of the file's ${samples.length} times, which run from ${range}.`,
      );
    }
  }
  const isChosen = (_: unknown, row: number): boolean => times[row] === chosen;
  return { demands: demands.filter(isChosen), lines: lines.filter(isChosen), sampled: true };
}

/** Lets two spellings of a number or an ISO 8601 time match. A time with no zone is taken as UTC. */
function instant(text: string): number {
  if (!/^\d{4}-\d\d-\d\d[T ]\d/.test(text)) return text === '' ? NaN : Number(text);
  return Date.parse(text.replace(' ', 'T') + (/(?:Z|[+-]\d\d:?\d\d)$/.test(text) ? '' : 'Z'));
}
