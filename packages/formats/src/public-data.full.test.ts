import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Network } from '@pathloom/routing-model';
import { describe, expect, it } from 'vitest';
import {
  readTopology,
  type TopologyResult,
  WRITABLE_TOPOLOGY_FORMATS,
  writeNodeTable,
  writeTopology,
} from './index.js';
import { loadDemands, loadTopology } from './node.js';

const data = process.env.PATHLOOM_DATA;
const path = (...parts: string[]): string => join(data ?? '', 'backbone', ...parts);

function reference(folder: string): Record<string, string>[] {
  if (!data) return [];
  const [header, ...rows] = readFileSync(path(folder, 'reference.tsv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
}

function items({ warnings }: TopologyResult, ...codes: string[]): string[] {
  return warnings.flatMap((warning) => (codes.includes(warning.code) ? (warning.items ?? []) : []));
}

function expectRoundTrips(network: Network): void {
  for (const format of WRITABLE_TOPOLOGY_FORMATS) {
    const back = readTopology(
      writeTopology(network, format),
      format === 'csv' ? { nodes: { input: writeNodeTable(network) } } : {},
    );
    expect(back.network.export().nodes).toEqual(network.export().nodes);
    expect(back.network.export().edges).toEqual(network.export().edges);
    expect(back.warnings.filter(({ code }) => code !== 'disconnected')).toEqual([]);
  }
}

describe.skipIf(!data)('public topologies (needs PATHLOOM_DATA)', () => {
  it('has references for 40 Topology Zoo files and 32 REPETITA networks', () => {
    expect([reference('zoo').length, reference('repetita').length]).toEqual([40, 32]);
  });

  it.each(reference('zoo'))('reads $file', async (row) => {
    const result = await loadTopology(path('zoo', row.file));
    const { network } = result;
    const [loops, links] = [Number(row.self_loops), Number(row.link_elements) - Number(row.self_loops)];
    expect([network.order, network.size]).toEqual([Number(row.nodes), 2 * links]);
    expect(items(result, 'self-loops')).toHaveLength(loops);
    expect(new Set(network.mapEdges((_, __, from, to) => `${from}>${to}`)).size / 2 + loops).toBe(
      Number(row.distinct_pairs),
    );
    expect(items(result, 'guessed-capacity', 'capacity-from-label')).toHaveLength(
      Number(row.links_without_speed_raw) - loops,
    );
    expect(items(result, 'delay-from-distance', 'guessed-delay')).toHaveLength(links);
    const unplaced = network.filterNodes((_, { latitude }) => latitude === undefined);
    expect(items(result, 'guessed-coordinates').length + unplaced.length).toBe(Number(row.nodes_without_coordinates));
    const renamed = items(result, 'repeated-labels');
    expect(renamed.length - new Set(renamed.map((name) => name.split('#')[0])).size).toBe(Number(row.duplicate_labels));
    const parts = /in (\d+) parts/.exec(result.warnings.find(({ code }) => code === 'disconnected')?.message ?? '');
    expect(parts?.[1] ?? '1').toBe(row.components);
    expectRoundTrips(network);
  });

  it.each(reference('zoo').filter(({ file }) => file.endsWith('.gml')))(
    'reads $file as it reads the GraphML',
    async ({ file }) => {
      const summaries = await Promise.all(
        [file, file.replace('.gml', '.graphml')].map(async (name) => {
          const { network } = await loadTopology(path('zoo', name));
          return network
            .mapEdges((_, link, from, to) => `${from} ${to} ${link.capacityMbps} ${link.delayMs.toFixed(3)}`)
            .sort();
        }),
      );
      expect(summaries[0]).toEqual(summaries[1]);
    },
  );

  it.each(reference('repetita'))('reads REPETITA $name', async (row) => {
    const { network, warnings } = await loadTopology(path('repetita', row.graph_file));
    const { demands } = await loadDemands(path('repetita', row.demands_file), network);
    const loops = warnings.find(({ code }) => code === 'self-loops')?.items?.length ?? 0;
    expect(loops).toBe(row.name === 'Interoute' ? 4 : 0);
    expect([network.order, network.size + loops]).toEqual([Number(row.nodes), Number(row.links)]);
    expect(demands.filter(({ rateMbps }) => rateMbps > 0)).toHaveLength(Number(row.demands));
    expect(network.everyEdge((key, { reverse }) => network.getEdgeAttribute(reverse, 'reverse') === key)).toBe(true);
    expect(warnings.map(({ code }) => code).filter((code) => code !== 'self-loops')).toEqual(
      row.name.startsWith('rf') ? ['suspect-delay-unit'] : [],
    );
    expectRoundTrips(network);
  });

  it.each([
    ['teal-B4.json', 12, 38],
    ['teal-Kdl.json', 754, 1790],
  ])('reads %s', async (file, nodes, links) => {
    const result = await loadTopology(path('node-link', file));
    expect([result.network.order, result.network.size]).toEqual([nodes, links]);
    expect(result.warnings.map(({ code }) => code)).toEqual(['guessed-capacity-unit', 'guessed-delay']);
    expect(items(result, 'guessed-delay')).toHaveLength(links);
    expect(result.network.everyEdge((_, { reverse }) => reverse !== undefined)).toBe(true);
  });
});
