import type { InputError } from '@pathloom/routing-model';
import { distance } from 'fastest-levenshtein';
import { quote, type Source } from './source.js';

/** Up to three of the names, those most like `name` first. */
function nearestNames(name: string, names: Iterable<string>): string[] {
  const fold = (text: string): string => text.slice(0, 100).normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const wanted = fold(name);
  return Array.from(names, (known) => {
    const folded = fold(known);
    const edits = distance(wanted, folded) / Math.max(wanted.length, folded.length, 1);
    return { known, score: wanted.length > 2 && folded.includes(wanted) ? edits / 4 : edits };
  })
    .sort((a, b) => a.score - b.score)
    .filter(({ score }, rank, all) => rank < 3 && score <= all[0].score + 0.2)
    .map(({ known }) => known);
}

/** The error for a name that matches no node of `where`. */
export function unknownNode(
  source: Source,
  name: string,
  names: Iterable<string>,
  where: string,
  line?: number,
): InputError {
  const nearest = nearestNames(name, names).map(quote).join(', ');
  const advice = nearest === '' ? 'Add the node.' : `Correct the name, or add the node. Nearest: ${nearest}.`;
  return source.error(`there is no node ${quote(name)} in ${where}`, advice, line);
}
