import { formatRate } from '@pathloom/routing-model';
import type { Source } from '../text/source.js';
import { type LinkDraft, linkName } from './draft.js';

const FALLBACK_MBPS = 10_000;

/** Gives each link that has no capacity the user's default, else the file's median, else 10 Gbit/s. */
export function fillCapacities(source: Source, links: readonly LinkDraft[], defaultMbps: number | undefined): void {
  const missing = links.filter((link) => link.capacityMbps === undefined);
  if (missing.length === 0) return;
  const known = Float64Array.from(links.flatMap(({ capacityMbps }) => (capacityMbps ? [capacityMbps] : []))).sort();
  // The lower of two middle values is a speed that the network really has.
  const median = known.at((known.length - 1) >> 1);
  const capacityMbps = defaultMbps ?? median ?? FALLBACK_MBPS;
  const given = `${formatRate(capacityMbps)}${median === undefined ? '' : ', the median of the others'}`;
  const message = `Links with no capacity (${missing.length} of ${links.length}) got ${given}. Set --default-capacity to replace it.`;
  for (const link of missing) {
    link.capacityMbps = capacityMbps;
    if (defaultMbps === undefined) source.warn('guessed-capacity', message, link.line, linkName(link));
  }
}
