import { type Ingress, InputError } from '@pathloom/routing-model';
import { quoted } from './names.js';
import type { UpstreamSettings } from './settings.js';

/** Two parts if standard, three if large. */
export type Community = number[];

type Template = (number | typeof PLACEHOLDER)[];
type Selected = Pick<Ingress, 'id'> & { peerAsn: number };

const PLACEHOLDER = '{asn}';
/** A route must fit in one UPDATE of 4,096 bytes, and routers keep part of that for prefixes and other attributes. */
const MOST_BYTES = 2900;

/** Checks the templates, and returns what makes a route's communities from the peers that do and do not get it. */
export function communityMaker({
  communities = [],
  withholdCommunities = [],
}: UpstreamSettings): (chosen: Selected[], others: Selected[]) => Community[] {
  const [allow, withhold] = [communities.map(parseTemplate), withholdCommunities.map(parseTemplate)];
  if (![...allow, ...withhold].some((template) => template.includes(PLACEHOLDER))) {
    throw new InputError({
      problem: `no community has ${PLACEHOLDER} in it, so none selects peers`,
      advice: "Give the provider's template, such as 64699:{asn}.",
    });
  }
  return (chosen, others) => {
    const chosenByAsn = new Map(chosen.map((peer) => [peer.peerAsn, peer]));
    for (const { id, peerAsn } of others) {
      const twin = chosenByAsn.get(peerAsn);
      if (!twin) continue;
      throw new InputError({
        problem: `ingresses ${quoted([twin.id, id])} are both AS ${peerAsn} at one site, and a community cannot select one without the other`,
        advice: 'Make them one ingress, and plan again.',
      });
    }
    const all = [...allow.flatMap((one) => fill(one, chosen)), ...withhold.flatMap((one) => fill(one, others))];
    const distinct = [...new Map(all.map((community) => [community.join(':'), community])).values()];
    if (distinct.reduce((bytes, { length }) => bytes + (length === 2 ? 4 : 12), 0) > MOST_BYTES) {
      throw new InputError({
        problem: `the route to ${quoted(chosen.map(({ id }) => id))} needs ${distinct.length} communities, too many for one BGP message`,
        advice: `Keep to ${MOST_BYTES / 4} standard or ${Math.floor(MOST_BYTES / 12)} large ones.`,
      });
    }
    return distinct;
  };
}

/** The standard communities and the large ones, as text. */
export function byKind(communities: Community[]): { standard: string[]; large: string[] } {
  const ofLength = (parts: number): string[] =>
    communities.filter(({ length }) => length === parts).map((community) => community.join(':'));
  return { standard: ofLength(2), large: ofLength(3) };
}

function parseTemplate(text: string): Template {
  const parts = text.trim().split(':');
  const most = parts.length === 2 ? 0xffff : 0xffffffff;
  const fits = (part: string): boolean => part === PLACEHOLDER || (/^\d+$/.test(part) && Number(part) <= most);
  if (parts.length < 2 || parts.length > 3 || !parts.every(fits)) {
    throw new InputError({
      problem: `${quoted([text])} is not a community`,
      advice: 'Give two numbers up to 65535 (64699:{asn}), or three up to 4294967295 for a large one (64500:1:{asn}).',
    });
  }
  return parts.map((part) => (part === PLACEHOLDER ? part : Number(part)));
}

function fill(template: Template, peers: Selected[]): Community[] {
  const withAsn = (asn: number): Community => template.map((part) => (part === PLACEHOLDER ? asn : part));
  if (!template.includes(PLACEHOLDER)) return [withAsn(0)];
  const wide = template.length === 2 ? peers.filter(({ peerAsn }) => peerAsn > 0xffff) : [];
  if (wide.length > 0) {
    throw new InputError({
      problem: `the standard community ${template.join(':')} cannot hold the 32-bit AS number of ${quoted(wide.map(({ id }) => id))}`,
      advice: "Use the provider's large community, which has three parts, such as 64500:1:{asn}.",
    });
  }
  return peers.map(({ peerAsn }) => withAsn(peerAsn));
}
