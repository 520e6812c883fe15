import { join } from 'node:path';
import type { Warning } from '@pathloom/formats';
import { type Deployment, InputError } from '@pathloom/routing-model';
import {
  assignPrefixes,
  planShift,
  routerConfigs,
  type SteeredAdvertisement,
  type TrafficShift,
} from '@pathloom/sculptor';
import { print, printWarnings } from '../../output/print.js';
import { counted } from '../../output/text.js';
import { openDeployment } from '../open.js';
import { readPlan } from '../plan-file.js';
import type { ExportFlags } from './flags.js';
import { leftovers, writeFolder } from './folder.js';
import { routerSettings } from './settings.js';
import { steeringFiles } from './steering-files.js';
import { describeShift, shiftWarnings, siteSummaries, sitesTable } from './text.js';

export async function exportPlan(dir: string, flags: ExportFlags): Promise<void> {
  const { out, router: routers = ['bird'] } = flags;
  const { deployment, warnings: readWarnings } = await openDeployment(dir, flags);
  const settings = routerSettings(deployment, flags);
  const plan = await readPlan(flags.plan, deployment);
  const configs = routers.map((router) =>
    naming(dir, () => routerConfigs(router, deployment, plan.advertisement, settings)),
  );
  const { shift, warnings } = await shiftTo(plan, deployment, flags);
  // The steps also name the prefixes of an earlier plan that traffic leaves.
  const inUse = (shift?.steps.at(0) ?? [])
    .flatMap((group) => group.prefixes)
    .reduce((most, { prefix }) => Math.max(most, prefix + 1), plan.advertisement.length);
  const prefixes = assignPrefixes(inUse, settings);
  const files = new Map([
    ...routers.flatMap((router, index) =>
      configs[index].map(({ fileName, text }): [string, string] => [`${router}/${fileName}`, text]),
    ),
    ...(shift ? steeringFiles(shift, prefixes, flags.weightTotal) : []),
  ]);
  await writeFolder(out, files, [flags.plan, flags.from]);

  const items = await leftovers(out, files);
  if (items.length > 0) {
    warnings.push({ code: 'leftover-files', file: out, message: 'some files here are not part of this export', items });
  }
  printWarnings(warnings);
  const sites = siteSummaries(deployment, plan.advertisement, configs[0]);
  const summary = {
    folder: out,
    files: [...files.keys()],
    routers,
    prefixes,
    sites,
    steering: shift
      ? { steps: shift.steps.length, movedShare: shift.movedShare, readvertised: shift.readvertised }
      : null,
    warnings: [...readWarnings, ...warnings],
  };
  print({ json: flags.json }, summary, () => [
    ...sitesTable(sites),
    '',
    settings.upstream
      ? `Each site has one session, with AS ${settings.upstream.asn}, and selects peers with communities. No routes are imported.`
      : 'Each peer gets its planned prefixes and no others. No routes are imported.',
    ...(shift ? [describeShift(shift)] : []),
    `Wrote ${counted(files.size, 'file')} to ${out}, with the configurations in ${routers.map((router) => `${router}/`).join(', ')}.`,
  ]);
}

async function shiftTo(
  plan: SteeredAdvertisement,
  deployment: Deployment,
  flags: ExportFlags,
): Promise<{ shift?: TrafficShift; warnings: Warning[] }> {
  const from = flags.from === undefined ? undefined : await readPlan(flags.from, deployment);
  const unsteered = (file: string | undefined, outcome: string): Warning[] => [
    { code: 'no-steering', file, message: `the plan has no steering weights, so ${outcome}` },
  ];
  if (!plan.steering) return { warnings: unsteered(flags.plan, 'only the configurations are written') };
  const shift = planShift(deployment, plan, { from, steps: flags.steps, maxStepShare: flags.maxStepShare });
  const assumed = from && !from.steering ? unsteered(flags.from, 'the steps start from anycast') : [];
  return { shift, warnings: [...assumed, ...shiftWarnings(shift)] };
}

/** Puts the deployment's folder before the name of a file that an error blames. */
function naming<Result>(dir: string, make: () => Result): Result {
  try {
    return make();
  } catch (cause) {
    if (!(cause instanceof InputError) || cause.file === undefined) throw cause;
    throw new InputError({ file: join(dir, cause.file), problem: cause.problem, advice: cause.advice }, { cause });
  }
}
