import { readTopology, writeNodeTable } from '@pathloom/formats';
import { readInput } from '@pathloom/formats/node';
import { InputError, type Network } from '@pathloom/routing-model';
import { counted, someOf } from '../../output/text.js';
import type { GrowFlags } from './grow-flags.js';
import { type Subject, warn } from './subject.js';

/** Reads `--candidates`. Without it, checks that there are coordinates to make candidates from. */
export async function openCandidates(subject: Subject, flags: GrowFlags): Promise<Network | undefined> {
  const { network } = subject;
  const unplaced = network.filterNodes(
    (_, { latitude, longitude }) => latitude === undefined || longitude === undefined,
  );
  if (flags.candidates === undefined) {
    if (network.order - unplaced.length < 2) {
      throw new InputError({
        problem: 'the nodes have no coordinates, so the delay of a new link is unknown',
        advice: 'Give their latitude and longitude with --nodes, or the links that could be built with --candidates.',
      });
    }
    const message = `No new link is tried at ${counted(unplaced.length, 'node')} with no coordinates: ${someOf(unplaced, 3)}.`;
    if (unplaced.length > 0) warn(subject, { code: 'unplaced-nodes', message });
    return undefined;
  }

  const { capacityUnit, delayUnit, oneWay, encoding, decimal } = flags;
  const read = readTopology(await readInput(flags.candidates, flags), {
    capacityUnit,
    delayUnit,
    oneWay,
    encoding,
    decimal,
    file: flags.candidates,
    // The network's own coordinates give a delay to a candidate that states none.
    nodes: unplaced.length < network.order ? { input: writeNodeTable(network) } : undefined,
    // Growth gives a candidate of capacity 0 the usual capacity of a new link.
    defaultCapacityMbps: 0,
  });
  warn(subject, ...read.warnings);
  return read.network;
}
