import { counted } from '../format.js';
import { type Content, dataBlock, element } from '../markup.js';
import type { TableSection } from '../model.js';
import { type Cell, cellText, isLong, type TableData } from './rows.js';

/** How many rows can be read without JavaScript. */
const MOST_STATIC_ROWS = 100;

/** A table, with its rows again as data for sorting, paging and filtering. */
export function drawTable({ columns, rows: given }: TableSection, title: string): Content {
  if (given.length === 0) return element('p', { class: 'empty' }, 'None.');
  const units = columns.map(({ unit }) => unit ?? null);
  const rows = given.map((row) => columns.map((_, column) => storable(row.at(column))));
  const align = units.map((unit) => ({ class: unit !== null && 'number' }));
  const head = columns.map(({ label }, column) => element('th', { scope: 'col', ...align[column] }, label));
  const body = rows.slice(0, MOST_STATIC_ROWS).map((row) => {
    const cells = row.map((cell, column) => element('td', align[column], cellText(cell, units[column])));
    return element('tr', {}, cells);
  });
  const table = element('table', {}, element('thead', {}, element('tr', {}, head)), element('tbody', {}, body));
  const button = (action: string, label: string): Content =>
    element('button', { type: 'button', class: 'scripted', 'data-action': action }, label);
  const shown = `${body.length < rows.length ? `The first ${body.length} of ` : ''}${counted(rows.length, 'row')}`;
  return element(
    'div',
    { class: 'table' },
    isLong(rows) &&
      element('input', { class: 'scripted', type: 'search', placeholder: 'Filter', 'aria-label': `Filter: ${title}` }),
    element('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': title }, table),
    isLong(rows) &&
      element(
        'div',
        { class: 'pager' },
        element('span', { role: 'status' }, shown),
        button('more', 'Show more'),
        button('previous', 'Previous'),
        button('next', 'Next'),
      ),
    dataBlock({ units, rows } satisfies TableData),
  );
}

function storable(cell: Cell | undefined): Cell {
  if (typeof cell !== 'number') return cell ?? null;
  if (Number.isNaN(cell)) return null;
  if (!Number.isFinite(cell)) return cellText(cell, null);
  return Math.abs(cell) >= 1e6 ? Math.round(cell) : Number(cell.toPrecision(7));
}
