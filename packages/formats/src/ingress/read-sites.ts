import type { Site } from '@pathloom/routing-model';
import { NumberReader } from '../table/cells.js';
import { readTable } from '../table/table.js';
import { DELAY, RATE } from '../text/measures.js';
import { quote, type Source } from '../text/source.js';
import { requiredNames } from './names.js';
import type { DeploymentReadOptions } from './options.js';
import { present } from './present.js';
import { SITES } from './tables.js';

/** Reads `sites.csv`, by name. */
export function readSites(source: Source, { capacityUnit, delayUnit }: DeploymentReadOptions): Map<string, Site> {
  const table = readTable(source, SITES);
  const { columns } = table;
  const numbers = new NumberReader(table, [columns.capacity, columns.cost, columns.egress]);
  const name = requiredNames(table, SITES, 'site');
  const capacity = numbers.quantities(columns.capacity, {
    what: 'capacity',
    measure: RATE,
    flag: '--capacity-unit',
    unit: capacityUnit,
  });
  const cost = numbers.quantities(columns.cost, { what: 'cost' });
  const egress = numbers.quantities(columns.egress, {
    what: 'latency',
    measure: DELAY,
    flag: '--delay-unit',
    unit: delayUnit,
  });
  const latitude = numbers.degrees(columns.latitude, 'latitude');
  const longitude = numbers.degrees(columns.longitude, 'longitude');

  const sites = new Map<string, Site>();
  for (const [row, line] of table.lines.entries()) {
    const id = name(row);
    if (sites.has(id)) throw source.error(`the site ${quote(id)} is listed twice`, 'Remove or rename one.', line);
    const fields = {
      capacityMbps: capacity(row),
      cost: cost(row),
      egressMs: egress(row),
      latitude: latitude(row),
      longitude: longitude(row),
    };
    sites.set(id, { id, ...present(fields) });
  }
  const all = [...sites.values()];
  for (const [field, code, message] of [
    ['capacityMbps', 'unlimited-sites', 'Some sites have no capacity, and so no limit.'],
    ['cost', 'free-sites', 'Some sites have no cost, and were taken to cost nothing.'],
  ] as const) {
    if (all.every((site) => site[field] === undefined)) continue;
    for (const [row, site] of all.entries()) {
      if (site[field] === undefined) source.warn(code, message, table.lines[row], site.id);
    }
  }
  return sites;
}
