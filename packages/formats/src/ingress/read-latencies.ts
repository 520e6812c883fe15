import type { Ingress, UserGroup } from '@pathloom/routing-model';
import { NumberReader } from '../table/cells.js';
import { DELAY } from '../text/measures.js';
import type { Source } from '../text/source.js';
import type { Inventory } from './inventory.js';
import { requiredColumn, requiredNames } from './names.js';
import type { DeploymentReadOptions } from './options.js';
import { readPieces, warnOfRow } from './read-pieces.js';
import { LATENCIES } from './tables.js';

/** What probes write where no reply came. */
const NO_REPLY = /^(?:\*|∞|inf(?:inity)?|time ?out|timed out|unreachable|lost)$/i;

/** Reads `latencies.csv` into the inventory's user groups, and settles the names of the ingresses. */
export function readLatencies(file: Source, inventory: Inventory, { delayUnit }: DeploymentReadOptions): void {
  const reached = new Map<UserGroup, Ingress[]>();
  let group: UserGroup | undefined;
  let links: Ingress[] = [];
  for (const table of readPieces(file, LATENCIES)) {
    const { source, columns, rows, lines } = table;
    const groupName = requiredNames(table, LATENCIES, 'group');
    const ingressName = requiredNames(table, LATENCIES, 'ingress');
    const column = requiredColumn(table, LATENCIES, 'latency');
    const quantity = { what: 'latency', measure: DELAY, flag: '--delay-unit', unit: delayUnit };
    const latency = new NumberReader(table, [column]).quantities(column, quantity);
    for (let row = 0; row < rows.length; row++) {
      if (group?.id !== groupName(row)) {
        group = inventory.group(groupName(row), source, lines[row]);
        links = reached.get(group) ?? [];
        reached.set(group, links);
      }
      const site = columns.site ? rows[row][columns.site.index] : '';
      const ingress = inventory.ingress(ingressName(row), site, source, lines[row]);
      const latencyMs = NO_REPLY.test(rows[row][column.index]) ? undefined : latency(row);
      if (latencyMs === undefined) {
        const message = 'Some rows have no latency. They give the user group no route through the ingress.';
        warnOfRow(source, 'missing-latencies', message, lines[row], `${group.id} via ${ingress.id}`);
        continue;
      }
      links.push(ingress);
      group.latenciesMs.push(latencyMs);
    }
  }
  inventory.qualifyIngresses(file);
  for (const [reaching, ingresses] of reached) keepLeast(file, reaching, ingresses);
}

/** Gives the group each of its ingresses once, with the least of its latencies. */
function keepLeast(source: Source, group: UserGroup, links: Ingress[]): void {
  if (new Set(links).size === links.length) {
    group.ingresses = links.map(({ id }) => id);
    return;
  }
  const least = new Map<string, number>();
  for (const [i, { id }] of links.entries()) least.set(id, Math.min(least.get(id) ?? Infinity, group.latenciesMs[i]));
  group.ingresses = [...least.keys()];
  group.latenciesMs = [...least.values()];
  const message = 'Some user groups have several latencies through one ingress. The least was taken.';
  warnOfRow(source, 'repeated-latencies', message, undefined, group.id);
}
