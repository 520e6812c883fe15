/** Cells that already start with apostrophes get one more, so that taking one off always restores the text. */
const FORMULA = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\n\r])/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export function neutralise(cell: string): string {
  return FORMULA.test(cell) ? `'${cell}` : cell;
}

/** Undoes {@link neutralise}. */
export function restore(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
