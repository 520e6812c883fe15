import type { Demand } from '@pathloom/routing-model';
import type { DemandOptions } from '../options.js';
import { nameReader, NumberReader, type Quantity, textReader } from '../table/cells.js';
import type { DEMAND_FIELDS } from '../table/schemas.js';
import type { Table } from '../table/table.js';
import { RATE } from '../text/measures.js';
import type { DemandDraft } from './draft.js';
import { pickSample } from './pick-sample.js';

/** How to read a column of rates. */
export function rateQuantity({ rateUnit }: Pick<DemandOptions, 'rateUnit'>): Quantity {
  return { what: 'rate', measure: RATE, flag: '--rate-unit', unit: rateUnit };
}

/** Reads a table with one demand in each row. */
export function readDemandRows(
  table: Table<keyof typeof DEMAND_FIELDS>,
  options: Pick<DemandOptions, 'rateUnit' | 'time'>,
): DemandDraft {
  const { columns, source, lines } = table;
  if (!columns.source || !columns.target || !columns.rate) {
    const missing = (['source', 'target', 'rate'] as const).filter((name) => !columns[name]).join(' or ');
    throw source.error(
      `the demands have no ${missing}`,
      'Give each a source, a target and a rate. If this is a topology, check the order of the files.',
      lines[0],
    );
  }
  const [from, to] = [nameReader(table, columns.source), nameReader(table, columns.target)];
  const numbers = new NumberReader(table, [columns.rate, columns.flows]);
  const rate = numbers.quantities(columns.rate, rateQuantity(options));
  const flowCount = numbers.quantities(columns.flows, { what: 'number of flows' });
  const className = textReader(table, columns.trafficClass);

  const demands = lines.map((line, row) => {
    const demand: Demand = { source: from(row), target: to(row), rateMbps: rate(row) ?? NaN };
    if (Number.isNaN(demand.rateMbps))
      throw source.error('the demand has no rate', 'Give one, or remove the demand.', line);
    const flows = flowCount(row);
    if (flows !== undefined) demand.flows = flows;
    const trafficClass = className(row);
    if (trafficClass !== undefined) demand.trafficClass = trafficClass;
    return demand;
  });
  if (!columns.time) return { demands, lines };
  const time = textReader(table, columns.time);
  return pickSample(source, { demands, lines, times: lines.map((_, row) => time(row)) }, options.time);
}
