// A program: routes the input that its argument names, in a process of its own so that the peak memory is this job's.
import { routeLeastDelay, scaleToLoad } from '@pathloom/ldr';
import { evaluateRouting } from '@pathloom/routing-model';
import type { Measurement } from '../part.js';
import { timed } from '../timing.js';
import { LOAD, loadInput } from './inputs.js';
import { resultFaults } from './result-faults.js';

const { result: input, seconds: readSeconds } = await timed(() => loadInput(process.argv[2]));
const { network } = input;
const { result: scaled, seconds: scaleSeconds } = await timed(() => scaleToLoad(network, input.demands, LOAD));
const { result, seconds: solveSeconds } = await timed(() => routeLeastDelay(network, scaled.demands));
const metrics = evaluateRouting(network, result);
const peakMemoryMb = (process.resourceUsage().maxRSS * 1024) / 1e6;

const row = {
  input: input.name,
  nodes: network.order,
  links: network.size,
  demands: input.demands.length,
  readSeconds,
  scaleSeconds,
  solveSeconds,
  optimalityGap: result.optimalityGap,
  peakMemoryMb,
  meanDelayMs: metrics.meanDelayMs,
  splitDemands: metrics.splitDemands,
};
const measurement: Measurement = { rows: [row], faults: resultFaults(input, scaled.demands, result, metrics) };
console.log(JSON.stringify(measurement));
