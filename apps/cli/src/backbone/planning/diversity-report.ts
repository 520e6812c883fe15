import type { PathDiversity } from '@pathloom/ldr';
import type { Report, Section } from '@pathloom/report';
import type { Network } from '@pathloom/routing-model';
import { warningNotes } from '../../output/report-file.js';
import { percent, whole } from '../../output/text.js';
import { networkMap, type NetworkMapOptions } from '../network-map.js';
import { type DiversitySummary, diversityVerdict } from './diversity-summary.js';
import type { Subject } from './subject.js';

/** Colours a map by how many pairs cannot be routed round each link. Parallel links share their figure. */
export function blockedPairsScale(
  network: Network,
  { links }: PathDiversity,
): Pick<NetworkMapOptions, 'scale' | 'value'> {
  const blocked = new Map(
    links.flatMap(({ source, target, blockedPairs }) =>
      network.outEdges(source, target).map((key) => [key, blockedPairs] as const),
    ),
  );
  return { scale: { label: 'Pairs with no detour', unit: 'count' }, value: (key) => blocked.get(key) };
}

/** The distribution of APA over all pairs, for each named result. */
export function apaDistribution(results: Record<string, PathDiversity>): Section {
  return {
    kind: 'distribution',
    title: 'Alternate path availability',
    text: "A pair's APA is the share of the links on its shortest path that it can be routed round. Further right is better.",
    x: { label: 'APA', unit: 'percent' },
    of: 'pairs',
    series: Object.entries(results).map(([name, { pairs }]) => ({ name, values: pairs.map(({ apa }) => apa) })),
  };
}

/** The page for `backbone diversity`. */
export function diversityReport(subject: Subject, result: PathDiversity, summary: DiversitySummary): Report {
  const { name, network, heading, warnings } = subject;
  const [finding, ...details] = diversityVerdict(summary);
  const links: Section = {
    kind: 'table',
    title: 'Hardest links to avoid',
    columns: [
      { label: 'From' },
      { label: 'To' },
      { label: 'Pairs that cross it', unit: 'count' },
      { label: 'With no detour', unit: 'count' },
    ],
    rows: summary.worstLinks.map((link) => [link.source, link.target, link.crossingPairs, link.blockedPairs]),
  };
  const pairs: Section = {
    kind: 'table',
    title: 'Worst-served pairs',
    columns: [
      { label: 'From' },
      { label: 'To' },
      { label: 'APA', unit: 'percent' },
      { label: 'Hops', unit: 'count' },
      { label: 'Delay', unit: 'ms' },
    ],
    rows: summary.worstPairs.map((pair) => [pair.source, pair.target, pair.apa, pair.hops, pair.delayMs]),
  };
  return {
    title: `Path diversity of ${name}`,
    finding,
    subject: heading,
    figures: [
      { label: 'LLPD', value: summary.llpd.toFixed(3), note: '0 for a tree; 1 is the most' },
      { label: 'Mean APA', value: percent(summary.meanApa) },
      {
        label: 'Pairs below the threshold',
        value: whole(summary.pairCount * (1 - summary.llpd)),
        note: `of ${whole(summary.pairCount)}`,
      },
    ],
    sections: [
      networkMap(network, {
        title: 'Where detours are lacking',
        text: details.join(' '),
        ...blockedPairsScale(network, result),
      }),
      apaDistribution({ [name]: result }),
      ...[links, pairs].filter(({ rows }) => rows.length > 0),
    ],
    notes: warningNotes(warnings),
  };
}
