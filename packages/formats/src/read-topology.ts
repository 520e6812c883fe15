import type { Demand, Network } from '@pathloom/routing-model';
import { checkFormat } from './check-format.js';
import { buildDemands } from './demands/build-demands.js';
import { detect } from './detect-format.js';
import { TOPOLOGY_FORMATS, type TopologyFormat, type TopologyOptions } from './options.js';
import { readCsvNodes, readCsvTopology } from './readers/csv.js';
import { readGml } from './readers/gml.js';
import { readGraphml } from './readers/graphml.js';
import { readGraphology, readNodeLink } from './readers/json.js';
import { readRepetitaTopology } from './readers/repetita.js';
import { parseSndlibNative } from './readers/sndlib-native.js';
import { parseSndlibXml } from './readers/sndlib-xml.js';
import { sndlibReader } from './readers/sndlib.js';
import { Source, type Warning } from './text/source.js';
import { buildNetwork, type NodeTable } from './topology/build-network.js';
import type { TopologyDraft } from './topology/draft.js';

/** A network, and what was guessed to read it. */
export interface TopologyResult {
  format: TopologyFormat;
  network: Network;
  /** Present when the file holds demands too. */
  demands?: Demand[];
  warnings: Warning[];
}

const READERS: Record<TopologyFormat, (source: Source, options: TopologyOptions) => TopologyDraft> = {
  csv: readCsvTopology,
  graphml: readGraphml,
  gml: readGml,
  repetita: readRepetitaTopology,
  sndlib: sndlibReader(parseSndlibNative),
  'sndlib-xml': sndlibReader(parseSndlibXml),
  'node-link': readNodeLink,
  graphology: readGraphology,
};

/** Reads a network from a file's text or bytes. Each guess is a warning; what cannot be read throws `InputError`. */
export function readTopology(input: string | Uint8Array, options: TopologyOptions = {}): TopologyResult {
  const source = new Source(input, options);
  const format = options.format ?? topologyFormat(source);
  checkFormat(format, TOPOLOGY_FORMATS, 'reading a topology');
  const draft = READERS[format](source, options);
  const table = readNodeTable(options);
  const network = buildNetwork(source, draft, table, options);
  const demands = draft.demands && buildDemands(source, draft.demands, network);
  return {
    format,
    network,
    ...(demands && { demands }),
    warnings: [...source.warnings, ...(table?.source.warnings ?? [])],
  };
}

function topologyFormat(source: Source): TopologyFormat {
  const found = detect(source, 'topology');
  if (found.kind === 'topology') return found.format;
  const advice =
    found.kind === 'nodes'
      ? 'Give it with --nodes, beside a file of links.'
      : 'Check the order of the files, or insist with --format.';
  throw source.error(`the file holds ${found.kind}, not a topology`, advice);
}

function readNodeTable({ nodes, encoding, decimal }: TopologyOptions): NodeTable | undefined {
  if (!nodes) return undefined;
  const source = new Source(nodes.input, { file: nodes.file, encoding, decimal });
  return { source, nodes: readCsvNodes(source) };
}
