import { type Deployment, InputError } from '@pathloom/routing-model';
import type { RouterSettings, SiteSettings, UpstreamSettings } from '@pathloom/sculptor';
import type { ExportFlags, SiteValues } from './flags.js';

/** The routers' settings that the flags give. */
export function routerSettings({ sites }: Deployment, flags: ExportFlags): RouterSettings {
  const { asn, prefixes, prefixPool, routerId = [], localAddress = [], nextHop = [], upstreamAddress = [] } = flags;
  if (!prefixes && !prefixPool) {
    throw new InputError({ problem: 'no prefixes are given', advice: 'Add --prefix-pool or --prefixes.' });
  }
  // A misspelt site is passed on, to be refused.
  const named = [...routerId, ...localAddress, ...nextHop, ...upstreamAddress].flatMap(({ site }) => site ?? []);
  const bySite = [...sites.map(({ id }) => id), ...named].map((site): [string, SiteSettings] => [
    site,
    {
      routerId: oneAt(site, routerId, '--router-id'),
      localAddresses: valuesAt(site, localAddress),
      nextHops: valuesAt(site, nextHop),
      upstreamAddress: oneAt(site, upstreamAddress, '--upstream-address'),
    },
  ]);
  return { asn, prefixes, prefixPool, sites: new Map(bySite), upstream: upstreamOf(flags) };
}

function upstreamOf(flags: ExportFlags): UpstreamSettings | undefined {
  const { upstreamAsn, upstreamAddress, community, withholdCommunity, multihop } = flags;
  if ((upstreamAsn ?? upstreamAddress ?? community ?? withholdCommunity ?? multihop) === undefined) return undefined;
  if (upstreamAsn === undefined || !upstreamAddress || !(community ?? withholdCommunity)) {
    throw new InputError({
      problem: 'the flags for a transit provider are incomplete',
      advice: 'Give --upstream-asn, --upstream-address, and --community or --withhold-community.',
    });
  }
  return { asn: upstreamAsn, communities: community, withholdCommunities: withholdCommunity, multihop };
}

function valuesAt(site: string, given: SiteValues[]): string[] {
  const own = given.filter((entry) => entry.site === site);
  return (own.length > 0 ? own : given.filter((entry) => entry.site === undefined)).flatMap(({ values }) => values);
}

function oneAt(site: string, given: SiteValues[], flag: string): string | undefined {
  const values = valuesAt(site, given);
  if (values.length > 1) {
    throw new InputError({ problem: `site "${site}" has ${values.length} values of ${flag}`, advice: 'Give one.' });
  }
  return values.at(0);
}
