import type { Source } from '../text/source.js';
import type { NodeDraft } from './draft.js';

/** Drops every node's x and y if they are places in a drawing: the file says so, or some cannot be degrees. */
export function dropPixels(source: Source, nodes: readonly NodeDraft[], stated = false): void {
  if (
    !stated &&
    nodes.every(({ latitude = 0, longitude = 0 }) => Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)
  )
    return;
  for (const node of nodes) {
    if (node.latitude === undefined) continue;
    node.latitude = node.longitude = undefined;
    source.warn(
      'pixel-coordinates',
      'The coordinates are not degrees, and were left out. Give real ones in a table with --nodes.',
      node.line,
      node.name,
    );
  }
}
