import { InputError } from '@pathloom/routing-model';
import type { Warning } from '../text/source.js';
import type { Place } from './draft.js';

const MOST_ITEMS = 100;

/** The warnings of a series, which may come from thousands of files. The first of each code stands for all. */
export class SeriesWarnings {
  private readonly byCode = new Map<string, Warning>();

  get list(): Warning[] {
    return [...this.byCode.values()];
  }

  add(warning: Warning): void {
    const { items = [], ...rest } = warning;
    const first: Warning = this.byCode.get(warning.code) ?? rest;
    this.byCode.set(warning.code, first);
    for (const item of items) {
      first.items ??= [];
      if (first.items.length < MOST_ITEMS && !first.items.includes(item)) first.items.push(item);
    }
  }

  warn(code: string, message: string, { source: { file }, line }: Place, ...items: string[]): void {
    this.add({ code, message, items, ...(file !== undefined && { file }), ...(line !== undefined && { line }) });
  }
}

export function refusal({ source, line }: Place, problem: string, advice: string): InputError {
  return new InputError({ problem, advice, file: source.file, line });
}

/** `100 ms`, `1.5 s`, `5 min`. */
export function duration(ms: number): string {
  const [size, unit] = ms >= 60_000 ? [60_000, 'min'] : ms >= 1000 ? [1000, 's'] : [1, 'ms'];
  return `${Number((ms / size).toPrecision(6))} ${unit}`;
}
