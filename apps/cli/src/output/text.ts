/** Shows control characters as escapes, so that a name in a user's file cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (mark) => {
    return `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

export function whole(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `3 links`, `1 link`. */
export function counted(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** To one decimal, or to two figures if it is smaller than that. */
export function percent(fraction: number): string {
  if (!Number.isFinite(fraction)) return '-';
  const value = Math.abs(fraction) < 1e-9 ? 0 : 100 * fraction;
  return `${Math.abs(value) >= 1 || value === 0 ? Number(value.toFixed(1)) : Number(value.toPrecision(2))}%`;
}

export function milliseconds(delayMs: number): string {
  return `${Number(delayMs.toPrecision(4))} ms`;
}

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[], most = 5): string {
  const shown = names.slice(0, most).join(', ');
  return names.length > most ? `${shown} and ${whole(names.length - most)} more` : shown;
}

/** Lines with the first column to the left and the others to the right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return cells.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join('   ')
      .trimEnd(),
  );
}
