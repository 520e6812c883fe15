import type { DiversityOptions, LinkDiversity, PairDiversity, PathDiversity } from '@pathloom/ldr';
import { counted, milliseconds, percent, table, whole } from '../../output/text.js';

const ROWS_SHOWN = 5;

/** What `--json` prints of a network's path diversity. */
export interface DiversitySummary extends Required<DiversityOptions> {
  llpd: number;
  meanApa: number;
  pairCount: number;
  disconnectedPairs: number;
  undecided: number;
  /** Connected pairs below the threshold: least APA first, then most hops. */
  worstPairs: PairDiversity[];
  /** Links that some pair cannot be routed round, by the number of such pairs. */
  worstLinks: LinkDiversity[];
}

/** The figures, with no more than `most` of the worst pairs and links. */
export function summarizeDiversity(
  { llpd, pairs, links, undecided }: PathDiversity,
  { stretchLimit, apaThreshold }: Required<DiversityOptions>,
  most: number,
): DiversitySummary {
  const connected = pairs.filter(({ hops }) => hops > 0);
  const poor = connected.filter(({ apa }) => apa < apaThreshold);
  const blocking = links.filter(({ blockedPairs }) => blockedPairs > 0);
  return {
    llpd,
    stretchLimit,
    apaThreshold,
    meanApa: pairs.reduce((sum, { apa }) => sum + apa, 0) / (pairs.length || 1),
    pairCount: pairs.length,
    disconnectedPairs: pairs.length - connected.length,
    undecided,
    worstPairs: poor.sort((a, b) => a.apa - b.apa || b.hops - a.hops).slice(0, most),
    worstLinks: blocking.sort((a, b) => b.blockedPairs - a.blockedPairs).slice(0, most),
  };
}

/** What the figures mean, most important first. */
export function diversityVerdict(summary: DiversitySummary): string[] {
  const { llpd, stretchLimit, apaThreshold, disconnectedPairs } = summary;
  const worst = summary.worstLinks.at(0);
  const lines = [
    `LLPD is ${llpd.toFixed(3)}: ${percent(llpd)} of pairs can be routed round at least ${percent(apaThreshold)} ` +
      `of the links on their shortest path, for at most ${percent(stretchLimit - 1)} more delay.`,
  ];
  if (worst) {
    const { source, target, blockedPairs } = worst;
    lines.push(
      `The hardest link to avoid is ${source} to ${target}, with no such detour for ${counted(blockedPairs, 'pair')}.`,
    );
  }
  if (disconnectedPairs > 0)
    lines.push(`There is no path for ${counted(disconnectedPairs, 'pair')}, counted as APA 0.`);
  return lines;
}

/** Path diversity for a person. */
export function describeDiversity(summary: DiversitySummary): string[] {
  const block = (header: string[], rows: string[][]): string[] =>
    rows.length > 0 ? [...table([header, ...rows.slice(0, ROWS_SHOWN)]), ''] : [];
  return [
    ...block(
      ['Worst-served pairs', 'APA', 'Hops', 'Delay'],
      summary.worstPairs.map(({ source, target, apa, hops, delayMs }) => {
        return [`${source} to ${target}`, percent(apa), whole(hops), milliseconds(delayMs ?? 0)];
      }),
    ),
    ...block(
      ['Hardest links to avoid', 'Pairs that cross it', 'With no detour'],
      summary.worstLinks.map(({ link, crossingPairs, blockedPairs }) => [
        link,
        whole(crossingPairs),
        whole(blockedPairs),
      ]),
    ),
    ...diversityVerdict(summary),
  ];
}
