import { fibreDelayMs } from '@pathloom/routing-model';
import type { TopologyOptions } from '../options.js';
import { type CellReader, type Cells, NumberReader, textReader } from '../table/cells.js';
import type { Column } from '../table/columns.js';
import type { LINK_FIELDS } from '../table/schemas.js';
import type { Table } from '../table/table.js';
import { DELAY, LENGTH, RATE } from '../text/measures.js';
import { quote } from '../text/source.js';
import { type LinkDraft, linkName } from './draft.js';
import { splitRiskGroups } from './risk-groups.js';

/** Reads the attributes of each link in a table. `ends` gives what the table's format knows of a row. */
export function readLinkRows(
  table: Table<keyof typeof LINK_FIELDS>,
  options: TopologyOptions,
  ends: (row: number) => Pick<LinkDraft, 'source' | 'target' | 'oneWay' | 'pair'>,
): LinkDraft[] {
  const { columns, source } = table;
  const numbers = new NumberReader(table, [columns.capacity, columns.delay, columns.length, columns.igp]);
  const capacity = numbers.quantities(columns.capacity, {
    what: 'capacity',
    measure: RATE,
    flag: '--capacity-unit',
    unit: options.capacityUnit,
  });
  const delay = numbers.quantities(columns.delay, {
    what: 'delay',
    measure: DELAY,
    flag: '--delay-unit',
    unit: options.delayUnit,
  });
  const length = numbers.quantities(columns.length, { what: 'length', measure: LENGTH });
  const igp = numbers.quantities(columns.igp, { what: 'IGP weight' });
  const riskGroups = riskGroupReader(table, columns.srlg);
  const pair = textReader(table, columns.pair);

  return table.lines.map((line, row) => {
    const link: LinkDraft = {
      line,
      capacityMbps: capacity(row),
      delayMs: delay(row),
      igpWeight: igp(row),
      riskGroups: riskGroups(row),
      pair: table.stamped ? pair(row) : undefined,
      ...ends(row),
    };
    const lengthKm = link.delayMs === undefined && options.defaultDelayMs === undefined ? length(row) : undefined;
    if (lengthKm !== undefined) {
      link.delayMs = fibreDelayMs(lengthKm);
      source.warn(
        'delay-from-length',
        'Links with no delay got that of their length at 200 km/ms. Set --default-delay to replace it.',
        line,
        linkName(link),
      );
    }
    return link;
  });
}

function riskGroupReader(table: Cells, column: Column | undefined): CellReader<string[]> {
  const text = textReader(table, column);
  return (row) => {
    const cell = text(row);
    if (cell === undefined) return undefined;
    if (table.stamped) return splitRiskGroups(cell);
    if (/^(?:-|#?n\/a|na|nan|null|none)$/i.test(cell)) return undefined;
    if (cell.includes('|') || !/[,;]/.test(cell))
      return splitRiskGroups(cell)
        .map((group) => group.trim())
        .filter(Boolean);
    const message = `${quote(cell)} and cells like it were read as several risk groups. Separate groups with "|".`;
    table.source.warn('guessed-risk-groups', message, table.lines[row], cell);
    return cell
      .split(/[,;]/)
      .map((group) => group.trim())
      .filter(Boolean);
  };
}
