import type { Network } from '@pathloom/routing-model';
import type { DemandDraft } from '../demands/draft.js';
import type { DemandOptions, TopologyOptions } from '../options.js';
import { checkedNumber } from '../text/checked-number.js';
import { chosenUnit, DELAY, RATE } from '../text/measures.js';
import { quote, type Source } from '../text/source.js';
import type { LinkDraft, NodeDraft, TopologyDraft } from '../topology/draft.js';
import { nameNodes } from '../topology/name-nodes.js';
import { dropPixels } from '../topology/pixels.js';

const HEADERS = { NODES: 'label x y', EDGES: 'label src dest weight bw delay', DEMANDS: 'label src dest bw' };
const SECTION = /^(NODES|EDGES|DEMANDS)\s+(\d+)$/i;

/** Walks the sections of a file, each a count, a header and that many rows. */
class Sections {
  /** The line last read. */
  line = 0;
  private readonly source: Source;
  /** The offsets of the next line, and of its end once `peek` has found it. */
  private at = 0;
  private end = 0;

  constructor(source: Source) {
    this.source = source;
  }

  /** The next line that has content, without consuming it. */
  peek(): string | undefined {
    const { text } = this.source;
    while (this.at < text.length) {
      this.end = text.indexOf('\n', this.at);
      if (this.end < 0) this.end = text.length;
      const content = text.slice(this.at, this.end).trim();
      if (content !== '' && !content.startsWith('#')) return content;
      this.advance();
    }
    return undefined;
  }

  /** Calls `visit` with the fields of each row of the section, counted from 1. */
  read(name: keyof typeof HEADERS, visit: (fields: string[]) => void): void {
    const opening = SECTION.exec(this.peek() ?? '');
    if (this.peek() !== undefined) this.advance();
    const start = this.line;
    if (opening?.[1].toUpperCase() !== name) {
      throw this.source.error(
        `a line such as "${name} 10" should come here`,
        'Check the format, and that the file is not cut off.',
        start,
      );
    }
    const header = HEADERS[name];
    const width = header.split(' ').length;
    const found = this.peek()?.toLowerCase().split(/\s+/).join(' ');
    if (found === header) this.advance();
    else if (found?.startsWith('label '))
      throw this.source.error(`the header is ${quote(found)}`, `REPETITA's is "${header}".`, this.line + 1);

    // One match finds a whole row, which is quicker than splitting lines and then fields.
    const row = new RegExp(`[^\\S\\n]*(?!#)${Array(width).fill('(\\S+)').join('[^\\S\\n]+')}[^\\S\\n]*(?:\\n|$)`, 'y');
    let count = 0;
    for (;;) {
      row.lastIndex = this.at;
      const fields = row.exec(this.source.text);
      if (fields) {
        this.at = row.lastIndex;
        this.line++;
        count++;
        visit(fields);
        continue;
      }
      const line = this.line;
      const text = this.peek();
      if (text === undefined || SECTION.test(text)) break;
      if (this.line === line) {
        const problem = `the row has ${text.split(/\s+/).length} fields, not ${width}`;
        throw this.source.error(problem, `Write it as "${header}". The file may be cut off.`, line + 1);
      }
    }
    if (count !== Number(opening[2])) {
      throw this.source.error(
        `${name} promises ${opening[2]} rows, but ${count} follow`,
        'Correct the count. The file may be cut off.',
        start,
      );
    }
  }

  /** A field of the current row as a number. */
  number(text: string, what: string): number {
    return checkedNumber(this.source, text, what, this.line);
  }

  /** The name of the node with that index. With no list of names, the index is the name. */
  node(text: string, names: readonly string[] | undefined): string {
    const index = Number(text);
    if (Number.isInteger(index) && index >= 0 && index < (names?.length ?? Infinity))
      return names ? names[index] : String(index);
    const advice = names
      ? `The topology's nodes are numbered 0 to ${names.length - 1}. Check that the files belong together.`
      : 'Give its index, from 0.';
    throw this.source.error(`there is no node ${quote(text)}`, advice, this.line);
  }

  /** Throws if anything is left. */
  finish(): void {
    const rest = this.peek();
    if (rest !== undefined)
      throw this.source.error(`${quote(rest)} is out of place`, 'Remove it and what follows.', this.line + 1);
  }

  private advance(): void {
    this.at = this.end + 1;
    this.line++;
  }
}

/** Reads a `.graph` file, and any demands that follow it. */
export function readRepetitaTopology(source: Source, options: TopologyOptions): TopologyDraft {
  const sections = new Sections(source);
  const nodes: NodeDraft[] = [];
  sections.read('NODES', ([, name, x, y]) => {
    const [longitude, latitude] = [sections.number(x, 'coordinate'), sections.number(y, 'coordinate')];
    nodes.push({ name, line: sections.line, ...((longitude !== 0 || latitude !== 0) && { latitude, longitude }) });
  });
  dropPixels(source, nodes);
  const numbered = nodes.map(({ line }, index) => ({ id: String(index), line }));
  const names = [...nameNodes(source, numbered, (index) => nodes[index].name).values()];
  for (const [index, node] of nodes.entries()) node.name = names[index];

  const toMbps = chosenUnit(RATE, options.capacityUnit ?? 'kbps', '--capacity-unit');
  const toMs = chosenUnit(DELAY, options.delayUnit ?? 'us', '--delay-unit');
  const links: LinkDraft[] = [];
  sections.read('EDGES', ([, , from, to, weight, bandwidth, delay]) => {
    links.push({
      source: sections.node(from, names),
      target: sections.node(to, names),
      line: sections.line,
      oneWay: true,
      igpWeight: sections.number(weight, 'weight'),
      capacityMbps: toMbps(sections.number(bandwidth, 'capacity')),
      delayMs: toMs(sections.number(delay, 'delay')),
    });
  });
  // The Rocketfuel set has no coordinates, and no link that would be 40 km long if its delay were in µs.
  const delays = new Set(links.map(({ delayMs = 0 }) => delayMs));
  if (
    options.delayUnit === undefined &&
    nodes.every((node) => node.latitude === undefined) &&
    delays.size > 1 &&
    [...delays].every((ms) => ms < 0.2)
  ) {
    source.warn(
      'suspect-delay-unit',
      'Delays were read as microseconds, but look like milliseconds, as in the Rocketfuel set. If so, set --delay-unit ms.',
    );
  }
  const demands = sections.peek() === undefined ? undefined : readDemandSection(sections, names, options);
  sections.finish();
  return { nodes, links, demands };
}

/** Reads a `.demands` file, whose nodes are indices into the topology's. */
export function readRepetitaDemands(source: Source, options: DemandOptions, network: Network | undefined): DemandDraft {
  const sections = new Sections(source);
  if (/^NODES/i.test(sections.peek() ?? ''))
    return (
      readRepetitaTopology(source, { rateUnit: options.rateUnit, delayUnit: 'us' }).demands ?? {
        demands: [],
        lines: [],
      }
    );
  if (!network) source.warn('numbered-nodes', "With no topology, the demands' nodes were named by their numbers.");
  const names = network && numberNodes(source, network.nodes());
  const draft = readDemandSection(sections, names, options);
  sections.finish();
  const last = names?.at(-1);
  if (last !== undefined && !draft.demands.some((demand) => demand.source === last || demand.target === last)) {
    source.warn(
      'unused-nodes',
      "No demand uses the topology's last node. Check that the files belong together.",
      undefined,
      last,
    );
  }
  return draft;
}

function readDemandSection(
  sections: Sections,
  names: readonly string[] | undefined,
  { rateUnit }: Pick<DemandOptions, 'rateUnit'>,
): DemandDraft {
  const toMbps = chosenUnit(RATE, rateUnit ?? 'kbps', '--rate-unit');
  const draft: DemandDraft = { demands: [], lines: [] };
  sections.read('DEMANDS', (fields) => {
    draft.demands.push({
      source: sections.node(fields[2], names),
      target: sections.node(fields[3], names),
      rateMbps: toMbps(sections.number(fields[4], 'rate')),
    });
    draft.lines.push(sections.line);
  });
  return draft;
}

/** Labels such as `12_Paris` carry their index, which survives conversion to a format that reorders the nodes. */
function numberNodes(source: Source, names: string[]): string[] {
  const byIndex = new Map(names.map((name) => [Number(/^\d+(?=_|$)/.exec(name)?.[0]), name]));
  const numbered = names.flatMap((_, index) => byIndex.get(index) ?? []);
  if (numbered.length === names.length) return numbered;
  source.warn(
    'nodes-by-position',
    "The demands' node numbers were matched to the order of the topology's nodes, which must be that of the .graph file.",
  );
  return names;
}
