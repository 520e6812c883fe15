import { loadTopology } from '@pathloom/formats/node';
import { dataPath, readReference, repetitaCases } from '@pathloom/oracles';
import { describe, expect, it } from 'vitest';
import { pathDiversity } from './index.js';

describe.skipIf(dataPath() === undefined)('path diversity of the reference networks in PATHLOOM_DATA', () => {
  const reference = new Map(readReference('backbone/repetita').map(({ name, llpd }) => [name, Number(llpd)]));

  it.each(repetitaCases())('$name has the reference LLPD, to every digit given', async (known) => {
    const { network } = await loadTopology(known.graphPath, { delayUnit: known.delayUnit });
    const { llpd, undecided } = pathDiversity(network);
    expect(llpd).toBeCloseTo(reference.get(known.name), 6);
    expect(undecided).toBe(0);
  });
});
