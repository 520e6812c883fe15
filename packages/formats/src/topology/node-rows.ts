import { NumberReader, textReader } from '../table/cells.js';
import type { NODE_FIELDS } from '../table/schemas.js';
import type { Table } from '../table/table.js';
import { quote } from '../text/source.js';
import type { NodeDraft } from './draft.js';

/** Reads the attributes of each node in a table. */
export function readNodeRows(table: Table<keyof typeof NODE_FIELDS>, nameOf: (row: number) => string): NodeDraft[] {
  const { columns, source } = table;
  const numbers = new NumberReader(table, []);
  const latitude = numbers.degrees(columns.latitude, 'latitude');
  const longitude = numbers.degrees(columns.longitude, 'longitude');
  const site = textReader(table, columns.site);
  const slice = textReader(table, columns.slice);
  return table.lines.map((line, row) => {
    const node = {
      name: nameOf(row),
      line,
      latitude: latitude(row),
      longitude: longitude(row),
      site: site(row),
      slice: slice(row),
    };
    if (!table.stamped && (node.latitude === undefined) !== (node.longitude === undefined)) {
      throw source.error(
        `node ${quote(node.name)} has only one of latitude and longitude`,
        'Give both, or neither.',
        line,
      );
    }
    return node;
  });
}
