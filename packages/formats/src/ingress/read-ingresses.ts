import { NumberReader } from '../table/cells.js';
import type { Column } from '../table/columns.js';
import { readTable } from '../table/table.js';
import { RATE } from '../text/measures.js';
import { quote, type Source } from '../text/source.js';
import type { Inventory } from './inventory.js';
import { requiredNames } from './names.js';
import type { DeploymentReadOptions } from './options.js';
import { readAddress, readAsn, readKind } from './peer-cells.js';
import { present } from './present.js';
import { INGRESSES } from './tables.js';

const NOTHING = /^(?:|[-–—?]|#?n\/?a|nan|null|none|unknown)$/i;

/** Adds the rows of `ingresses.csv` to the inventory. */
export function readIngresses(source: Source, inventory: Inventory, { capacityUnit }: DeploymentReadOptions): void {
  const table = readTable(source, INGRESSES);
  const { columns } = table;
  const numbers = new NumberReader(table, [columns.capacity, columns.cost]);
  const name = requiredNames(table, INGRESSES, 'ingress');
  const siteName = requiredNames(table, INGRESSES, 'site');
  const capacity = numbers.quantities(columns.capacity, {
    what: 'capacity',
    measure: RATE,
    flag: '--capacity-unit',
    unit: capacityUnit,
  });
  const cost = numbers.quantities(columns.cost, { what: 'cost' });

  for (const [row, line] of table.lines.entries()) {
    const optional = <Value>(
      column: Column | undefined,
      read: (source: Source, cell: string, line: number) => Value,
    ): Value | undefined => {
      const cell = column ? table.rows[row][column.index] : '';
      return NOTHING.test(cell) ? undefined : read(source, cell, line);
    };
    const [id, site] = [name(row), siteName(row)];
    if (inventory.hasIngress(id, site)) {
      const problem = `the ingress ${quote(id)} at ${quote(site)} is listed twice`;
      throw source.error(problem, 'Remove one or, if they are two links, rename one.', line);
    }
    const fields = {
      capacityMbps: capacity(row),
      kind: optional(columns.kind, readKind),
      cost: cost(row),
      peerAsn: optional(columns.peerAsn, readAsn),
      peerAddress: optional(columns.peerAddress, readAddress),
    };
    inventory.addIngress({ id, site, ...present(fields) }, source, line);
  }
}
