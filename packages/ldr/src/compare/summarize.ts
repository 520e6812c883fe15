import { quantile, quantiles } from '@pathloom/routing-model';
import type { SchemeName } from '../schemes.js';
import type { ComparisonRow } from './compare-schemes.js';

/** One scheme over many runs. Each figure is the median unless it says otherwise. */
export interface SchemeSummary {
  scheme: SchemeName;
  runs: number;
  /** The share of runs in which some link was overloaded. */
  congestedRuns: number;
  congestedFraction: number;
  p90CongestedFraction: number;
  meanDelayMs: number;
  stretch: number;
  p90Stretch: number;
  maxStretch: number;
  maxUtilization: number;
  pathCount: number;
}

/** Sums up any selection of a comparison's rows, by scheme. */
export function summarizeSchemes(rows: readonly ComparisonRow[]): SchemeSummary[] {
  return [...new Set(rows.map(({ scheme }) => scheme))].map((scheme) => {
    const own = rows.filter((row) => row.scheme === scheme);
    const column = (key: keyof SchemeSummary & keyof ComparisonRow): number[] => own.map((row) => Number(row[key]));
    const [congestedFraction, p90CongestedFraction] = quantiles(column('congestedFraction'), [0.5, 0.9]);
    const [stretch, p90Stretch] = quantiles(column('stretch'), [0.5, 0.9]);
    return {
      scheme,
      runs: own.length,
      congestedRuns: own.filter(({ overloadedLinks }) => overloadedLinks > 0).length / own.length,
      congestedFraction,
      p90CongestedFraction,
      meanDelayMs: quantile(column('meanDelayMs'), 0.5),
      stretch,
      p90Stretch,
      maxStretch: quantile(column('maxStretch'), 0.5),
      maxUtilization: quantile(column('maxUtilization'), 0.5),
      pathCount: quantile(column('pathCount'), 0.5),
    };
  });
}
