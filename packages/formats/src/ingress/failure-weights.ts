import type { Deployment } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';
import { NumberReader, textReader } from '../table/cells.js';
import { readTable, type TableShape } from '../table/table.js';
import { quote, type Warning } from '../text/source.js';
import { ingressFinder } from './ingress-finder.js';
import { requiredColumn, unknownName } from './names.js';
import { openText } from './open-text.js';
import { ADVERTISEMENT } from './tables.js';

/** How much the failure of one ingress or site counts. */
export interface FailureWeight {
  kind: 'ingress' | 'site';
  id: string;
  weight: number;
}

const { site, ingress } = ADVERTISEMENT.schema;
const SHAPE: TableShape<'site' | 'ingress' | 'weight'> = {
  schema: { site, ingress, weight: { names: ['weight', 'failureweight'] } },
  example: 'site,ingress,weight',
  isHeader: (columns) => Object.keys(columns).length >= 2,
  stamp: { format: 'pathloom-failure-weights', version: 1 },
};

/** Reads a table of `site,ingress,weight`. A row is of the ingress that it names or, if it names none, of the site. */
export function readFailureWeights(
  input: string | Uint8Array,
  deployment: Deployment,
  options: TextOptions = {},
): { weights: FailureWeight[]; warnings: Warning[] } {
  const source = openText(input, options);
  const table = readTable(source, SHAPE);
  const { columns } = table;
  const column = requiredColumn(table, SHAPE, 'weight');
  const weightOf = new NumberReader(table, [column]).quantities(column, { what: 'weight' });
  const [siteName, ingressName] = [textReader(table, columns.site), textReader(table, columns.ingress)];
  const findIngress = ingressFinder(deployment);
  const sites = new Set(deployment.sites.map(({ id }) => id));

  const failureOf = (row: number, line: number): Omit<FailureWeight, 'weight'> => {
    const [link, name] = [ingressName(row), siteName(row)];
    if (link !== undefined) {
      return { kind: 'ingress', id: deployment.ingresses[findIngress(table, row, link, columns.site)].id };
    }
    if (name === undefined) throw source.error('the row names no ingress and no site', 'Fill one in.', line);
    if (!sites.has(name)) throw unknownName(source, line, { kind: 'site', name, where: 'the deployment' }, sites);
    return { kind: 'site', id: name };
  };
  const listed = new Set<string>();
  const weights = Array.from(table.lines, (line, row) => {
    const [{ kind, id }, weight] = [failureOf(row, line), weightOf(row)];
    if (weight === undefined) throw source.error('the row has no weight', 'Give a number, 0 or more.', line);
    if (listed.has(`${kind} ${id}`)) throw source.error(`the ${kind} ${quote(id)} is listed twice`, 'Keep one.', line);
    listed.add(`${kind} ${id}`);
    return { kind, id, weight };
  });
  return { weights, warnings: source.warnings };
}
