import type { MapSection, Report, Section } from '../src/index.js';

/** Names that would do harm as markup, as an object's keys or as formulas. */
export const HOSTILE = [
  '<script>',
  '</script><script>window.hacked=1</script>',
  '__proto__',
  '=cmd()',
  '"><img src=x onerror="window.hacked=1">',
  '<!--',
];

/** A map of two-way links, which have the positions 2i and 2i + 1. */
export function mapOf(
  nodes: MapSection['nodes'],
  pairs: number[][],
  more: Partial<MapSection> = {},
): Section & MapSection {
  const links = pairs.flatMap(([a, b], at) => [
    { source: nodes[a].id, target: nodes[b].id, value: 0.3 * at, delayMs: at + 1, capacityMbps: 1e4 },
    { source: nodes[b].id, target: nodes[a].id, value: 0.1, delayMs: at + 1, capacityMbps: 1e4 },
  ]);
  return { kind: 'map', title: 'Map', nodes, links, scale: { label: 'Load', unit: 'percent', limit: 1 }, ...more };
}

/** A page of these sections. */
export function reportOf(...sections: Section[]): Report {
  return { title: 'Title', finding: 'Finding.', sections };
}

/** Every kind of section, with six names wherever text can go, and the numbers wherever they can. */
export function everything(names: string[], numbers = [1, 2, 3, 5, 8, 13]): Report {
  const text = names.join(' ');
  const words = { title: text, text };
  const axis = { label: text, unit: 'ms' as const };
  const nodes = names.map((id, at) => ({
    id,
    latitude: 45 + 4 * (at % 2),
    longitude: 4 * at,
    group: id,
    size: numbers[at],
  }));
  const ring = names.map((_, at) => [at, (at + 1) % names.length]);
  const paths = [
    { links: [11, 9, 7, 5], fraction: 0.25 },
    { links: [0, 2], fraction: 0.75 },
  ];
  const routes = [{ source: names[0], target: names[2], rateMbps: 2500, paths }];
  const points = numbers.map((value, at) => ({ x: numbers.at(-at) ?? 0, y: value, label: names[at] }));
  const series = names.map((name) => ({ name, points, values: numbers }));
  const rows = Array.from({ length: 120 }, (_, at) => [names[at % 6], numbers[at % 6] * (at + 1), at, text]);
  const columns = [
    { label: 'Name' },
    { label: 'Rate', unit: 'mbps' as const },
    { label: 'Row', unit: 'count' as const },
    { label: text },
  ];
  return {
    title: text,
    finding: text,
    subject: text,
    figures: names.map((name) => ({ label: name, value: name, note: name })),
    notes: names,
    sections: [
      { ...mapOf(nodes, ring, { routes, sizeScale: axis }), ...words },
      { kind: 'table', ...words, columns, rows },
      { kind: 'distribution', ...words, x: axis, of: text, series },
      { kind: 'lines', ...words, x: axis, y: { ...axis, log: true }, series },
      { kind: 'scatter', ...words, x: { ...axis, log: true }, y: axis, series },
      { kind: 'bars', ...words, x: axis, bars: names.map((label, at) => ({ label, value: numbers[at] })) },
    ],
  };
}

/** A square grid of nodes without coordinates. */
export function grid(side: number): Section & MapSection {
  const nodes = Array.from({ length: side * side }, (_, at) => ({ id: `Router ${at}` }));
  const pairs = nodes.flatMap((_, at) => [
    ...(at % side > 0 ? [[at - 1, at]] : []),
    ...(at >= side ? [[at - side, at]] : []),
  ]);
  return mapOf(nodes, pairs);
}
