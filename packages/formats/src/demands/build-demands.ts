import type { Demand, Network } from '@pathloom/routing-model';
import { unknownNode } from '../text/nearest-names.js';
import type { Source } from '../text/source.js';
import { linkName } from '../topology/draft.js';
import type { DemandDraft } from './draft.js';

/** Checks the demands' nodes against the network, if there is one, and leaves out traffic from a node to itself. */
export function buildDemands(source: Source, { demands, lines }: DemandDraft, network: Network | undefined): Demand[] {
  const names = network?.nodes() ?? [];
  const indices = new Map(names.map((name, index) => [name, index]));
  const indexOf = (name: string, line: number): number => {
    let index = indices.get(name);
    if (index !== undefined) return index;
    if (network) {
      // macOS and Windows compose accented letters differently.
      index = indices.get(name.normalize('NFC')) ?? indices.get(name.normalize('NFD'));
      if (index === undefined) throw unknownNode(source, name, names, 'the topology', line);
    }
    index ??= names.push(name) - 1;
    indices.set(name, index);
    return index;
  };

  const kept: Demand[] = [];
  const seen = new Map<string | undefined, (Set<number> | undefined)[]>();
  for (let i = 0; i < demands.length; i++) {
    const demand = demands[i];
    const from = indexOf(demand.source, lines[i]);
    const to = indexOf(demand.target, lines[i]);
    if (from === to) {
      if (demand.rateMbps > 0)
        source.warn('self-demands', 'Traffic from a node to itself was left out.', lines[i], linkName(demand));
      continue;
    }
    let pairs = seen.get(demand.trafficClass);
    if (!pairs) seen.set(demand.trafficClass, (pairs = []));
    const targets = (pairs[from] ??= new Set());
    if (targets.has(to))
      source.warn(
        'repeated-demands',
        'Some pairs of nodes are listed again. Each row was kept, so their rates add up.',
        lines[i],
        linkName(demand),
      );
    targets.add(to);
    demand.source = names[from];
    demand.target = names[to];
    kept.push(demand);
  }
  return kept;
}
