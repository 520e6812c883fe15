import { childrenNamed, descend, parseXml, requiredAttribute, type XmlElement } from '../syntax/xml.js';
import type { Source } from '../text/source.js';
import type { SndlibNetwork } from './sndlib.js';

/** Parses SNDlib's XML syntax. */
export function parseSndlibXml(source: Source): SndlibNetwork {
  const root = parseXml(source, 'network');
  const optional = (parent: XmlElement, ...path: string[]): string | undefined => descend(parent, ...path)?.text.trim();
  const required = (parent: XmlElement, name: string): string => {
    const text = optional(parent, name);
    if (!text) throw source.error(`the <${parent.name}> has no <${name}>`, 'Add it.', parent.line);
    return text;
  };
  const ends = (element: XmlElement): { source: string; target: string; line: number } => ({
    source: required(element, 'source'),
    target: required(element, 'target'),
    line: element.line,
  });
  const nodes = descend(root, 'networkStructure', 'nodes');
  return {
    unit: optional(root, 'meta', 'unit'),
    coordinates: nodes?.attributes.coordinatesType,
    nodes: childrenNamed(nodes, 'node').map((node) => ({
      name: requiredAttribute(source, node, 'id'),
      line: node.line,
      x: optional(node, 'coordinates', 'x'),
      y: optional(node, 'coordinates', 'y'),
    })),
    links: childrenNamed(descend(root, 'networkStructure', 'links'), 'link').map((link) => ({
      ...ends(link),
      installed: optional(link, 'preInstalledModule', 'capacity'),
      modules: childrenNamed(descend(link, 'additionalModules'), 'addModule').map((offer) =>
        required(offer, 'capacity'),
      ),
    })),
    demands: childrenNamed(descend(root, 'demands'), 'demand').map((demand) => ({
      ...ends(demand),
      value: required(demand, 'demandValue'),
    })),
  };
}
