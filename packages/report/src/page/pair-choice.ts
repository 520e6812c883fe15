import { counted, formatValue } from '../format.js';
import type { MapData } from '../map/map-data.js';
import { type PairRoute, unpackRoutes } from '../map/route-codec.js';
import { colourClass } from '../palette.js';
import { find, make, makeShape, onAction } from './dom.js';
import type { MapView } from './map-view.js';
import { markNear } from './tooltips.js';

/** Lets the reader choose a pair, from lists or on the map, and shows its paths. */
export function enablePairChoice(root: Element, data: MapData, view: MapView): void {
  const [from, to] = root.querySelectorAll('select');
  const answer = find(root, '.answer', HTMLElement);
  const layer = find(root, '.paths', SVGElement);
  const collator = new Intl.Collator('en', { numeric: true });
  const nameOf = (node: number): string => data.nodes[node].name;
  const lines = new Map<number, string | null>();
  for (const line of root.querySelectorAll<SVGElement>('[data-link]')) {
    lines.set(Number(line.dataset.link), line.getAttribute('d'));
  }
  let pairs = new Map<number, PairRoute>();

  const offer = (list: HTMLSelectElement, nodes: number[]): void => {
    const chosen = list.value;
    nodes.sort((a, b) => collator.compare(nameOf(a), nameOf(b)));
    list.replaceChildren(new Option('Choose…', ''), ...nodes.map((node) => new Option(nameOf(node), String(node))));
    choose(list, chosen);
    list.disabled = nodes.length === 0;
  };

  const drawPath = ({ links, fraction }: PairRoute['paths'][number], rank: number, count: number): HTMLElement => {
    const d = links.map((link) => `${lines.get(link) ?? ''}${lines.get(data.twins[link]) ?? ''}`).join('');
    // Each path is narrower than the one under it, so that all show where they share a link.
    const width = Math.max(2, 4 + 3.5 * (Math.min(count, 3) - 1 - rank));
    const line = makeShape('path', { class: colourClass(rank), d, 'stroke-width': width });
    layer.append(line);
    const delayMs = links.reduce((sum, link) => sum + (data.delaysMs[link] ?? NaN), 0);
    const delay = Number.isNaN(delayMs) ? [] : [formatValue(delayMs, 'ms')];
    const figures = [formatValue(fraction, 'percent'), ...delay, counted(links.length, 'hop')].join(' · ');
    const stops = [Number(from.value), ...links.map((link) => data.ends[link][1])].map(nameOf).join(' → ');
    const item = make('li', colourClass(rank), make('strong', '', figures), make('span', '', stops));
    item.tabIndex = 0;
    for (const type of ['pointerenter', 'focus']) item.addEventListener(type, () => line.classList.add('alone'));
    for (const type of ['pointerleave', 'blur']) item.addEventListener(type, () => line.classList.remove('alone'));
    return item;
  };

  const showPair = (): void => {
    const [source, target] = [Number(from.value), Number(to.value)];
    const pair = to.value === '' ? undefined : pairs.get(target);
    layer.replaceChildren();
    if (!pair) {
      if (root.classList.contains('chosen')) view.feature();
      root.classList.remove('chosen');
      const hint = from.value === '' ? 'Or pick two nodes on the map.' : 'Now choose where the traffic goes.';
      answer.replaceChildren(make('p', 'caption scripted', hint));
      return;
    }
    root.classList.add('chosen');
    const { rateMbps, paths } = pair;
    const summary = `${nameOf(source)} to ${nameOf(target)}: ${formatValue(rateMbps, 'mbps')} on ${counted(paths.length, 'path')}`;
    const items = paths.map((path, rank) => drawPath(path, rank, paths.length));
    answer.replaceChildren(make('p', '', summary), make('ol', '', ...items));
    view.feature([source, target, ...paths.flatMap(({ links }) => links.map((link) => data.ends[link][1]))]);
  };

  const showSource = (): void => {
    const source = Number(from.value);
    pairs = from.value === '' ? new Map<number, PairRoute>() : unpackRoutes(data.routes[source], source, data.ends);
    offer(to, [...pairs.keys()]);
    showPair();
  };

  from.addEventListener('change', showSource);
  to.addEventListener('change', showPair);
  onAction(root, 'clear', () => {
    from.value = '';
    showSource();
  });
  find(root, '.frame > svg', SVGElement).addEventListener('click', (event) => {
    const node = markNear(event)?.dataset.node;
    if (node === undefined) return;
    if (to.value === '' && pairs.has(Number(node))) {
      to.value = node;
      showPair();
    } else {
      to.value = '';
      choose(from, node);
      showSource();
    }
  });
  const sources = data.routes.flatMap((packed, node) => (packed === '' ? [] : [node]));
  offer(from, sources);
  showSource();
}

/** Chooses the prompt if the list has no such value. */
function choose(list: HTMLSelectElement, value: string): void {
  list.value = value;
  if (list.selectedIndex < 0) list.value = '';
}
