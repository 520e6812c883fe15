import { extname } from 'node:path';
import { parseRate, type WritableTopologyFormat, writeTopology } from '@pathloom/formats';
import { writeFileAtomic } from '@pathloom/formats/node';
import { growForDelay, growForDiversity, type GrowthOptions, upgradeForDelay } from '@pathloom/ldr';
import { InputError } from '@pathloom/routing-model';
import { checkDestinations } from '../../output/destination.js';
import { print } from '../../output/print.js';
import { writeReport } from '../../output/report-file.js';
import { writeResult } from '../../output/result-file.js';
import { Solving } from '../../solving.js';
import { describeScenario, openScenario } from '../scenario.js';
import { openCandidates } from './candidates.js';
import { type GrowFlags, growMode } from './grow-flags.js';
import { growReport } from './grow-report.js';
import { describeGrowth } from './grow-text.js';
import { type Grown, growthRows, growthSummary } from './grown.js';
import { openSubject, warnOfUndecided } from './subject.js';

const TOPOLOGY_ENDINGS: Partial<Record<string, WritableTopologyFormat>> = {
  '.csv': 'csv',
  '.graphml': 'graphml',
  '.json': 'node-link',
};

export async function grow(topology: string, flags: GrowFlags): Promise<void> {
  const mode = growMode(flags);
  const inputs = [topology, flags.demands, flags.nodes, flags.candidates];
  if (flags.candidates === '-' && inputs.indexOf('-') < inputs.length - 1) {
    throw new InputError({ problem: 'two inputs are standard input', advice: 'Give - for only one of them.' });
  }
  checkDestinations([flags.out, flags.report, flags.topologyOut], inputs);
  const topologyOut = flags.topologyOut === undefined ? undefined : topologyFile(flags.topologyOut);

  const grown = mode === 'llpd' ? await byDiversity(topology, flags) : await byDelay(topology, mode, flags);
  const summary = growthSummary(grown);
  if (flags.out !== undefined) await writeResult(flags.out, 'pathloom-growth', summary, growthRows(grown));
  if (topologyOut) await writeFileAtomic(topologyOut.file, writeTopology(grown.plan.network, topologyOut.format));
  if (flags.report !== undefined) await writeReport(flags.report, await growReport(grown));
  print(flags, summary, () => [grown.subject.heading, '', ...describeGrowth(grown)]);
}

async function byDiversity(topology: string, flags: GrowFlags): Promise<Grown> {
  const { maxKm, stretchLimit = 1.4, apaThreshold = 0.7 } = flags;
  const { capacityMbps, ...limits } = growthOptions(flags);
  const subject = await openSubject(topology, flags);
  const candidates = await openCandidates(subject, flags);
  const rule = { stretchLimit, apaThreshold };
  const solving = await Solving.start(flags);
  const plan = await solving.sweep('Trying new links', (options) =>
    growForDiversity(subject.network, { ...options, ...limits, ...rule, candidates, maxKm, capacityMbps }),
  );
  warnOfUndecided(subject, Math.max(plan.before.undecided, ...plan.steps.map(({ after }) => after.undecided)));
  return { mode: 'llpd', subject, plan, rule };
}

async function byDelay(topology: string, mode: 'delay' | 'upgrade', flags: GrowFlags): Promise<Grown> {
  const { maxKm, headroom = 0 } = flags;
  const { capacityMbps, ...limits } = growthOptions(flags);
  const scenario = await openScenario(topology, flags);
  const { network, demands, solving } = scenario;
  const subject = { ...scenario, heading: describeScenario(scenario) };
  if (mode === 'upgrade') {
    const plan = await solving.sweep('Trying upgrades', (options) =>
      upgradeForDelay(network, demands, { ...options, ...limits, headroom, addedMbps: capacityMbps }),
    );
    return { mode, subject, plan, headroom, linksAsked: flags.links };
  }
  const candidates = await openCandidates(subject, flags);
  const plan = await solving.sweep('Trying new links', (options) =>
    growForDelay(network, demands, { ...options, ...limits, headroom, candidates, maxKm, capacityMbps }),
  );
  return { mode, subject, plan, headroom };
}

function growthOptions({
  links,
  shortlist,
  exhaustive,
  capacity,
}: GrowFlags): GrowthOptions & { capacityMbps?: number } {
  const capacityMbps = capacity === undefined ? undefined : parseRate(capacity);
  return { links, shortlist: exhaustive ? Infinity : shortlist, capacityMbps };
}

function topologyFile(file: string): { file: string; format: WritableTopologyFormat } {
  const format = TOPOLOGY_ENDINGS[extname(file).toLowerCase()];
  if (format) return { file, format };
  const advice = `End it in ${Object.keys(TOPOLOGY_ENDINGS).join(', ')}.`;
  throw new InputError({ file, problem: 'the name does not tell which format to write', advice });
}
