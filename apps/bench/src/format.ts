import type { Figures, Measurement } from './part.js';

function cell(value: Figures[string]): string {
  if (typeof value !== 'number') return value ?? '-';
  if (Number.isInteger(value) || Math.abs(value) >= 1000) return value.toFixed(0);
  return Math.abs(value) < 1e-4 ? value.toExponential(1) : value.toPrecision(3);
}

/** A column for each input and a line for each figure, since figures outnumber inputs. */
function table(rows: Figures[]): string[] {
  const lines = Object.keys(rows.at(0) ?? {}).map((name) => [name, ...rows.map((row) => cell(row[name]))]);
  const width = (column: number): number => Math.max(...lines.map((line) => line[column].length));
  return lines.map((line) =>
    line.map((text, column) => (column === 0 ? text.padEnd(width(0)) : text.padStart(width(column)))).join('  '),
  );
}

/** One part's results, for a person. */
export function formatMeasurement(heading: string, { rows, summary, notes = [], faults }: Measurement): string {
  const verdict = faults.length === 0 ? ['The answers pass their checks.'] : faults.map((fault) => `WRONG: ${fault}`);
  const blocks = [[heading], table(rows), table(summary ? [summary] : []), [...notes, ...verdict]];
  return blocks.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n');
}
