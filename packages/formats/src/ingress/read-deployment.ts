import type { Deployment, Preferences } from '@pathloom/routing-model';
import type { Source, Warning } from '../text/source.js';
import { Inventory } from './inventory.js';
import { warnOfSimilarNames } from './names.js';
import { openText } from './open-text.js';
import type { DeploymentReadOptions } from './options.js';
import { readIngresses } from './read-ingresses.js';
import { readLatencies } from './read-latencies.js';
import { readPreferences } from './read-preferences.js';
import { readSites } from './read-sites.js';
import { readVolumes } from './read-volumes.js';

/** The content of a table, alone or with the name to give it in messages. */
export type DeploymentFile = string | Uint8Array | { input: string | Uint8Array; file?: string };

/** The tables of a deployment. In a folder, each is a file of that name, such as `latencies.csv`. */
export interface DeploymentFiles<File = DeploymentFile> {
  latencies: File;
  volumes?: File;
  ingresses?: File;
  sites?: File;
  preferences?: File;
}

/** A deployment as it was read. */
export interface DeploymentResult {
  /** An ingress that the files give no capacity has none here. */
  deployment: Deployment;
  /** Only where a file gives them. */
  preferences?: Preferences;
  warnings: Warning[];
}

/** Reads a deployment from its tables. Each of the optional ones must list every name that the latencies use. */
export function readDeployment(files: DeploymentFiles, options: DeploymentReadOptions = {}): DeploymentResult {
  return addPreferences(readService(files, options), files.preferences, options);
}

/** Reads all but the preferences. */
export function readService(files: DeploymentFiles, options: DeploymentReadOptions): DeploymentResult {
  const [sites, ingresses, volumes] = (['sites', 'ingresses', 'volumes'] as const).map((table) => {
    const file = files[table];
    return file === undefined ? undefined : open(table, file, options);
  });
  const inventory = new Inventory();
  if (sites) inventory.sites = readSites(sites, options);
  inventory.lists.sites = sites?.file;
  if (ingresses) readIngresses(ingresses, inventory, options);
  inventory.lists.ingresses = ingresses?.file;
  if (volumes) inventory.groups = readVolumes(volumes, options);
  inventory.lists.groups = volumes?.file;
  const latencies = open('latencies', files.latencies, options);
  readLatencies(latencies, inventory, options);

  const deployment = {
    sites: [...inventory.sites.values()],
    ingresses: inventory.ingresses,
    userGroups: [...inventory.groups.values()],
  };
  if (deployment.userGroups.every((group) => group.ingresses.length === 0)) {
    throw latencies.error('no row has a latency', 'Check the column of latencies.');
  }
  const sources = { latencies, volumes, ingresses, sites };
  warnOfOddities(deployment, sources);
  const warnings = Object.values(sources).flatMap((source) => source?.warnings ?? []);
  for (const [table, code, message] of [
    [volumes, 'equal-volumes', 'There is no volumes.csv, so every user group sends 1 Mbit/s.'],
    [ingresses, 'guessed-capacity', 'There is no ingresses.csv, so ingresses are sized by their load under anycast.'],
    [sites, 'unlimited-sites', 'There is no sites.csv, so sites have no limits and no costs.'],
  ] as const) {
    if (!table) warnings.push({ code, message });
  }
  return { deployment, warnings };
}

/** Adds the preferences of a file, or the warning that there is none. */
export function addPreferences(
  { deployment, warnings }: DeploymentResult,
  file: DeploymentFile | undefined,
  options: DeploymentReadOptions,
): DeploymentResult {
  if (file === undefined) {
    const message = 'There is no preferences.csv, so simulated routes follow preferences drawn from the seed.';
    return { deployment, warnings: [...warnings, { code: 'drawn-preferences', message }] };
  }
  const source = open('preferences', file, options);
  const preferences = readPreferences(source, deployment);
  return { deployment, preferences, warnings: [...warnings, ...source.warnings] };
}

function open(table: keyof DeploymentFiles, content: DeploymentFile, options: DeploymentReadOptions): Source {
  const { input, file = `${table}.csv` } =
    typeof content === 'string' || ArrayBuffer.isView(content) ? { input: content } : content;
  return openText(input, { ...options, file });
}

/** Warns of what is allowed, but may come from a slip. */
function warnOfOddities({ sites, ingresses, userGroups }: Deployment, sources: DeploymentFiles<Source>): void {
  const { latencies } = sources;
  const reached = new Set<string>();
  for (const group of userGroups) {
    for (const id of group.ingresses) reached.add(id);
    if (group.ingresses.length > 0) continue;
    const message = 'Some user groups have no latency through any ingress, so their traffic has no route.';
    (sources.volumes ?? latencies).warn('unrouted-groups', message, undefined, group.id);
  }
  for (const { id, capacityMbps } of ingresses) {
    if (!reached.has(id)) {
      const message = 'Some ingresses have no latency from any user group, so they carry nothing.';
      (sources.ingresses ?? latencies).warn('unused-ingresses', message, undefined, id);
    }
    if (capacityMbps === undefined) {
      const message = 'Some ingresses have no capacity, and are sized by their load under anycast.';
      sources.ingresses?.warn('guessed-capacity', message, undefined, id);
    }
  }
  const connected = new Set(ingresses.map(({ site }) => site));
  for (const { id } of sites) {
    if (!connected.has(id)) sources.sites?.warn('unused-sites', 'Some sites have no ingress.', undefined, id);
  }
  for (const [source = latencies, items] of [
    [sources.sites ?? sources.ingresses, sites],
    [sources.ingresses, ingresses],
    [sources.volumes, userGroups],
  ] as const) {
    warnOfSimilarNames(
      source,
      items.map(({ id }) => id),
    );
  }
}
