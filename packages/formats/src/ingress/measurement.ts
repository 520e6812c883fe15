import type { Advertisement, Deployment, Measurement } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';
import { textReader } from '../table/cells.js';
import type { CsvCell } from '../table/write-csv.js';
import type { Warning } from '../text/source.js';
import { groupFinder } from './group-finder.js';
import { ingressFinder } from './ingress-finder.js';
import { requiredColumn, requiredNames } from './names.js';
import { openText } from './open-text.js';
import { prefixNumbers } from './prefix-numbers.js';
import { readPieces, warnOfRow } from './read-pieces.js';
import { Sightings } from './sightings.js';
import { streamCsv } from './stream-csv.js';
import { MEASUREMENT } from './tables.js';

const NOT_SEEN = /^(?:[-–—?*]|#?n\/?a|nan|null|none|unknown|unreachable|time ?out)$/i;

/**
 * Reads a table of `user_group,prefix,ingress`: what was seen while `advertisement` was in place. It may be partial.
 * Where rows disagree the commonest wins, and a route that cannot exist is skipped, each with a warning.
 */
export function readMeasurement(
  input: string | Uint8Array,
  deployment: Deployment,
  advertisement: Advertisement,
  options: TextOptions = {},
): { measurement: Measurement; warnings: Warning[] } {
  const file = openText(input, options);
  const { userGroups, ingresses } = deployment;
  const [findGroup, findIngress] = [groupFinder(deployment), ingressFinder(deployment)];
  const ids = new Set(ingresses.map(({ id }) => id));
  const advertised = advertisement.map((over) => new Set(over));
  const limit = { count: advertisement.length, why: `the advertisement has ${advertisement.length}` };
  const sightings = new Sightings(advertisement.length, userGroups.length);

  for (const table of readPieces(file, MEASUREMENT)) {
    const { source, columns, lines } = table;
    const groupName = requiredNames(table, MEASUREMENT, 'group');
    const prefixOf = prefixNumbers(table, MEASUREMENT, limit);
    const ingressName = textReader(table, requiredColumn(table, MEASUREMENT, 'ingress'));
    for (let row = 0; row < lines.length; row++) {
      const [group, prefix, name] = [findGroup(table, row, groupName(row)), prefixOf(row), ingressName(row)];
      if (name === undefined || (NOT_SEEN.test(name) && !ids.has(name))) continue;
      const { id } = ingresses[findIngress(table, row, name, columns.site)];
      let fault: keyof typeof FAULTS | undefined;
      if (!advertised[prefix].has(id)) fault = 'unadvertised-ingresses';
      else if (!userGroups[group].ingresses.includes(id)) fault = 'unreachable-ingresses';
      else if (!sightings.add(prefix, group, id)) fault = 'conflicting-routes';
      if (fault) warnOfRow(source, fault, FAULTS[fault], lines[row], `${groupName(row)} to prefix ${prefix} via ${id}`);
    }
  }
  const routes = sightings.commonest();
  for (const [prefix, seen] of routes.entries()) {
    if (advertised[prefix].size === 0 || seen.some((route) => route !== null)) continue;
    warnOfRow(file, 'unseen-prefixes', 'No route was seen to some prefixes.', undefined, `prefix ${prefix}`);
  }
  return { measurement: { advertisement, routes }, warnings: file.warnings };
}

const FAULTS = {
  'unadvertised-ingresses':
    'Some rows have an ingress that the prefix was not advertised over, and were skipped. Check that the file is of this advertisement.',
  'unreachable-ingresses': 'Some rows have an ingress that the user group has no latency for, and were skipped.',
  'conflicting-routes': 'Some rows disagree on a route. The commonest was taken, or of equally common ones the last.',
};

/** Writes the routes that were seen as CSV, piece by piece. */
export function writeMeasurement({ routes }: Measurement, { userGroups }: Deployment): Iterable<string> {
  function* rows(): Generator<CsvCell[]> {
    for (const [group, { id }] of userGroups.entries()) {
      // Prefix 0 always has a row, so that even a measurement that saw nothing can be read back.
      for (const [prefix, seen] of routes.entries()) {
        if (prefix === 0 || seen[group] !== null) yield [id, prefix, seen[group]];
      }
    }
  }
  return streamCsv(['user_group', 'prefix', 'ingress'], rows(), MEASUREMENT.stamp);
}
