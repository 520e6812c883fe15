import { quote, type Source } from '../text/source.js';
import type { SndlibNetwork } from './sndlib.js';

/** The layout of each section's rows, matched against their tokens joined by single spaces. */
const ROWS = {
  NODES: { pattern: /^([^ ()]+)(?: \( (\S+) (\S+) \))?$/, layout: 'id ( longitude latitude )' },
  LINKS: {
    pattern: /^\S+ \( (\S+) (\S+) \) (\S+) \S+ \S+ \S+ \(([^()]*)\)$/,
    layout: 'id ( source target ) capacity capacity_cost routing_cost setup_cost ( module_capacity module_cost ... )',
  },
  DEMANDS: {
    pattern: /^\S+ \( (\S+) (\S+) \) \S+ (\S+) \S+$/,
    layout: 'id ( source target ) routing_unit value max_path_length',
  },
};

/** Parses SNDlib's native syntax: sections of the form `NAME ( rows )`. */
export function parseSndlibNative(source: Source): SndlibNetwork {
  const file: SndlibNetwork = { nodes: [], links: [], demands: [] };
  let section = { name: '', line: 0 };
  let depth = 0;
  for (const [index, raw] of source.text.split('\n').entries()) {
    const line = index + 1;
    const tokens =
      source
        .tidy(raw)
        .replace(/(?:^|\s)#.*/, '')
        .match(/[()]|[^\s()]+/g) ?? [];
    const text = tokens.join(' ');
    if (text === '') continue;
    if (depth === 0) {
      if (text.startsWith('?')) checkHeader(source, text, line);
      else if (!/^\w+ \((?: \))?$/.test(text))
        throw source.error(
          `${quote(raw.trim())} does not open a section`,
          'Start one with a line such as "NODES (".',
          line,
        );
      else [section, depth] = [{ name: text.split(' ')[0].toUpperCase(), line }, tokens.length === 2 ? 1 : 0];
    } else if (depth === 1 && text === ')') depth = 0;
    else if (section.name === 'META') file.unit = /^unit ?= ?(\S+)/i.exec(text)?.[1] ?? file.unit;
    else if (section.name === 'NODES' || section.name === 'LINKS' || section.name === 'DEMANDS') {
      const { pattern, layout } = ROWS[section.name];
      const match = pattern.exec(text);
      const offers = match?.at(4)?.match(/\S+/g) ?? [];
      if (!match || offers.length % 2 === 1) {
        throw source.error(
          `${quote(raw.trim())} is not a row of ${section.name}`,
          `Write it as "${layout}". The file may be cut off.`,
          line,
        );
      }
      const [, first, second, third] = match;
      if (section.name === 'NODES') file.nodes.push({ name: first, x: second, y: third, line });
      else if (section.name === 'DEMANDS') file.demands.push({ source: first, target: second, value: third, line });
      else
        file.links.push({
          source: first,
          target: second,
          installed: third,
          modules: offers.filter((_, i) => i % 2 === 0),
          line,
        });
    } else for (const token of tokens) depth += Number(token === '(') - Number(token === ')');
  }
  if (depth !== 0)
    throw source.error(
      `the ${section.name} section is not closed`,
      'End it with ")". The file may be cut off.',
      section.line,
    );
  return file;
}

function checkHeader(source: Source, text: string, line: number): void {
  if (!/type ?: ?network/i.test(text))
    throw source.error('this SNDlib file is not a network', 'Give the network file, not a model or a solution.', line);
}
