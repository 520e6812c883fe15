import type { TopologyOptions } from '../options.js';
import { checkStamp, STAMPS } from '../stamp.js';
import { childrenNamed, descend, parseXml, requiredAttribute, type XmlElement } from '../syntax/xml.js';
import type { Source } from '../text/source.js';
import { draftGraph } from '../topology/attributed-graph.js';
import type { TopologyDraft } from '../topology/draft.js';

/** Reads GraphML, as the Topology Zoo, networkx, Gephi and yEd write it. */
export function readGraphml(source: Source, options: TopologyOptions): TopologyDraft {
  const root = parseXml(source, 'graphml');
  const graphs = childrenNamed(root, 'graph');
  if (graphs.length !== 1)
    throw source.error(
      `the file holds ${graphs.length} graphs`,
      'Give a file with one <graph>.',
      (graphs.at(1) ?? root).line,
    );
  const [graph] = graphs;
  const attributesOf = attributeReader(root);
  const about = attributesOf(graph);
  const stamped = checkStamp(
    source,
    { format: about.get('format'), version: about.get('version'), line: graph.line },
    STAMPS.topology,
  );
  const unsupported =
    descend(graph, 'hyperedge') ?? graph.children.map((child) => descend(child, 'graph')).find(Boolean);
  if (unsupported)
    throw source.error(
      'hyperedges and nested graphs cannot be read',
      'Save the network as plain nodes and edges.',
      unsupported.line,
    );

  const byDefault = graph.attributes.edgedefault?.toLowerCase();
  const nodes = childrenNamed(graph, 'node').map((node) => ({
    id: requiredAttribute(source, node, 'id'),
    line: node.line,
    attributes: attributesOf(node),
  }));
  const edges = childrenNamed(graph, 'edge').map((edge) => {
    const direction = edge.attributes.directed?.toLowerCase() ?? byDefault;
    return {
      source: requiredAttribute(source, edge, 'source'),
      target: requiredAttribute(source, edge, 'target'),
      directed: direction === undefined ? undefined : ['directed', 'true', '1'].includes(direction),
      line: edge.line,
      attributes: attributesOf(edge),
    };
  });
  return draftGraph(source, { name: about.get('label') ?? about.get('name'), nodes, edges, stamped }, options);
}

/** Reads an element's `<data>` under the names, and over the defaults, that the file's `<key>`s declare. */
function attributeReader(root: XmlElement): (element: XmlElement) => Map<string, string> {
  const names = new Map<string, string>();
  const defaults: { domain: string; name: string; value: string }[] = [];
  for (const key of childrenNamed(root, 'key')) {
    const { id = '', for: domain = 'all', 'attr.name': name = id } = key.attributes;
    names.set(id, name);
    const value = descend(key, 'default')?.text;
    if (value !== undefined) defaults.push({ domain, name, value });
  }
  return (element) => {
    const attributes = new Map<string, string>();
    for (const { domain, name, value } of defaults)
      if (domain === element.name || domain === 'all') attributes.set(name, value);
    for (const data of childrenNamed(element, 'data')) {
      const { key = '' } = data.attributes;
      // yEd keeps a label inside the description of the shape.
      const drawn = data.children.at(0)?.children.find(({ name }) => name === 'NodeLabel' || name === 'EdgeLabel');
      if (!drawn) attributes.set(names.get(key) ?? key, data.text);
      else if (!attributes.has('label')) attributes.set('label', drawn.text);
    }
    return attributes;
  };
}
