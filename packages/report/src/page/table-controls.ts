import { formatValue } from '../format.js';
import { type Cell, cellText, isLong, PAGE_ROWS, sortRows, type TableData } from '../table/rows.js';
import { find, make, onAction, readData } from './dom.js';

const LONG_PAGE_ROWS = 200;

/** Lets the reader sort a table, and filter and page a long one. */
export function enableTable(root: Element): void {
  const { units, rows } = readData(root) as TableData;
  const body = find(root, 'tbody', HTMLTableSectionElement);
  const filter = root.querySelector('input');
  const searchable = new Map<Cell[], string>();
  let sorted = rows;
  let [first, pageRows] = [0, isLong(rows) ? PAGE_ROWS : rows.length];

  const textOf = (row: Cell[]): string => {
    const text = searchable.get(row) ?? row.map((cell, column) => cellText(cell, units[column])).join('\n');
    searchable.set(row, text);
    return text.toLowerCase();
  };
  const drawRow = (row: Cell[]): HTMLElement =>
    make('tr', '', ...row.map((cell, at) => make('td', units[at] === null ? '' : 'number', cellText(cell, units[at]))));

  const pager = isLong(rows) && {
    status: find(root, '[role=status]', HTMLElement),
    previous: onAction(root, 'previous', () => showFrom(first - pageRows)),
    next: onAction(root, 'next', () => showFrom(first + pageRows)),
    more: onAction(root, 'more', () => {
      pageRows = pageRows === PAGE_ROWS ? LONG_PAGE_ROWS : PAGE_ROWS;
      showFrom(0);
    }),
  };

  function showFrom(row: number): void {
    first = row;
    const words = filter?.value.toLowerCase().match(/\S+/g) ?? [];
    const kept = sorted.filter((one) => words.every((word) => textOf(one).includes(word)));
    const last = Math.min(first + pageRows, kept.length);
    body.replaceChildren(...kept.slice(first, last).map(drawRow));
    if (!pager) return;
    const [from, to, of] = [first + 1, last, kept.length].map((count) => formatValue(count, 'count'));
    pager.status.textContent = kept.length === 0 ? 'No row matches' : `Rows ${from} to ${to} of ${of}`;
    pager.previous.disabled = first === 0;
    pager.next.disabled = last === kept.length;
    pager.more.textContent = pageRows === PAGE_ROWS ? 'Show more' : 'Show fewer';
  }

  const heads = [...root.querySelectorAll('th')];
  heads.forEach((head, column) => {
    const button = make('button', '', head.textContent);
    head.replaceChildren(button);
    button.addEventListener('click', () => {
      const order = head.getAttribute('aria-sort');
      const descending = order === null ? units[column] !== null : order === 'ascending';
      for (const other of heads) other.removeAttribute('aria-sort');
      head.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
      sorted = sortRows(rows, column, descending);
      showFrom(0);
    });
  });
  filter?.addEventListener('input', () => showFrom(0));
  showFrom(0);
}
