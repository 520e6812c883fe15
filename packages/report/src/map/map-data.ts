import type { Site } from '../labels.js';

/** What the page's script needs of a map. */
export interface MapData {
  /** In the units of the drawing, but for the radius, which is in pixels. */
  nodes: Site[];
  /** The nodes, in the order in which they get labels. */
  ranking: number[];
  /** The source and target of each link. */
  ends: [number, number][];
  /** The link that has the other half of each link's line, or -1. */
  twins: number[];
  delaysMs: (number | null)[];
  /** For each source, its packed routes, or an empty string. */
  routes: string[];
}
