import type { Demand, Network } from '@pathloom/routing-model';
import { checkFormat } from './check-format.js';
import { buildDemands } from './demands/build-demands.js';
import type { DemandDraft } from './demands/draft.js';
import { detect } from './detect-format.js';
import { DEMAND_FORMATS, type DemandFormat, type DemandOptions } from './options.js';
import { readCsvDemands } from './readers/csv.js';
import { readJsonDemands, readNodeLinkDemands } from './readers/json.js';
import { readMatrix } from './readers/matrix.js';
import { readRepetitaDemands } from './readers/repetita.js';
import { parseSndlibNative } from './readers/sndlib-native.js';
import { parseSndlibXml } from './readers/sndlib-xml.js';
import { draftSndlibDemands } from './readers/sndlib.js';
import { Source, type Warning } from './text/source.js';

/** Demands, and what was guessed to read them. */
export interface DemandsResult {
  format: DemandFormat;
  demands: Demand[];
  warnings: Warning[];
}

const READERS: Record<
  DemandFormat,
  (source: Source, options: DemandOptions, network: Network | undefined) => DemandDraft
> = {
  csv: readCsvDemands,
  matrix: readMatrix,
  json: readJsonDemands,
  repetita: readRepetitaDemands,
  sndlib: (source, options) => draftSndlibDemands(source, parseSndlibNative(source), options),
  'sndlib-xml': (source, options) => draftSndlibDemands(source, parseSndlibXml(source), options),
  'node-link': readNodeLinkDemands,
};

/** Reads demands from a file's text or bytes. With a network, a name that matches none of its nodes throws `InputError`. */
export function readDemands(
  input: string | Uint8Array,
  network: Network | undefined,
  options: DemandOptions = {},
): DemandsResult {
  const source = new Source(input, options);
  const format = options.format ?? demandFormat(source);
  checkFormat(format, DEMAND_FORMATS, 'reading demands');
  const draft = READERS[format](source, options, network);
  if (draft.demands.length === 0) throw source.error('the file holds no demands', 'Check the order of the files.');
  if (options.time !== undefined && !draft.sampled)
    source.warn('ignored-time', '--time was not used, since the file has no time column.');
  return { format, demands: buildDemands(source, draft, network), warnings: source.warnings };
}

function demandFormat(source: Source): DemandFormat {
  const { kind, format } = detect(source, 'demands');
  if (kind === 'demands') return format;
  if (format === 'repetita' || format === 'sndlib' || format === 'sndlib-xml' || format === 'node-link') return format;
  throw source.error(
    `the file holds ${kind === 'nodes' ? 'nodes' : 'a topology'}, not demands`,
    'Check the order of the files, or insist with --demands-format.',
  );
}
