import type { DemandDraft } from '../demands/draft.js';
import { rateQuantity } from '../demands/demand-rows.js';
import type { DemandOptions } from '../options.js';
import { NumberReader } from '../table/cells.js';
import { restore } from '../table/formula.js';
import { splitRows } from '../table/rows.js';
import { findHeader, type Header } from '../table/table.js';
import { RATE } from '../text/measures.js';
import { unknownNode } from '../text/nearest-names.js';
import { quote, type Source } from '../text/source.js';

const TOTAL = /^(?:(?:grand )?totals?|sum)$/i;

function fold(name: string): string {
  return name.trim().normalize().toLowerCase();
}

/** Finds the row that names the columns of a square table: most rows below it start with one of its names. */
export function findMatrixHeader(source: Source): Header | undefined {
  return findHeader(source, (cells, below) => {
    const names = new Set(cells.filter((cell) => cell !== '').map(fold));
    if (below.length === 0 || below[0].length < 3 || names.size < cells.findLastIndex((cell) => cell !== ''))
      return false;
    const matching = new Set(below.map((row) => fold(row[0])).filter((name) => names.has(name)));
    // In a list of links or demands, the second column holds names too.
    const isList = below.filter((row) => /^\p{L}/u.test(row.at(1) ?? '')).length === below.length;
    return !isList && names.size >= 2 && matching.size >= Math.max(Math.min(2, below.length), below.length / 2);
  });
}

/** Reads a square table with a row for each source and a column for each target. An empty cell is no demand. */
export function readMatrix(source: Source, options: DemandOptions): DemandDraft {
  const header = findMatrixHeader(source);
  if (!header)
    throw source.error(
      'no square matrix was found',
      'Name the targets in the first row, and the same nodes as sources in the first column.',
      1,
    );
  const all = splitRows(source, header);
  const start = all.lines.indexOf(header.line) + 1;
  const table = {
    source,
    delimiter: header.delimiter,
    stamped: false,
    rows: all.rows.slice(start),
    lines: all.lines.slice(start),
  };
  for (const cells of table.rows) for (let i = 0; i < cells.length; i++) cells[i] = source.tidy(cells[i]);

  // R leaves the corner cell out.
  const hasCorner =
    header.cells[0] === '' ||
    table.rows[0].length <= header.cells.length ||
    !table.rows.some((cells) => cells[0] === header.cells[0]);
  const titles = (hasCorner ? header.cells : ['', ...header.cells]).map((cell) => restore(source.tidy(cell)));
  while (titles.at(-1) === '') titles.pop();
  for (const [row, cells] of table.rows.entries()) {
    if (cells.length < titles.length || cells.slice(titles.length).some((cell) => cell !== '')) {
      throw source.error(
        `the row has ${cells.length} cells and the header has ${titles.length}`,
        'Give each row a cell for every target. The file may be cut off.',
        table.lines[row],
      );
    }
  }
  const sources = table.rows.map((cells) => restore(cells[0]));
  // A header in other letter case names the same nodes, unless case is all that tells two rows apart.
  const spellings = new Map(sources.map((name) => [fold(name), name]));
  const targets = titles
    .slice(1)
    .map((name) => (spellings.size === sources.length && spellings.get(fold(name))) || name);
  for (const names of [sources, targets]) {
    if (TOTAL.test(names[names.length - 1]))
      source.warn('skipped-totals', 'The totals in the last row or column were left out.', undefined, names.pop());
  }
  checkSquare(source, sources, targets, table.lines, header.line);

  const unit = statedUnit([titles[0], ...all.rows.slice(0, start - 1).flat()]);
  const columns = targets.map((name, i) => ({ index: i + 1, name, title: titles[0], unit }));
  const numbers = new NumberReader(table, columns);
  const rates = columns.map((column) => numbers.quantities(column, rateQuantity(options)));
  // A corner such as `to\from` says that the rows are the targets.
  const transposed = /^(?:to|target|dest\w*|dst)\W+(?:from|source|src)/i.test(titles[0]);
  if (transposed) {
    const advice = 'Empty the corner cell if they are the sources.';
    source.warn(
      'transposed-matrix',
      `The corner ${quote(titles[0])} was taken to mean that rows are targets. ${advice}`,
      header.line,
    );
  }
  const draft: DemandDraft = { demands: [], lines: [] };
  for (const [row, from] of sources.entries()) {
    for (const [column, target] of targets.entries()) {
      const rateMbps = from === target && !/\d/.test(table.rows[row][column + 1]) ? undefined : rates[column](row);
      if (rateMbps === undefined) continue;
      draft.demands.push(transposed ? { source: target, target: from, rateMbps } : { source: from, target, rateMbps });
      draft.lines.push(table.lines[row]);
    }
  }
  const places = new Map(sources.map((name, place) => [name, place]));
  const sides = draft.demands
    .filter(({ source: from, target, rateMbps }) => rateMbps > 0 && from !== target)
    .map(({ source: from, target }) => (places.get(from) ?? 0) < (places.get(target) ?? 0));
  if (sides.length > 1 && sides.every((side) => side === sides[0])) {
    const advice = 'If traffic flows both ways, fill in the other half.';
    source.warn(
      'triangular-matrix',
      `Only half of the matrix has traffic, and it was read as one-way. ${advice}`,
      header.line,
    );
  }
  return draft;
}

function checkSquare(source: Source, sources: string[], targets: string[], lines: number[], headerLine: number): void {
  const columns = new Set(targets);
  if (columns.size < targets.length)
    throw source.error('the header names a node twice', 'Give each node one column.', headerLine);
  const rows = new Set<string>();
  for (const [row, name] of sources.entries()) {
    if (!columns.has(name)) throw unknownNode(source, name, targets, 'the header of the matrix', lines[row]);
    if (rows.has(name))
      throw source.error(`node ${quote(name)} has a second row`, 'Give each node one row.', lines[row]);
    rows.add(name);
  }
  const missing = targets.find((name) => !rows.has(name));
  if (missing !== undefined)
    throw source.error(
      `node ${quote(missing)} has a column but no row`,
      'Add its row, or remove the column. The file may be cut off.',
      lines.at(-1),
    );
}

/** A unit such as `Gbps` in the corner cell or the title. */
function statedUnit(cells: readonly string[]): string | undefined {
  return cells
    .flatMap((cell) => cell.split(/[\s()[\],;:_]+/))
    .find((word) => /(?:ps|\/s|\/sec)$/i.test(word) && RATE.unit(word.toLowerCase()));
}
