import { allPairsCosts, linkLpLeastCost } from '@pathloom/oracles';
import { type Demand, gravityDemands, totalRateMbps } from '@pathloom/routing-model';
import { medianOf, type Timed } from '../timing.js';
import { generateNetwork } from './generated-network.js';
import type { Input } from './inputs.js';
import { findNativeLp } from './native-lp.js';

/** The link-based LP's times on one input. They leave out reading, scaling, stating the model and finding paths. */
export interface Baselines {
  nativeSeconds: number | null;
  lpCoreSeconds: number;
  /** The least mean delay in ms, by who says so. */
  answers: Record<string, number | undefined>;
}

export const nativeLp = findNativeLp();
const measured = new Map<string, Baselines>();

/** `scaled` is the input's demands at load 0.77. Each input is measured once in a run, however many parts ask. */
export async function measureBaselines(input: Input, scaled: Demand[], repeats: number): Promise<Baselines> {
  const known = measured.get(input.name);
  if (known) return known;
  if (measured.size === 0) await warmUp();

  const { reference } = input;
  const { solve } = nativeLp;
  const native = solve && reference && (await medianOf(repeats, () => solve(reference)));
  const lpCore = await medianOf(repeats, () => solveThroughLpCore(input, scaled));
  const baselines = {
    nativeSeconds: native?.seconds ?? null,
    lpCoreSeconds: lpCore.seconds,
    answers: {
      'the native LP': native?.result,
      'the LP through lp-core': lpCore.result,
      'reference.tsv': reference?.leastMeanDelayMs,
    },
  };
  measured.set(input.name, baselines);
  return baselines;
}

/** WebAssembly runs slowly until its hot functions have been compiled again, which the baseline must not pay for. */
async function warmUp(): Promise<void> {
  const network = generateNetwork(40);
  for (let run = 0; run < 5; run++) await linkLpLeastCost(network, gravityDemands(network, { totalMbps: 100_000 }));
}

async function solveThroughLpCore({ network }: Input, demands: Demand[]): Promise<Timed<number>> {
  const { cost, solveSeconds } = await linkLpLeastCost(network, demands);
  const shortest = allPairsCosts(network);
  const routable = demands.filter(({ source, target }) => shortest(source, target) < Infinity);
  return { result: cost / totalRateMbps(routable), seconds: solveSeconds };
}
