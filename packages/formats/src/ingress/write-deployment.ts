import { type Deployment, InputError, type Preferences } from '@pathloom/routing-model';
import type { Stamp } from '../stamp.js';
import type { CsvCell } from '../table/write-csv.js';
import { quote } from '../text/source.js';
import type { DeploymentFiles } from './read-deployment.js';
import { streamCsv } from './stream-csv.js';
import { INGRESSES, LATENCIES, PREFERENCES, SITES, VOLUMES } from './tables.js';

/** Writes the tables of a deployment as CSV. Each comes piece by piece, and can be taken once. */
export function writeDeployment(deployment: Deployment, preferences?: Preferences): DeploymentFiles<Iterable<string>> {
  const { sites, ingresses, userGroups } = deployment;
  return {
    latencies: streamCsv(['user_group', 'site', 'ingress', 'latency_ms'], latencyRows(deployment), LATENCIES.stamp),
    volumes: writeRecords(userGroups, VOLUMES.stamp, {
      user_group: 'id',
      rate_mbps: 'rateMbps',
      class: 'trafficClass',
      timezone: 'utcOffsetHours',
    }),
    ingresses: writeRecords(ingresses, INGRESSES.stamp, {
      ingress: 'id',
      site: 'site',
      capacity_mbps: 'capacityMbps',
      kind: 'kind',
      cost: 'cost',
      peer_asn: 'peerAsn',
      peer_address: 'peerAddress',
    }),
    sites: writeRecords(sites, SITES.stamp, {
      site: 'id',
      capacity_mbps: 'capacityMbps',
      cost: 'cost',
      egress_ms: 'egressMs',
      latitude: 'latitude',
      longitude: 'longitude',
    }),
    ...(preferences && {
      preferences: streamCsv(['user_group', 'ingress', 'rank'], preferenceRows(preferences), PREFERENCES.stamp),
    }),
  };
}

/** `fields` gives the field under each title. A column that would be empty is left out. */
function writeRecords<Field extends string>(
  records: readonly Partial<Record<NoInfer<Field>, CsvCell>>[],
  stamp: Stamp,
  fields: Record<string, Field>,
): Iterable<string> {
  const used = Object.entries(fields).filter(([, field]) => records.some((record) => record[field] !== undefined));
  const rows = records.map((record) => used.map(([, field]) => record[field]));
  return streamCsv(
    used.map(([title]) => title),
    rows,
    stamp,
  );
}

function* latencyRows({ ingresses, userGroups }: Deployment): Generator<CsvCell[]> {
  const siteOf = new Map(ingresses.map(({ id, site }) => [id, site]));
  for (const group of userGroups) {
    for (const [i, ingress] of group.ingresses.entries()) {
      const site = siteOf.get(ingress);
      if (site === undefined) {
        const problem = `the user group ${quote(group.id)} names the ingress ${quote(ingress)}, which is not in the deployment`;
        throw new InputError({ problem, advice: 'Correct the name, or add the ingress.' });
      }
      yield [group.id, site, ingress, group.latenciesMs[i]];
    }
  }
}

function* preferenceRows(preferences: Preferences): Generator<CsvCell[]> {
  for (const [group, ingresses] of preferences) {
    for (const [i, ingress] of ingresses.entries()) yield [group, ingress, i + 1];
  }
}
