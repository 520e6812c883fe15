import type { InputError } from '@pathloom/routing-model';
import { readTable, type Table, type TableShape } from '../table/table.js';
import { countLineFeeds, Source } from '../text/source.js';
import { plainSplitter } from './plain-rows.js';

/** Short enough that a piece's cells are collected while they are young, which costs next to nothing. */
const PIECE_LENGTH = 1 << 18;
/** A warning about millions of rows need not name them all. */
const MOST_ITEMS = 100;

/** Raises a warning that lists its first hundred items. */
export function warnOfRow(source: Source, code: string, message: string, line?: number, item?: string): void {
  const listed = source.warnings.find((warning) => warning.code === code)?.items?.length ?? 0;
  if (listed < MOST_ITEMS) source.warn(code, message, line, item);
}

/**
 * Reads a table a few thousand rows at a time, since the cells of millions would take gigabytes. Each piece is parsed
 * below a copy of the file's top, up to its first row, so that all get the same header, stamp and checks. A piece's
 * `lines` and `source` go together: its errors and warnings reach `source` with the lines of the whole file.
 */
export function* readPieces<Name extends string>(source: Source, shape: TableShape<Name>): Generator<Table<Name>> {
  const { text } = source;
  let at = pieceEnd(text, text.search(/\S/));
  const opening = text.slice(0, at);
  const first = readTable(at === text.length ? source : new Piece(source, opening, 0, 0), shape);
  yield first;

  const topLines = first.lines[0] + countLineFeeds(first.rows[0].join(''));
  const lines = opening.split('\n', topLines);
  const top = `${lines.join('\n')}\n`;
  const splitPlain = plainSplitter(first, lines.slice(first.lines[0] - 1).join('\n'));
  for (let linesBefore = countLineFeeds(opening); at < text.length;) {
    const body = text.slice(at, pieceEnd(text, at));
    const plain = splitPlain(body, topLines + 1);
    const piece = new Piece(source, plain ? top : top + body, topLines, linesBefore);
    if (plain) yield { ...first, ...plain, source: piece };
    else {
      const table = readTable(piece, shape);
      yield { ...table, rows: table.rows.slice(1), lines: table.lines.slice(1) };
    }
    linesBefore += plain?.rows.length ?? countLineFeeds(body);
    at += body.length;
  }
}

/** The end of a line outside quotes, about a piece's length on. The last piece is never a short one. */
function pieceEnd(text: string, start: number): number {
  if (text.length - start < 2 * PIECE_LENGTH) return text.length;
  let quotes = 0;
  for (let from = start, end = text.indexOf('\n', start + PIECE_LENGTH); end >= 0; end = text.indexOf('\n', end + 1)) {
    const part = text.slice(from, end);
    for (let at = part.indexOf('"'); at >= 0; at = part.indexOf('"', at + 1)) quotes++;
    // A quote that stays open for this long is part of a name.
    if (quotes % 2 === 0 || end - start > 2 * PIECE_LENGTH) return end + 1;
    from = end;
  }
  return text.length;
}

class Piece extends Source {
  constructor(
    private readonly whole: Source,
    text: string,
    private readonly topLines: number,
    private readonly linesBefore: number,
  ) {
    super(text, { file: whole.file, decimal: whole.decimal });
  }

  override error(problem: string, advice: string, line?: number): InputError {
    return this.whole.error(problem, advice, line === undefined ? line : this.lineInFile(line));
  }

  override warn(code: string, message: string, line?: number, item?: string): void {
    if (line !== undefined && line <= this.topLines) return;
    const inFile = line === undefined ? line : this.lineInFile(line);
    warnOfRow(this.whole, code, message, inFile, item === `line ${line ?? ''}` ? `line ${inFile ?? ''}` : item);
  }

  private lineInFile(line: number): number {
    return line <= this.topLines ? line : line - this.topLines + this.linesBefore;
  }
}
