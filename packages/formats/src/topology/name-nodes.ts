import { quote, type Source } from '../text/source.js';

/**
 * Maps each node's id to its name: its label, if it has one. All the nodes that share a label get their id after it,
 * so that a demand for the bare label cannot pick the wrong one.
 */
export function nameNodes(
  source: Source,
  nodes: readonly { id: string; line: number }[],
  label: (row: number) => string | undefined,
): Map<string, string> {
  const wanted = nodes.map(({ id }, row) => label(row) ?? id);
  const uses = new Map<string, number>();
  for (const name of wanted) uses.set(name, (uses.get(name) ?? 0) + 1);
  const names = new Map<string, string>();
  for (const [row, { id, line }] of nodes.entries()) {
    if (names.has(id)) throw source.error(`the node id ${quote(id)} is used twice`, 'Give each node its own id.', line);
    let name = wanted[row];
    if (uses.get(name) !== 1) {
      while (uses.has(name)) name += `#${id}`;
      source.warn('repeated-labels', 'Nodes that share a label were named label#id.', line, name);
    }
    names.set(id, name);
  }
  return names;
}
