import { type NumberReader } from '../table/cells.js';
import type { Column } from '../table/columns.js';
import type { Table } from '../table/table.js';
import { DELAY, type Measure } from '../text/measures.js';
import { quote } from '../text/source.js';

/** Times since the start, or since 1970. */
export const TIME: Measure = {
  base: 'ms',
  examples: '0.1, 100 ms, 1700000000.1 or 2024-01-31T12:00:00.1Z',
  unit(text) {
    if (/^min(?:ute)?s?$/i.test(text)) return (value) => value * 60_000;
    return /^h(?:ours?)?$/i.test(text) ? (value) => value * 3_600_000 : DELAY.unit(text);
  },
};

const ISO =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?\s*(?:Z|UTC|([+-]\d\d):?(\d\d)?)?$/i;
/** As in SNDlib's `20040301-0005`, and in the names of files. */
const COMPACT = /(?<!\d)((?:19|20)\d\d)-?(\d\d)-?(\d\d)[-_T ]?(\d\d)[-:]?(\d\d)(?:[-:]?(\d\d))?(?!\d)/;
const CLOCK = /^\d\d?:\d\d:\d\d/;

function instant(match: RegExpExecArray | null): number {
  if (!match) return NaN;
  const parts = Array.from({ length: 8 }, (_, i) => Number(match.at(i + 1)?.replace(',', '.') ?? 0));
  const [year, month, day, hour, minute, second, zoneHours, zoneMinutes] = parts;
  const date = new Date(Date.UTC(year, month - 1, day, hour, minute));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day || minute > 59 || second >= 61) return NaN;
  const zone = 60 * zoneHours + (match.at(7)?.startsWith('-') ? -zoneMinutes : zoneMinutes);
  return date.getTime() + 1000 * second - 60_000 * zone;
}

/** The date and time somewhere in a text, in milliseconds, or NaN. */
export function findInstant(text: string): number {
  return instant(COMPACT.exec(text));
}

/** A whole cell as a date or a time of day, or NaN. With no zone it is in UTC. */
function readInstant(cell: string): number {
  if (/^\d{8}[-_T]\d{4}(?:\d\d)?Z?$/.test(cell)) return findInstant(cell);
  return instant(ISO.exec(CLOCK.test(cell) ? `1970-01-01 ${cell}` : cell));
}

/** The time of each row, in milliseconds. */
export function readTimes(table: Table<'time'>, column: Column, numbers: NumberReader, timeUnit?: string): number[] {
  const { source, rows, lines } = table;
  const cells = rows.map((row) => row[column.index]);
  const refuse = (row: number): never => {
    const advice = `Write all times in one way, like ${TIME.examples}.`;
    throw source.error(`the time ${quote(cells[row])} cannot be read`, advice, lines[row]);
  };
  const known = (time: number | undefined, row: number): number =>
    time === undefined || Number.isNaN(time) ? refuse(row) : time;
  if (/\d[-/:T_]\d/.test(cells[0])) return cells.map((cell, row) => known(readInstant(cell), row));
  // A date with points has the shape of a number in groups.
  if (/^\d\d?\.\d\d?\.\d/.test(cells[0])) refuse(0);

  const stated = /epoch|unix|utc/i.test(column.unit ?? '') ? undefined : column.unit;
  const bare = stated === undefined && timeUnit === undefined && cells.every((cell) => !/[a-z]$/i.test(cell));
  const quantity = { what: 'time', flag: '--time-unit', unit: timeUnit, measure: bare ? undefined : TIME };
  const read = numbers.quantities({ ...column, unit: stated }, quantity);
  const times = cells.map((_, row) => known(read(row), row));
  if (!bare) return times;
  if (/^(?:19|20)\d{10}(?:\d\d)?$/.test(cells[0]) && cells.every((cell) => findInstant(cell) >= 0)) {
    source.warn('guessed-time-unit', 'Times were taken to be dates. Set --time-unit if they are not.', lines[0]);
    return cells.map(findInstant);
  }
  // Days since 1900, from 2000 to 2100, whose fractions make no whole milliseconds when read as seconds.
  if (times[0] > 36_526 && times[0] < 73_050 && cells.some((cell) => /[.,]\d{3,}[1-9]/.test(cell))) {
    const advice = 'Format them as ISO 8601 dates, or set --time-unit if they are not dates.';
    throw source.error(`the time ${quote(cells[0])} looks like a spreadsheet's date`, advice, lines[0]);
  }
  const [name, ms] = guessUnit(times);
  source.warn(
    'guessed-time-unit',
    `Times were taken to be in ${name}. Set --time-unit, or put the unit in the header.`,
    lines[0],
  );
  return times.map((time) => time * ms);
}

/** Times since 1970 tell their unit by their size. Others are seconds, unless their step is a usual one in milliseconds. */
function guessUnit(times: number[]): [name: string, ms: number] {
  if (times[0] >= 1e17) return ['nanoseconds', 1e-6];
  if (times[0] >= 1e14) return ['microseconds', 1e-3];
  const step = times.reduce(
    (least, time) => (time === times[0] ? least : Math.min(least, Math.abs(time - times[0]))),
    Infinity,
  );
  const usual = [50, 100, 200, 250, 500, 1000].includes(step) || step % 5000 === 0;
  return times[0] >= 1e11 || (times[0] < 1e8 && usual) ? ['milliseconds', 1] : ['seconds', 1000];
}
