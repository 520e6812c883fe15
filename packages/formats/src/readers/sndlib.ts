import type { DemandDraft } from '../demands/draft.js';
import type { TopologyOptions } from '../options.js';
import { checkedNumber } from '../text/checked-number.js';
import { chosenUnit, type Convert, RATE } from '../text/measures.js';
import { unknownNode } from '../text/nearest-names.js';
import { quote, type Source } from '../text/source.js';
import { type LinkDraft, linkName, type TopologyDraft } from '../topology/draft.js';
import { dropPixels } from '../topology/pixels.js';

interface Ends {
  source: string;
  target: string;
  line: number;
}

/** An SNDlib network in either syntax, with its numbers as written. */
export interface SndlibNetwork {
  unit?: string;
  /** Only the XML syntax says. */
  coordinates?: string;
  nodes: { name: string; line: number; x?: string; y?: string }[];
  links: (Ends & { installed?: string; modules: string[] })[];
  demands: (Ends & { value: string })[];
}

/** A reader of topologies in the syntax that `parse` knows. */
export function sndlibReader(
  parse: (source: Source) => SndlibNetwork,
): (source: Source, options: TopologyOptions) => TopologyDraft {
  return (source, options) => draftSndlib(source, parse(source), options);
}

/** Interprets an SNDlib network. Links are two-way, with the installed capacity, or else the largest module on offer. */
function draftSndlib(source: Source, file: SndlibNetwork, options: TopologyOptions): TopologyDraft {
  if (file.links.length === 0 && file.demands.length > 0) {
    throw source.error(
      'the file holds demands and no links',
      'Give the file of the network as the topology, and this one as its demands.',
    );
  }
  const nodes = file.nodes.map(({ name, line, x, y }) => ({
    name,
    line,
    ...(x !== undefined && {
      longitude: checkedNumber(source, x, 'coordinate', line),
      latitude: checkedNumber(source, y ?? '', 'coordinate', line),
    }),
  }));
  dropPixels(source, nodes, file.coordinates === 'pixel');
  if (
    file.coordinates === undefined &&
    nodes.every(({ latitude, longitude }) => Number.isInteger(latitude) && Number.isInteger(longitude))
  ) {
    const message =
      'The coordinates were taken as degrees, but are whole numbers and may be pixels. Replace them with a table given to --nodes.';
    for (const { name, line } of nodes) source.warn('guessed-degrees', message, line, name);
  }

  let toMbps: Convert | undefined;
  const links = file.links.map(({ installed = '0', modules, ...ends }) => {
    const link: LinkDraft = { ...ends, oneWay: options.oneWay ?? false };
    let capacity = checkedNumber(source, installed, 'capacity', link.line);
    if (capacity === 0 && options.defaultCapacityMbps === undefined && modules.length > 0) {
      capacity = modules.reduce((most, text) => Math.max(most, checkedNumber(source, text, 'capacity', link.line)), 0);
      const message =
        'Links with no installed capacity got that of their largest module. Set --default-capacity to replace it.';
      source.warn('capacity-from-module', message, link.line, linkName(link));
    }
    if (capacity > 0) link.capacityMbps = (toMbps ??= unitOf(source, file, 'capacity', options.capacityUnit))(capacity);
    return link;
  });
  return { nodes, links, demands: file.demands.length > 0 ? draftSndlibDemands(source, file, options) : undefined };
}

/** The demands of an SNDlib network or measured matrix. */
export function draftSndlibDemands(
  source: Source,
  file: SndlibNetwork,
  { rateUnit }: Pick<TopologyOptions, 'rateUnit'>,
): DemandDraft {
  const toMbps = unitOf(source, file, 'rate', rateUnit);
  const names = new Set(file.nodes.map(({ name }) => name));
  const demands = file.demands.map(({ value, line, ...ends }) => {
    const unknown = Object.values(ends).find((name) => names.size > 0 && !names.has(name));
    if (unknown !== undefined) throw unknownNode(source, unknown, names, 'the file', line);
    return { ...ends, rateMbps: toMbps(checkedNumber(source, value, 'rate', line)) };
  });
  return { demands, lines: file.demands.map(({ line }) => line) };
}

function unitOf(
  source: Source,
  { unit }: SndlibNetwork,
  what: 'capacity' | 'rate',
  chosen: string | undefined,
): Convert {
  const flag = `--${what}-unit`;
  if (chosen !== undefined) return chosenUnit(RATE, chosen, flag);
  const stated = RATE.unit(unit ?? 'mbps');
  if (!stated) throw source.error(`the unit ${quote(unit ?? '')} is unknown`, `Set ${flag}.`);
  if (unit === undefined)
    source.warn(`guessed-${what}-unit`, `A ${what} with no unit was taken to be in Mbit/s. Set ${flag} to replace it.`);
  return stated;
}
