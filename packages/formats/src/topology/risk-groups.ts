/** Joins a link's shared-risk groups with `|`, putting a backslash before any `|` or `\` in a name. */
export function joinRiskGroups(groups: readonly string[] = []): string {
  return groups.map((group) => group.replace(/[|\\]/g, '\\$&')).join('|');
}

/** Undoes {@link joinRiskGroups}. */
export function splitRiskGroups(text: string): string[] {
  const groups = [''];
  for (const [piece] of text.matchAll(/\\[|\\]|[|\\]|[^|\\]+/g)) {
    if (piece === '|') groups.push('');
    else groups[groups.length - 1] += piece.length === 2 && piece.startsWith('\\') ? piece[1] : piece;
  }
  return groups.filter((group) => group !== '');
}
