import type { Source } from '../text/source.js';
import { type LinkDraft, pairKey } from './draft.js';

/** The two directions of one circuit. */
export type Circuit = [LinkDraft, LinkDraft];

/** Pairs one-way links with opposite ones: first those that are alike, then the rest in the order of the file. */
export function inferCircuits(links: readonly LinkDraft[]): Circuit[] {
  const circuits: Circuit[] = [];
  const single = new Set(links);
  const likenesses = [
    (link: LinkDraft): string => JSON.stringify([link.capacityMbps, link.delayMs, link.igpWeight, link.riskGroups]),
    (link: LinkDraft): string => JSON.stringify([link.capacityMbps]),
    (): string => '',
  ];
  for (const likeness of likenesses) {
    const waiting = new Map<string, { queue: LinkDraft[]; next: number }>();
    for (const link of single) {
      const traits = likeness(link);
      const opposite = waiting.get(traits + pairKey(link.target, link.source));
      if (opposite && opposite.next < opposite.queue.length) {
        const first = opposite.queue[opposite.next++];
        circuits.push([first, link]);
        single.delete(first);
        single.delete(link);
      } else {
        const key = traits + pairKey(link.source, link.target);
        const same = waiting.get(key);
        if (same) same.queue.push(link);
        else waiting.set(key, { queue: [link], next: 0 });
      }
    }
  }
  return circuits;
}

/** Pairs the one-way links that the file itself pairs. A link whose partner was deleted stays one-way. */
export function statedCircuits(source: Source, links: readonly LinkDraft[]): Circuit[] {
  const circuits = new Map<string, Circuit>();
  const firsts = new Map<string, LinkDraft>();
  for (const link of links) {
    if (link.pair === undefined) continue;
    const first = firsts.get(link.pair);
    if (!first) firsts.set(link.pair, link);
    else if (circuits.has(link.pair) || first.source !== link.target || first.target !== link.source) {
      throw source.error(
        `this link is paired with the one on line ${first.line}, but is not its one opposite direction`,
        'Correct or remove its "pair" or "reverse".',
        link.line,
      );
    } else circuits.set(link.pair, [first, link]);
  }
  return [...circuits.values()];
}
