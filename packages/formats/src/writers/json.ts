import type { Demand, Network } from '@pathloom/routing-model';
import { STAMPS } from '../stamp.js';
import { linkRecords } from './link-records.js';

/** Writes a directed multigraph for networkx's `node_link_graph`. */
export function writeNodeLink(network: Network): string {
  return writeDocument({
    ...STAMPS.topology,
    directed: true,
    multigraph: true,
    graph: { name: network.getAttribute('name') },
    nodes: network.mapNodes((id, { latitude, longitude, site, slice }) => ({ id, latitude, longitude, site, slice })),
    edges: linkRecords(network),
  });
}

/** Writes what graphology's `import` takes. */
export function writeGraphology(network: Network): string {
  return writeDocument({ ...STAMPS.topology, ...network.export() });
}

/** Writes a list of demands. */
export function writeJsonDemands(demands: readonly Demand[]): string {
  return writeDocument({
    ...STAMPS.demands,
    demands: demands.map(({ source, target, rateMbps, flows, trafficClass }) => ({
      source,
      target,
      rateMbps,
      flows,
      trafficClass,
    })),
  });
}

/** Gives each item of a list one line, which keeps files small and their differences readable. */
function writeDocument(fields: Record<string, unknown>): string {
  const lines = Object.entries(fields).map(([key, value]) => {
    const text = Array.isArray(value)
      ? `[${value.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`
      : JSON.stringify(value);
    return `  "${key}": ${text}`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}
