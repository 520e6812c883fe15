import { type Coordinates, fibreDelayMs, greatCircleKm } from '@pathloom/routing-model';
import type { Source } from '../text/source.js';
import { type LinkDraft, linkName, type NodeDraft } from './draft.js';
import { findNeighbours } from './neighbours.js';
import { placeAmongNeighbours } from './place-nodes.js';

const FALLBACK_MS = 1;

/** Gives each link that has no delay the user's default, else that of the distance between its ends, else 1 ms. */
export function fillDelays(
  source: Source,
  nodes: ReadonlyMap<string, NodeDraft>,
  links: readonly LinkDraft[],
  defaultMs: number | undefined,
): void {
  for (const link of links) link.delayMs ??= defaultMs;
  const missing = links.filter((link) => link.delayMs === undefined);
  if (missing.length === 0) return;

  const places = new Map<string, Coordinates>();
  for (const [name, { latitude, longitude }] of nodes) {
    if (latitude !== undefined && longitude !== undefined) places.set(name, { latitude, longitude });
  }
  const placed = placeAmongNeighbours(places, findNeighbours(nodes.keys(), links));
  const needed = new Set(missing.flatMap((link) => [link.source, link.target]));
  for (const [name, node] of nodes) {
    const place = placed.get(name);
    if (!place || !needed.has(name)) continue;
    places.set(name, place);
    Object.assign(node, place);
    source.warn(
      'guessed-coordinates',
      'Nodes with no coordinates were placed among their neighbours. Give them in a table with --nodes.',
      undefined,
      name,
    );
  }

  for (const link of missing) {
    const [from, to] = [places.get(link.source), places.get(link.target)];
    link.delayMs = from && to ? fibreDelayMs(greatCircleKm(from, to)) : FALLBACK_MS;
    const [code, message] =
      from && to
        ? [
            'delay-from-distance',
            'Links with no delay got that of the great-circle distance at 200 km/ms. Set --default-delay to replace it.',
          ]
        : [
            'guessed-delay',
            `Links with no delay and no coordinates got ${FALLBACK_MS} ms. Set --default-delay, or give coordinates with --nodes.`,
          ];
    source.warn(code, message, link.line, linkName(link));
  }
}
