import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type DelayUnit, toMs } from '@pathloom/routing-model';

/** A path inside the folder of public data, or undefined if `PATHLOOM_DATA` is not set. */
export function dataPath(...parts: string[]): string | undefined {
  const folder = process.env.PATHLOOM_DATA;
  return folder ? resolve(folder, ...parts) : undefined;
}

/** The rows of a folder's `reference.tsv`, by column name. There are none if `PATHLOOM_DATA` is not set. */
export function readReference(folder: string): Record<string, string>[] {
  const path = dataPath(folder, 'reference.tsv');
  if (path === undefined) return [];
  const lines = readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean);
  const [header, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(header.map((name, column) => [name, cells[column]])));
}

/** A REPETITA network with its right answers. Mean delays are at load 0.77. */
export interface RepetitaCase {
  name: string;
  graphPath: string;
  demandsPath: string;
  /** Of the graph file. */
  delayUnit: DelayUnit;
  nodes: number;
  links: number;
  /** The least maximum utilization of the demands as given. */
  leastUtilization: number;
  shortestMeanDelayMs: number;
  /** With no link above 100%. */
  leastMeanDelayMs: number;
  /** With no link above 90%. */
  headroomMeanDelayMs: number;
  /** With no link above 77%. */
  minMaxMeanDelayMs: number;
}

/** The REPETITA networks of the data folder. There are none if `PATHLOOM_DATA` is not set. */
export function repetitaCases(): RepetitaCase[] {
  const folder = dataPath('backbone', 'repetita');
  if (folder === undefined) return [];
  return readReference(folder).map((row) => {
    // The Rocketfuel set, alone, gives delays in ms.
    const delayUnit = row.name.startsWith('rf') ? 'ms' : 'us';
    return {
      name: row.name,
      graphPath: resolve(folder, row.graph_file),
      demandsPath: resolve(folder, row.demands_file),
      delayUnit,
      nodes: Number(row.nodes),
      links: Number(row.links),
      leastUtilization: Number(row.u_star),
      shortestMeanDelayMs: toMs(Number(row.sp), delayUnit),
      leastMeanDelayMs: toMs(Number(row.opt_h0), delayUnit),
      headroomMeanDelayMs: toMs(Number(row.opt_h10), delayUnit),
      minMaxMeanDelayMs: toMs(Number(row.minmax), delayUnit),
    };
  });
}
