/** What the command line says about how to measure. */
export interface Settings {
  /** Timed runs of Pathloom, of which the median counts. */
  repeats: number;
  /** Timed runs of each baseline, of which the median counts. */
  baselineRepeats: number;
  /** Names of inputs, in place of each part's own choice. */
  inputs?: string[];
}

/** Figures by name. A name ends with its unit, and null stands for a figure that could not be taken. */
export type Figures = Record<string, string | number | null>;

/** What one part measured. */
export interface Measurement {
  /** One for each input, all with the same names. */
  rows: Figures[];
  /** Figures over all rows. */
  summary?: Figures;
  /** What was left out, and why. */
  notes?: string[];
  /** Wrong answers. Any of these fails the run. */
  faults: string[];
}

/** The default export of a file `suites/<suite>/<part>.ts`. */
export interface Part {
  title: string;
  measure(settings: Settings): Promise<Measurement>;
}
