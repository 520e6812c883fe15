import type { Column } from '../table/columns.js';
import type { Rows } from '../table/rows.js';
import type { Table } from '../table/table.js';

/** Cuts text into rows, numbering its lines from `firstLine`, or gives undefined if any row needs more care. */
export type PlainSplitter = (text: string, firstLine: number) => Rows | undefined;

/**
 * A quick way through the regular rows that programs write. A row is plain if it has no quotes or comment, fills the
 * known columns, and past them is the same as `model`, the table's first row, which passed every check.
 */
export function plainSplitter({ columns, delimiter = ' ' }: Table<string>, model: string): PlainSplitter {
  const known = Object.values(columns).filter((column): column is Column => column !== undefined);
  const width = known.length;
  const modelCells = model.split(delimiter);
  const leading = known.every(({ index }) => index < width) && modelCells.length >= width;
  if (delimiter === ' ' || !leading || model.includes('"')) return () => undefined;
  const tail = ['', ...modelCells.slice(width)].join(delimiter);
  const title = known.find(({ index }) => index === 0)?.title;

  return (text, firstLine) => {
    if (['"', "'", '#'].some((mark) => text.includes(mark)) || text !== text.normalize()) return undefined;
    const rows: string[][] = [];
    const lines: number[] = [];
    for (let at = 0; at < text.length;) {
      let end = text.indexOf('\n', at);
      if (end < 0) end = text.length;
      const cells = new Array<string>(width);
      for (let i = 0; i < width; i++) {
        let cut = text.indexOf(delimiter, at);
        if (cut < 0 || cut > end) cut = end;
        if (i < width - 1 ? cut === end : text.slice(cut, end) !== tail) return undefined;
        cells[i] = text.slice(at, cut).trim();
        at = cut + 1;
      }
      if (cells[0] === '' || cells[0] === title) return undefined;
      lines.push(firstLine + rows.length);
      rows.push(cells);
      at = end + 1;
    }
    return { rows, lines };
  };
}
