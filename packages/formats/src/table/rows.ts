import { countLineFeeds, type Source } from '../text/source.js';

/** Rows of cells, and the line on which each begins. */
export interface Rows {
  rows: string[][];
  lines: number[];
}

/** Where the rows of a table are, and how they are cut. */
export interface Layout {
  delimiter: string;
  /** The line of the header. Above it, a stray quote is text. */
  line?: number;
  /** Reads at most this many rows, and takes a stray quote as text: for trying out a delimiter. */
  sample?: number;
}

const BLANK_DELIMITED = / *(?:"((?:[^"\n]|"")*)"|([^ ]+))/g;

/**
 * Splits delimited text as RFC 4180 does, leaving out rows with nothing in them. Unquoted cells are trimmed.
 * A space as the delimiter stands for any run of spaces.
 */
export function splitRows(source: Source, { delimiter, sample, line: headerLine = 1 }: Layout): Rows {
  const { text } = source;
  const rows: string[][] = [];
  const lines: number[] = [];
  for (let at = 0, line = 1; at < text.length && rows.length !== sample; line++) {
    let end = text.indexOf('\n', at);
    if (end < 0) end = text.length;
    const plain = text.slice(at, end);
    const first = line;
    let cells: string[];
    if (delimiter === ' ') {
      cells = Array.from(
        plain.trim().matchAll(BLANK_DELIMITED),
        (match) => match.at(1)?.replaceAll('""', '"') ?? match[2],
      );
    } else {
      const quoted = plain.includes('"') ? quotedRow(text, at, delimiter) : null;
      if (quoted === undefined && sample === undefined && line >= headerLine && !plain.startsWith('#')) {
        throw source.error(
          'a quoted cell is not closed properly',
          'Close it, and double each quote inside it. The file may be cut off.',
          line,
        );
      }
      cells = quoted?.cells ?? plainRow(plain, delimiter);
      if (quoted) {
        end = quoted.end;
        line += countLineFeeds(text.slice(at, end));
      }
    }
    at = end + 1;
    if (cells.every((cell) => cell === '')) continue;
    rows.push(cells);
    lines.push(first);
  }
  return { rows, lines };
}

function plainRow(line: string, delimiter: string): string[] {
  const cells = line.split(delimiter);
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
  return cells;
}

/** The row that starts at `at` and the offset of its end, or undefined if its quotes do not match. */
function quotedRow(text: string, at: number, delimiter: string): { cells: string[]; end: number } | undefined {
  const cells: string[] = [];
  const endsCell = (offset: number): boolean =>
    offset >= text.length || text[offset] === delimiter || text[offset] === '\n';
  for (; ; at++) {
    while (text[at] === ' ') at++;
    const start = at;
    if (text[at] === '"') {
      at = text.indexOf('"', at + 1);
      while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
      if (at < 0) return undefined;
      cells.push(text.slice(start + 1, at).replaceAll('""', '"'));
      for (at++; !endsCell(at); at++) if (text[at].trim() !== '') return undefined;
    } else {
      while (!endsCell(at)) at++;
      cells.push(text.slice(start, at).trim());
    }
    if (text[at] !== delimiter) return { cells, end: at };
  }
}
