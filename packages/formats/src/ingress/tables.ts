import type { Schema } from '../table/columns.js';
import { DEMAND_FIELDS, LINK_FIELDS, NODE_FIELDS } from '../table/schemas.js';
import type { TableShape } from '../table/table.js';
import { DELAY } from '../text/measures.js';

function named(...words: string[]): { names: string[] } {
  return { names: words.flatMap((word) => [word, `${word}name`, `${word}id`]) };
}

/** Any two known columns mark the header, so that one with a column missing can be told which. */
function shape<Name extends string>(kind: string, example: string, schema: Schema<Name>): TableShape<Name> {
  const isHeader = (columns: object): boolean => Object.keys(columns).length >= 2;
  return { schema, example, isHeader, stamp: { format: `pathloom-${kind}`, version: 1 } };
}

const group = named('usergroup', 'ug', 'group', 'client', 'clientprefix', 'clientnetwork', 'user', 'users', 'subnet');
const site = named('site', 'pop', 'location', 'datacenter', 'datacentre', 'dc');
const ingress = named('ingress', 'ingresslink', 'peering', 'peeringlink', 'link', 'peer', 'neighbor', 'neighbour');
const prefix = { names: ['prefix', 'prefixnumber', 'prefixindex', 'prefixid'] };
const cost = { names: ['cost', 'price', 'costpermbps', 'transitcost', 'sitecost'] };
const { capacity } = LINK_FIELDS;

/** The latency of each user group through each ingress. */
export const LATENCIES = shape('latencies', 'user_group,site,ingress,latency_ms', {
  group,
  site,
  ingress,
  latency: { names: ['latency', 'rtt', 'minrtt', 'minlatency', 'delay', 'ping', 'ms'], measure: DELAY },
});

/** The traffic of each user group. */
export const VOLUMES = shape('volumes', 'user_group,rate_mbps', {
  group: { names: [...group.names, 'name', 'id'] },
  rate: DEMAND_FIELDS.rate,
  trafficClass: DEMAND_FIELDS.trafficClass,
  timezone: { names: ['timezone', 'tz', 'utcoffset', 'utcoffsethours'] },
});

/** The links of a service. */
export const INGRESSES = shape('ingresses', 'ingress,site,capacity_mbps', {
  ingress: { names: [...ingress.names, 'name', 'id'] },
  site,
  capacity,
  kind: { names: ['kind', 'type', 'relationship', 'role'] },
  cost,
  peerAsn: { names: ['peerasn', 'peeras', 'asn', 'as', 'remoteasn', 'remoteas', 'neighborasn', 'neighboras'] },
  peerAddress: { names: ['peeraddress', 'peerip', 'neighboraddress', 'neighborip', 'address', 'ipaddress', 'ip'] },
});

/** The sites of a service. Their names alone make a table. */
export const SITES = {
  ...shape('sites', 'site,capacity_mbps,cost', {
    site: { names: [...site.names, 'name', 'id'] },
    capacity,
    cost,
    egress: { names: ['egress', 'egresslatency', 'egressdelay'], measure: DELAY },
    latitude: NODE_FIELDS.latitude,
    longitude: NODE_FIELDS.longitude,
  }),
  isHeader: (columns: object): boolean => 'site' in columns,
};

/** The order in which each user group prefers its ingresses. `preference` is no synonym: BGP's is better when higher. */
export const PREFERENCES = shape('preferences', 'user_group,ingress,rank', {
  group,
  ingress,
  site,
  rank: { names: ['rank', 'preferencerank', 'order', 'position'] },
});

/** The ingresses that each prefix is advertised over. */
export const ADVERTISEMENT = shape('advertisement', 'prefix,ingress', { prefix, ingress, site });

/** The ingress that each user group came in on, for each prefix. */
export const MEASUREMENT = shape('measurement', 'user_group,prefix,ingress', { group, prefix, ingress, site });
