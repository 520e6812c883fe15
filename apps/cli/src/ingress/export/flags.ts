import type { RouterKind } from '@pathloom/sculptor';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { withJson } from '../../flags/output.js';
import { count, listOf, oneOf, positive } from '../../flags/values.js';
import type { DeploymentReadFlags } from '../reading.js';

/** The values of a flag for one site or, with no site, for every site that is given none of its own. */
export interface SiteValues {
  site?: string;
  values: string[];
}

export interface ExportFlags extends DeploymentReadFlags {
  plan: string;
  out: string;
  json?: boolean;
  router?: RouterKind[];
  asn: number;
  prefixes?: string[];
  prefixPool?: string[];
  routerId?: SiteValues[];
  localAddress?: SiteValues[];
  nextHop?: SiteValues[];
  upstreamAsn?: number;
  upstreamAddress?: SiteValues[];
  community?: string[];
  withholdCommunity?: string[];
  multihop?: number;
  from?: string;
  steps?: number;
  maxStepShare?: number;
  weightTotal?: number;
}

export const ROUTERS: RouterKind[] = ['bird', 'frr', 'exabgp'];

export function withExporting(command: Command): Command {
  const pool = new Option('--prefix-pool <blocks>', 'cut the prefixes from these, as /24s and /48s').argParser(values);
  const share = new Option('--max-step-share <fraction>', 'or move at most this share of all traffic in a step');
  return withJson(command)
    .requiredOption('--plan <file>', 'a plan written by ingress plan')
    .requiredOption('--out <folder>', 'write a configuration for each site, and the steering weights')
    .optionsGroup('Routers:')
    .option('--router <names>', `any of ${ROUTERS.join(',')} (default: bird)`, listOf(oneOf(ROUTERS)))
    .requiredOption('--asn <number>', 'your AS number', asn)
    .addOption(pool.conflicts('prefixes'))
    .option('--prefixes <list>', 'or use these, in the order of the plan', values)
    .optionsGroup('Addresses (repeat for each site; one without SITE= serves the other sites):')
    .option('--router-id <site=id>', 'default: the first IPv4 local address, or the router chooses', forSite)
    .option('--local-address <site=list>', 'ExaBGP needs it; 192.0.2.1/30 serves only that subnet', forSite)
    .option('--next-hop <site=list>', "needed for prefixes of another family than the peer's address", forSite)
    .optionsGroup('Selecting the peers of one transit provider with communities:')
    .option('--upstream-asn <number>', "the provider's AS number", asn)
    .option('--upstream-address <site=address>', "the provider's router", forSite)
    .option('--community <list>', 'fixed, or such as 64699:{asn} for each peer that gets the prefix', values)
    .option('--withhold-community <list>', 'such as 0:{asn}, for each peer that does not', values)
    .option('--multihop <hops>', "if the provider's router is not on a connected subnet", count)
    .optionsGroup('Steering:')
    .option('--from <file>', 'the plan in force now (default: everyone is on anycast)')
    .option('--steps <number>', 'shift traffic in this many steps (default: 5)', count)
    .addOption(share.argParser(positive).conflicts('steps'))
    .option('--weight-total <number>', "what a group's integer weights for DNS add up to (default: 100)", count)
    .optionsGroup('Options:');
}

function asn(text: string): number {
  const digits = /^(?:AS)?(\d{1,10})$/i.exec(text.trim());
  if (!digits) throw new InvalidArgumentError('Give a whole number, such as 64496 or 4200000000.');
  return Number(digits[1]);
}

/** Repeats are kept, since dropping one from a list of prefixes would renumber the rest. */
function values(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((value) => value.trim())];
}

/** A site's name may hold any character, but an address holds no `=`. */
function forSite(text: string, earlier: SiteValues[] = []): SiteValues[] {
  const split = text.lastIndexOf('=');
  return [...earlier, { site: split < 0 ? undefined : text.slice(0, split), values: values(text.slice(split + 1)) }];
}
