import type { UserGroup } from '@pathloom/routing-model';
import { NumberReader, textReader } from '../table/cells.js';
import { readTable } from '../table/table.js';
import { RATE } from '../text/measures.js';
import { quote, type Source } from '../text/source.js';
import { requiredColumn, requiredNames } from './names.js';
import type { DeploymentReadOptions } from './options.js';
import { present } from './present.js';
import { VOLUMES } from './tables.js';
import { utcOffsetHours } from './time-zones.js';

const TOTAL = /^(?:grand )?(?:totals?|sum):?$/i;

/** Reads `volumes.csv` as user groups with no ingresses yet, by name. */
export function readVolumes(source: Source, { rateUnit }: DeploymentReadOptions): Map<string, UserGroup> {
  const table = readTable(source, VOLUMES);
  const { columns, lines } = table;
  const name = requiredNames(table, VOLUMES, 'group');
  const rate = new NumberReader(table, [columns.rate]).quantities(requiredColumn(table, VOLUMES, 'rate'), {
    what: 'rate',
    measure: RATE,
    flag: '--rate-unit',
    unit: rateUnit,
  });
  const trafficClass = textReader(table, columns.trafficClass);
  const timezone = textReader(table, columns.timezone);
  const offsets = new Map<string, number>();
  const offset = (row: number): number | undefined => {
    const zone = timezone(row);
    if (zone === undefined) return undefined;
    const hours = offsets.get(zone) ?? utcOffsetHours(zone);
    offsets.set(zone, hours);
    if (!Number.isNaN(hours)) return hours;
    const advice = 'Give an offset such as -8 or +05:30, or a name such as Europe/Paris.';
    throw source.error(`${quote(zone)} is not a time zone, or could be several`, advice, lines[row]);
  };

  const groups = new Map<string, UserGroup>();
  let totalMbps = 0;
  for (const [row, line] of lines.entries()) {
    const [id, rateMbps] = [name(row), rate(row)];
    if (rateMbps === undefined) {
      throw source.error(`the user group ${quote(id)} has no rate`, 'Give one, or 0 if it sends nothing.', line);
    }
    const isLast = row > 0 && row === lines.length - 1;
    if (isLast && !table.stamped && TOTAL.test(id) && Math.abs(rateMbps - totalMbps) <= 0.01 * totalMbps) {
      source.warn('skipped-totals', 'The last row is the sum of the others, and was skipped.', line, id);
      continue;
    }
    totalMbps += rateMbps;
    const fields = present({ trafficClass: trafficClass(row), utcOffsetHours: offset(row) });
    const earlier = groups.get(id);
    if (!earlier) groups.set(id, { id, rateMbps, ingresses: [], latenciesMs: [], ...fields });
    else if (earlier.trafficClass === fields.trafficClass && earlier.utcOffsetHours === fields.utcOffsetHours) {
      earlier.rateMbps += rateMbps;
      source.warn('repeated-groups', 'Some user groups are listed again. Their rates were added up.', line, id);
    } else {
      const problem = `the user group ${quote(id)} is listed again with another class or time zone`;
      throw source.error(problem, 'A group has one of each. Make it two groups, here and in the latencies.', line);
    }
  }
  return groups;
}
