import type { DemandFormat, TextOptions, TopologyFormat } from './options.js';
import { findListHeader, tableKind } from './readers/csv.js';
import { jsonFormat } from './readers/json.js';
import { findMatrixHeader } from './readers/matrix.js';
import { refuseLaterVersion } from './stamp.js';
import { quote, Source } from './text/source.js';

/** What a file holds, and in which format. A file with both links and demands is a topology. */
export type DetectedFormat =
  | { kind: 'topology'; format: TopologyFormat }
  | { kind: 'demands'; format: DemandFormat }
  | { kind: 'nodes'; format: 'csv' };

/** Tells what a file holds from its content. Throws `InputError` if it is in no known format. */
export function detectFormat(input: string | Uint8Array, options: TextOptions = {}): DetectedFormat {
  return detect(new Source(input, options), 'topology');
}

/** `expected` decides for a table that could be either, and names the flag in the message. */
export function detect(source: Source, expected: 'topology' | 'demands'): DetectedFormat {
  const { text } = source;
  const head = text
    .slice(0, 100_000)
    .replace(/^[ \t]*#.*$/gm, '')
    .trimStart();
  if (/^<[?!a-z]/i.test(head)) {
    const root = /<(?:\w+:)?([a-z]\w*)/i.exec(head.replace(/<!--.*?(?:-->|$)/gs, ''))?.[1];
    if (root === 'graphml') return { kind: 'topology', format: 'graphml' };
    if (root === 'network')
      return { kind: /<(?:\w+:)?link[\s>]/.test(text) ? 'topology' : 'demands', format: 'sndlib-xml' };
  }
  if (/^(?:\{|\[\s*[{\]]|\/[/*])/.test(head)) {
    const format = jsonFormat(source);
    return format === 'json' ? { kind: 'demands', format } : { kind: 'topology', format };
  }
  if (/^(?:\?SNDlib|(?:META|NODES)\s*\([ \t]*\n)/i.test(head)) {
    const hasLinks = /^[ \t]*LINKS[ \t]*\((?:\s|#.*\n)*[^\s#)]/im.test(text);
    return { kind: hasLinks ? 'topology' : 'demands', format: 'sndlib' };
  }
  const section = /^(NODES|DEMANDS)[ \t]+\d+[ \t]*$/im.exec(head);
  if (section?.index === 0) return { kind: /^N/i.test(section[1]) ? 'topology' : 'demands', format: 'repetita' };
  if (/^(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+(?:#.*\n\s*)?){0,20}graph\s*\[/i.test(head))
    return { kind: 'topology', format: 'gml' };

  const kind = tableKind(source);
  // Nodes named Source and Target make the header of a matrix look like that of a list.
  const matrix = kind === undefined || kind === 'either' ? findMatrixHeader(source) : undefined;
  if (matrix && matrix.line <= (findListHeader(source)?.line ?? Infinity)) return { kind: 'demands', format: 'matrix' };
  if (kind !== undefined) return { kind: kind === 'either' ? expected : kind, format: 'csv' };

  const stamp = /[,;\t](pathloom-\w+)[,;\t](\d+)$/m.exec(head);
  refuseLaterVersion(source, stamp?.[1], stamp?.[2]);
  const first = text.search(/\S/);
  const [header, flag] =
    expected === 'topology' ? ['source,target,capacity,delay', '--format'] : ['source,target,rate', '--demands-format'];
  throw source.error(
    `the format is not recognised; the file starts ${quote(text.slice(first, first + 100).split('\n')[0])}`,
    `A table needs a header such as ${header}. Name any other format with ${flag}.`,
    source.lineAt(first),
  );
}
