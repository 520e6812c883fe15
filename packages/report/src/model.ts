/** A page. All text in it is shown as text, never as markup. */
export interface Report {
  title: string;
  /** What was found, in a sentence. The page opens with it. */
  finding: string;
  /** What was analysed, in a line. */
  subject?: string;
  /** The few figures that matter most. */
  figures?: Figure[];
  sections: Section[];
  /** Guesses and warnings, listed at the end. */
  notes?: string[];
}

/** A headline figure. */
export interface Figure {
  label: string;
  value: string;
  /** What to compare it with. */
  note?: string;
}

/** How numbers are shown. `percent` takes fractions, and `mbps` picks a prefix that suits. */
export type Unit = 'count' | 'number' | 'percent' | 'ms' | 'mbps' | 'seconds';

/** A titled part of a page. */
export type Section = { title: string; text?: string } & (
  MapSection | TableSection | DistributionSection | ChartSection | BarSection
);

/** A network drawn on a map, or by a force layout if nodes lack coordinates. */
export interface MapSection {
  kind: 'map';
  /** `group` gives a node the colour and shape of its category. Its area grows with `size`. */
  nodes: { id: string; latitude?: number; longitude?: number; group?: string; size?: number }[];
  /** What a node's `size` is. */
  sizeScale?: { label: string; unit: Unit };
  /** Directed. `value` colours a link; `marked` makes it stand out, as a proposed or a critical one. */
  links: {
    source: string;
    target: string;
    value?: number;
    capacityMbps?: number;
    delayMs?: number;
    marked?: boolean;
  }[];
  /** What `value` is. With `limit`, a link above it is shown as over the limit. */
  scale: { label: string; unit: Unit; limit?: number };
  /** What `marked` means. */
  markLabel?: string;
  /** Lets the reader choose a pair and see its paths, whose `links` are positions in the list above. */
  routes?: Iterable<{
    source: string;
    target: string;
    rateMbps: number;
    paths: { links: number[]; fraction: number }[];
  }>;
}

/** A table that the reader can sort. A column with no unit holds text. */
export interface TableSection {
  kind: 'table';
  columns: { label: string; unit?: Unit }[];
  rows: (string | number | null)[][];
}

/** An axis of a chart. */
export interface Axis {
  label: string;
  unit: Unit;
  log?: boolean;
}

/** The cumulative distribution of each series. `of` names what is counted, such as `links`. */
export interface DistributionSection {
  kind: 'distribution';
  x: Axis;
  of: string;
  series: { name: string; values: ArrayLike<number>; weights?: ArrayLike<number> }[];
}

/** Series of points, joined or not. */
export interface ChartSection {
  kind: 'lines' | 'scatter';
  x: Axis;
  y: Axis;
  series: { name: string; points: { x: number; y: number; label?: string }[] }[];
}

/** One bar for each row. */
export interface BarSection {
  kind: 'bars';
  x: Axis;
  bars: { label: string; value: number }[];
}
