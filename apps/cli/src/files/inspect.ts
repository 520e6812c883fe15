import type { TopologyResult } from '@pathloom/formats';
import { type Demand, formatRate, sharedRiskGroups, totalRateMbps } from '@pathloom/routing-model';
import type { OutputFlags } from '../flags/output.js';
import type { ReadFlags } from '../flags/reading.js';
import { print } from '../output/print.js';
import { milliseconds, table, whole } from '../output/text.js';
import { openEither } from './read.js';

/** Facts about a file, as JSON keys and as rows for a person. */
interface Facts {
  keys: object;
  rows: string[][];
}

export async function inspect(file: string, flags: ReadFlags & OutputFlags): Promise<void> {
  const read = await openEither(file, flags);
  const { format, warnings } = read;
  const [network, demands] = ['network' in read ? networkFacts(read) : undefined, demandFacts(read)];
  const kind = network ? 'topology' : 'demands';
  print(flags, { format, kind, ...network?.keys, ...demands?.keys, warnings }, () => [
    ...table([['Format', `${format} ${kind}`], ...(network?.rows ?? []), ...(demands?.rows ?? [])]),
    '',
    warnings.length === 0
      ? 'Nothing had to be guessed.'
      : 'See the warnings; --json lists every item that they affect.',
  ]);
}

function networkFacts({ network }: TopologyResult): Facts {
  const links = network.mapEdges((_, attributes) => attributes);
  const keys = {
    name: network.getAttribute('name'),
    nodes: network.order,
    links: network.size,
    oneWayLinks: links.filter(({ reverse }) => reverse === undefined).length,
    nodesWithCoordinates: network.filterNodes((_, { latitude }) => latitude !== undefined).length,
    riskGroups: sharedRiskGroups(network).size,
  };
  const range = (values: number[], show: (value: number) => string): string => {
    const sorted = Float64Array.from(values).sort();
    return sorted.length === 0 ? '-' : [...new Set([sorted[0], sorted[sorted.length - 1]].map(show))].join(' to ');
  };
  const rows = [
    ['Nodes', whole(keys.nodes)],
    ['  with coordinates', whole(keys.nodesWithCoordinates)],
    ['Links, each direction counted', whole(keys.links)],
    ['  one-way', whole(keys.oneWayLinks)],
    [
      'Capacity',
      range(
        links.map(({ capacityMbps }) => capacityMbps),
        formatRate,
      ),
    ],
    [
      'Delay',
      range(
        links.map(({ delayMs }) => delayMs),
        milliseconds,
      ),
    ],
    ['Shared-risk groups', whole(keys.riskGroups)],
  ];
  return { keys, rows };
}

function demandFacts({ demands }: { demands?: Demand[] }): Facts | undefined {
  if (!demands) return undefined;
  const totalMbps = totalRateMbps(demands);
  const rows = [
    ['Demands', whole(demands.length)],
    ['Traffic', formatRate(totalMbps)],
  ];
  return { keys: { demands: demands.length, totalMbps }, rows };
}
