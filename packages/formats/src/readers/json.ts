import type { DemandDraft } from '../demands/draft.js';
import { readDemandRows } from '../demands/demand-rows.js';
import type { DemandOptions, TopologyOptions } from '../options.js';
import { checkStamp, refuseLaterVersion, type Stamp, STAMPS } from '../stamp.js';
import { type Json, JsonObject, parseJson } from '../syntax/json.js';
import { type AttributeRecord, recordTable } from '../table/record-table.js';
import { DEMAND_FIELDS } from '../table/schemas.js';
import { plainNumber } from '../text/numbers.js';
import type { Source } from '../text/source.js';
import { type AttributedGraph, draftGraph, type GraphEdge } from '../topology/attributed-graph.js';
import { type NodeDraft, pairKey, type TopologyDraft } from '../topology/draft.js';
import { dropPixels } from '../topology/pixels.js';
import { joinRiskGroups } from '../topology/risk-groups.js';

const documents = new WeakMap<Source, Json>();

/** Telling the format and reading the file share one parse. */
function documentOf(source: Source): Json {
  const document = documents.get(source) ?? parseJson(source);
  documents.set(source, document);
  return document;
}

/** Which of the JSON formats a file is in. */
export function jsonFormat(source: Source): 'node-link' | 'graphology' | 'json' {
  const root = documentOf(source);
  if (Array.isArray(root)) return 'json';
  const nodes = objectOf(root).get('nodes');
  if (Array.isArray(nodes))
    return objectOf(nodes[0]).has('key') && !objectOf(nodes[0]).has('id') ? 'graphology' : 'node-link';
  if (objectOf(root).has('demands')) return 'json';
  refuseLaterVersion(source, objectOf(root).get('format'), objectOf(root).get('version'));
  throw source.error(
    'the JSON has neither a list of "nodes" nor one of "demands"',
    'Give a node-link graph, a graphology export or a list of demands.',
    objectOf(root).line,
  );
}

/** Reads node-link JSON, as networkx, Teal and topohub write it. */
export function readNodeLink(source: Source, options: TopologyOptions): TopologyDraft {
  const root = objectOf(documentOf(source));
  const about = objectOf(root.get('graph'));
  const directed = root.has('directed') ? isTrue(root.get('directed')) : undefined;
  const nodeList = objectsOf(source, root, 'nodes');
  // In d3's older layout, nodes have no ids and links give their positions.
  const positional = nodeList.every((node) => !node.has('id'));
  const graph: AttributedGraph = {
    name: textOf(about.get('name')) || undefined,
    stamped: isStamped(source, [root, about], STAMPS.topology),
    nodes: nodeList.map((node, index) => ({
      id: positional ? String(index) : required(source, node, 'id'),
      ...recordOf(node),
    })),
    edges: objectsOf(source, root, root.has('links') ? 'links' : 'edges').map((edge) => ({
      ...endsOf(source, edge),
      directed,
      ...recordOf(edge),
    })),
  };
  const draft = draftGraph(source, graph, options);
  addPositions(source, draft.nodes ?? [], nodeList);
  return { ...draft, demands: nestedDemands(source, objectOf(about.get('demands')), draft.names, options) };
}

/** Reads only the demands of a node-link file, and so drops the warnings about its links. */
export function readNodeLinkDemands(source: Source, { rateUnit }: DemandOptions): DemandDraft {
  const { demands = { demands: [], lines: [] } } = readNodeLink(source, { rateUnit });
  const kept = source.warnings.filter(({ code }) => /rate|encoding/.test(code));
  source.warnings.splice(0, Infinity, ...kept);
  return demands;
}

/** Reads what graphology's `export` writes. */
export function readGraphology(source: Source, options: TopologyOptions): TopologyDraft {
  const root = objectOf(documentOf(source));
  const about = objectOf(root.get('attributes'));
  const stamped = isStamped(source, [root, about], STAMPS.topology);
  const undirected = objectOf(root.get('options')).get('type') === 'undirected';
  const nodes = objectsOf(source, root, 'nodes').map((node) => ({
    id: required(source, node, 'key'),
    ...recordOf(objectOf(node.get('attributes'))),
    line: node.line,
  }));
  const edges = objectsOf(source, root, 'edges').map((edge): GraphEdge => {
    const { attributes } = recordOf(objectOf(edge.get('attributes')));
    const [key, reverse] = [textOf(edge.get('key')), attributes.get('reverse')];
    const pair =
      key === undefined || reverse === undefined
        ? undefined
        : key < reverse
          ? pairKey(key, reverse)
          : pairKey(reverse, key);
    return {
      ...endsOf(source, edge),
      directed: !undirected && !isTrue(edge.get('undirected')),
      pair,
      attributes,
      line: edge.line,
    };
  });
  return draftGraph(source, { name: textOf(about.get('name')), nodes, edges, stamped, namedByIds: true }, options);
}

/** Reads a list of demands, bare or under the key `demands`. */
export function readJsonDemands(source: Source, options: DemandOptions): DemandDraft {
  const document = documentOf(source);
  const root = Array.isArray(document) ? new JsonObject([['demands', document]]) : objectOf(document);
  const stamped = isStamped(source, [root], STAMPS.demands);
  const records = objectsOf(source, root, 'demands').map(recordOf);
  return records.length === 0
    ? { demands: [], lines: [] }
    : readDemandRows(recordTable(source, records, DEMAND_FIELDS, stamped), options);
}

/** topohub gives `pos` as longitude and latitude, but to networkx it is any place in a drawing. */
function addPositions(source: Source, nodes: readonly NodeDraft[], objects: readonly JsonObject[]): void {
  if (nodes.some((node) => node.latitude !== undefined)) return;
  for (const [index, node] of nodes.entries()) {
    const position = objects[index].get('pos');
    const pair = Array.isArray(position) ? position.map((part) => plainNumber(textOf(part) ?? '')) : [];
    if (pair.length === 2 && pair.every(Number.isFinite)) [node.longitude, node.latitude] = pair;
  }
  // networkx's layouts fill the square from -1 to 1.
  dropPixels(
    source,
    nodes,
    nodes.every(({ latitude = 0, longitude = 0 }) => Math.max(Math.abs(latitude), Math.abs(longitude)) <= 1),
  );
  for (const { name, line, latitude } of nodes) {
    if (latitude !== undefined)
      source.warn(
        'guessed-degrees',
        '"pos" was taken as longitude and latitude. Replace it with a table given to --nodes.',
        line,
        name,
      );
  }
}

/** topohub keeps demands as `{source: {target: rate}}`, by id. */
function nestedDemands(
  source: Source,
  matrix: JsonObject,
  names: ReadonlyMap<string, string>,
  options: TopologyOptions,
): DemandDraft | undefined {
  const records = [...matrix].flatMap(([from, row]) =>
    Array.from(objectOf(row), ([to, rate]) => ({
      line: objectOf(row).line,
      attributes: new Map(
        Object.entries({ source: names.get(from) ?? from, target: names.get(to) ?? to, rate: textOf(rate) ?? '' }),
      ),
    })),
  );
  return records.length === 0 ? undefined : readDemandRows(recordTable(source, records, DEMAND_FIELDS, false), options);
}

function isStamped(source: Source, holders: JsonObject[], expected: Stamp): boolean {
  return holders
    .map((holder) =>
      checkStamp(source, { format: holder.get('format'), version: holder.get('version'), line: holder.line }, expected),
    )
    .includes(true);
}

function isTrue(value: Json | undefined): boolean {
  return /^(?:true|1)$/i.test(textOf(value) ?? '');
}

function objectOf(value: Json | undefined): JsonObject {
  return value instanceof JsonObject ? value : new JsonObject();
}

function objectsOf(source: Source, parent: JsonObject, key: string): JsonObject[] {
  const list = parent.get(key);
  if (Array.isArray(list) && list.every((item) => item instanceof JsonObject)) return list;
  throw source.error(`the JSON has no list of objects under "${key}"`, 'Check the file and its format.', parent.line);
}

/** An object gives text that no number reader accepts, so that it is refused where a number is needed. */
function textOf(value: Json | undefined): string | undefined {
  // The closing bar marks a list, so that an only item is not split at its commas.
  if (Array.isArray(value))
    return value.length === 0 ? '' : `${joinRiskGroups(value.flatMap((item) => textOf(item) ?? []))}|`;
  if (value instanceof JsonObject) return '{...}';
  return value === null || value === undefined ? undefined : String(value);
}

function required(source: Source, object: JsonObject, key: string): string {
  const text = object.get(key) instanceof JsonObject ? undefined : textOf(object.get(key));
  if (text === undefined || text === '')
    throw source.error(`"${key}" is missing, or is not a name or number`, 'Give one.', object.line);
  return text;
}

function endsOf(source: Source, edge: JsonObject): Pick<GraphEdge, 'source' | 'target'> {
  return { source: required(source, edge, 'source'), target: required(source, edge, 'target') };
}

function recordOf(object: JsonObject): AttributeRecord {
  const attributes = new Map<string, string>();
  for (const [key, value] of object) {
    const text = textOf(value);
    if (text !== undefined) attributes.set(key, text);
  }
  return { line: object.line, attributes };
}
