import { InputError, type Network } from '@pathloom/routing-model';
import { STAMPS } from '../stamp.js';
import { quote } from '../text/source.js';
import { joinRiskGroups } from '../topology/risk-groups.js';
import { linkRecords } from './link-records.js';

const KEYS = {
  graph: { format: 'string', version: 'int', name: 'string' },
  node: { latitude: 'double', longitude: 'double', site: 'string', slice: 'string' },
  edge: { capacityMbps: 'double', delayMs: 'double', igpWeight: 'double', riskGroups: 'string', pair: 'int' },
};

/** Writes a directed graph with an edge for each direction of a link. */
export function writeGraphml(network: Network): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...Object.entries(KEYS).flatMap(([domain, keys]) =>
      Object.entries(keys).map(
        ([name, type]) => `  <key id="${name}" for="${domain}" attr.name="${name}" attr.type="${type}"/>`,
      ),
    ),
    '  <graph edgedefault="directed">',
    `    ${writeData('graph', { ...STAMPS.topology, name: network.getAttribute('name') })}`,
    ...network.mapNodes((name, attributes) => `    <node id="${escape(name)}">${writeData('node', attributes)}</node>`),
    ...linkRecords(network).map((link) => {
      const data = writeData('edge', { ...link, riskGroups: joinRiskGroups(link.riskGroups) || undefined });
      return `    <edge source="${escape(link.source)}" target="${escape(link.target)}">${data}</edge>`;
    }),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}

function writeData<Domain extends keyof typeof KEYS>(
  domain: Domain,
  values: Partial<Record<keyof (typeof KEYS)[Domain], string | number>>,
): string {
  return (Object.keys(KEYS[domain]) as (keyof typeof values & string)[])
    .map((key) => (values[key] === undefined ? '' : `<data key="${key}">${escape(String(values[key]))}</data>`))
    .join('');
}

function escape(text: string): string {
  if (/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text)) {
    throw new InputError({
      problem: `${quote(text)} holds a character that XML forbids`,
      advice: 'Rename it, or write JSON.',
    });
  }
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
