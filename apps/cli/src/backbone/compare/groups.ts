import { type Comparison, type ComparisonRow, type SchemeSummary, summarizeSchemes } from '@pathloom/ldr';

/** What a comparison can sweep. */
export const SETTINGS = ['headroom', 'load', 'locality'] as const;
/** Networks above this LLPD are those with many short paths, which the schemes differ most on. */
const HIGH_LLPD = 0.5;

/** The runs of one setting. In a study, those on networks of low and of high path diversity are apart. */
export interface Group extends Pick<ComparisonRow, (typeof SETTINGS)[number]> {
  llpd?: 'low' | 'high';
  networks: number;
  schemes: SchemeSummary[];
}

export function groupRuns({ networks, rows }: Comparison): Group[] {
  const bands = new Map(
    networks.map(({ name, llpd }) => [name, llpd === null ? undefined : llpd > HIGH_LLPD ? 'high' : 'low'] as const),
  );
  const groups = new Map<string, ComparisonRow[]>();
  const lowFirst = rows.toSorted(
    (a, b) => Number(bands.get(a.network) === 'high') - Number(bands.get(b.network) === 'high'),
  );
  for (const row of lowFirst) {
    const key = JSON.stringify([bands.get(row.network), ...SETTINGS.map((setting) => row[setting])]);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()].map((own) => {
    const [{ network, headroom, load, locality }] = own;
    const count = new Set(own.map((row) => row.network)).size;
    return { llpd: bands.get(network), headroom, load, locality, networks: count, schemes: summarizeSchemes(own) };
  });
}

/** `LLPD above 0.5 (7 networks), load 0.77, locality 1`. */
export function nameGroup({ llpd, networks, headroom, load, locality }: Group): string {
  const parts = [
    llpd && `LLPD ${llpd === 'high' ? 'above' : 'up to'} ${HIGH_LLPD} (${networks})`,
    load === null ? 'traffic as given' : `load ${load}`,
    headroom > 0 && `headroom ${headroom}`,
    locality > 0 && `locality ${locality}`,
  ];
  return parts.filter(Boolean).join(', ');
}
