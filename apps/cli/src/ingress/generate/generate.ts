import { join } from 'node:path';
import { writeDeployment } from '@pathloom/formats';
import { type Deployment, formatRate, type Preferences } from '@pathloom/routing-model';
import { type DeploymentOptions, generateDeployment } from '@pathloom/sculptor';
import { print } from '../../output/print.js';
import { ProgressBar } from '../../output/progress.js';
import { milliseconds, percent, table, whole } from '../../output/text.js';
import { checkFolder, writeFolder } from './folder.js';

/** The flags of `ingress generate`. */
export interface GenerateFlags extends Required<DeploymentOptions> {
  out: string;
  force?: boolean;
  json?: boolean;
}

/** Writes a made-up deployment to a folder, and says what is in it. */
export async function generate(flags: GenerateFlags): Promise<void> {
  const { out, seed, spare } = flags;
  const old = await checkFolder(out, flags.force ?? false);
  const { deployment, preferences } = generateDeployment(flags);
  const facts = describe(deployment, preferences);

  const bar = new ProgressBar('Writing');
  const { sites, ingresses, userGroups, latencies } = facts;
  let done = 0;
  function* tracked(chunks: Iterable<string>): Generator<string> {
    for (const chunk of chunks) {
      for (let at = chunk.indexOf('\n'); at >= 0; at = chunk.indexOf('\n', at + 1)) done++;
      bar.update(done / (2 * latencies + sites + ingresses + userGroups));
      yield chunk;
    }
  }
  const tables = Object.entries<Iterable<string>>({ ...writeDeployment(deployment, preferences) });
  const files = new Map(tables.map(([name, chunks]) => [`${name}.csv`, tracked(chunks)]));
  await writeFolder(out, files, old).finally(() => bar.clear());

  const summary = { dir: out, files: Array.from(files.keys(), (name) => join(out, name)), seed, spare, ...facts };
  print({ json: flags.json }, summary, () => [
    ...table([
      ['Sites', whole(sites)],
      ['Ingresses to peers', whole(ingresses - facts.providerIngresses)],
      ['Ingresses to providers', whole(facts.providerIngresses)],
      ['User groups', whole(userGroups)],
      ['Ingresses that a group reaches', whole(latencies / userGroups)],
      ['Traffic', formatRate(facts.totalMbps)],
      ['Spare capacity under anycast', percent(spare)],
    ]),
    '',
    `Anycast gives a mean latency of ${milliseconds(facts.anycastLatencyMs)}. Each group's best ingress, capacity aside, would give ${milliseconds(facts.leastLatencyMs)}.`,
    `Wrote ${[...files.keys()].join(', ')} to ${out}, from seed ${seed}.`,
  ]);
}

type Fact =
  | 'sites'
  | 'ingresses'
  | 'providerIngresses'
  | 'userGroups'
  | 'latencies'
  | 'totalMbps'
  | 'anycastLatencyMs'
  | 'leastLatencyMs';

function describe({ sites, ingresses, userGroups }: Deployment, preferences: Preferences): Record<Fact, number> {
  let [latencies, totalMbps, anycast, least] = [0, 0, 0, 0];
  for (const { id, rateMbps, ingresses: reached, latenciesMs } of userGroups) {
    latencies += reached.length;
    totalMbps += rateMbps;
    anycast += rateMbps * latenciesMs[reached.indexOf(preferences.get(id)?.[0] ?? '')];
    least += rateMbps * latenciesMs.reduce((a, b) => Math.min(a, b));
  }
  return {
    sites: sites.length,
    ingresses: ingresses.length,
    providerIngresses: ingresses.filter(({ kind }) => kind === 'provider').length,
    userGroups: userGroups.length,
    latencies,
    totalMbps,
    anycastLatencyMs: anycast / totalMbps,
    leastLatencyMs: least / totalMbps,
  };
}
