import type { DelayUnit, RateUnit } from '@pathloom/routing-model';

/** The formats that a topology is read from. */
export const TOPOLOGY_FORMATS = [
  'csv',
  'graphml',
  'gml',
  'repetita',
  'sndlib',
  'sndlib-xml',
  'node-link',
  'graphology',
] as const;

/** The formats that demands are read from. `csv` is a list and `matrix` a square table. */
export const DEMAND_FORMATS = ['csv', 'matrix', 'json', 'repetita', 'sndlib', 'sndlib-xml', 'node-link'] as const;

/** One of {@link TOPOLOGY_FORMATS}. */
export type TopologyFormat = (typeof TOPOLOGY_FORMATS)[number];

/** One of {@link DEMAND_FORMATS}. */
export type DemandFormat = (typeof DEMAND_FORMATS)[number];

/** How to read any text file. */
export interface TextOptions {
  /** The name to give in messages. The format is told from the content, never from this. */
  file?: string;
  /** A WHATWG label such as `windows-1250`. A byte-order mark overrides it. */
  encoding?: string;
  /** The decimal mark, which settles whether `1,234` is about one or about a thousand. */
  decimal?: '.' | ',' | 'point' | 'comma';
}

/** How to read a topology. */
export interface TopologyOptions extends TextOptions {
  format?: TopologyFormat;
  /** A table of nodes, with any of `latitude`, `longitude`, `site` and `slice`. */
  nodes?: { input: string | Uint8Array; file?: string };
  /** Takes each link as one direction, where the file does not say. */
  oneWay?: boolean;
  /** The unit of capacities that state none. */
  capacityUnit?: RateUnit;
  /** The unit of delays that state none. */
  delayUnit?: DelayUnit;
  /** The unit of demands that state none, where the file holds demands too. */
  rateUnit?: RateUnit;
  /** The capacity of each link that has none. */
  defaultCapacityMbps?: number;
  /** The delay of each link that has none, in place of one worked out from coordinates. */
  defaultDelayMs?: number;
}

/** How to read demands. */
export interface DemandOptions extends TextOptions {
  format?: DemandFormat;
  /** The unit of rates that state none. */
  rateUnit?: RateUnit;
  /** The sample to take from a list with a `time` column. By default, the one with the most traffic. */
  time?: string | number;
}
