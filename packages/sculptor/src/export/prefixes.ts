import { InputError } from '@pathloom/routing-model';
import {
  type Address,
  BITS,
  contains,
  FAMILY_NAMES,
  formatAddress,
  isHost,
  networkOf,
  parseAddress,
} from './addresses.js';
import { quoted } from './names.js';

/** The address space to advertise. Give one of the two. With both families, each planned prefix gets one of each. */
export interface AddressSpace {
  /** Used as they are, in this order. */
  prefixes?: readonly string[];
  /** Blocks to cut into /24s and /48s, in this order. */
  prefixPool?: readonly string[];
}

/** The addresses of one planned prefix, as `192.0.2.0/24`. */
export interface AssignedPrefix {
  ipv4?: string;
  ipv6?: string;
}

type Block = Required<Address>;

/** The longest prefixes that other networks commonly accept. */
const PIECE = { ipv4: 24, ipv6: 48 } as const;

/** Gives addresses to the first `count` prefixes of a plan. Throws if the space is malformed, overlaps or is too small. */
export function assignPrefixes(count: number, { prefixes, prefixPool }: AddressSpace): AssignedPrefix[] {
  const blocks = (prefixes ?? prefixPool ?? []).map(parseBlock);
  if (blocks.length === 0 || (prefixes && prefixPool)) {
    throw new InputError({
      problem: prefixes && prefixPool ? 'both a list of prefixes and a pool are given' : 'no prefixes are given',
      advice: 'Give either a list or a pool.',
    });
  }
  refuseOverlap(blocks);
  const assigned = Array.from({ length: count }, (): AssignedPrefix => ({}));
  for (const family of new Set(blocks.map((block) => block.family))) {
    const own = blocks.filter((block) => block.family === family);
    const pieces = prefixes ? own : cut(own, count);
    if (pieces.length < count) {
      const needed = PIECE[family] - Math.ceil(Math.log2(count));
      throw new InputError({
        problem: `the plan has ${count} prefixes, and the ${prefixes ? 'list' : 'pool'} holds only ${pieces.length} for ${FAMILY_NAMES[family]}`,
        advice: `Give ${prefixes ? 'more' : `a /${needed} or more blocks`}, or plan with fewer prefixes.`,
      });
    }
    assigned.forEach((prefix, index) => (prefix[family] = formatBlock(pieces[index])));
  }
  return assigned;
}

function parseBlock(text: string): Block {
  const address = parseAddress(text);
  if (address?.length === undefined || !isHost(address)) {
    throw new InputError({
      problem: `${quoted([text])} is not a unicast prefix`,
      advice: 'Write it like 198.51.100.0/24 or 2001:db8::/48.',
    });
  }
  const block = { ...address, length: address.length };
  if (networkOf(block) !== block.value) {
    throw new InputError({
      problem: `prefix ${formatBlock(block)} has host bits set`,
      advice: `The prefix that holds it is ${formatBlock({ ...block, value: networkOf(block) })}.`,
    });
  }
  return block;
}

function refuseOverlap(blocks: Block[]): void {
  // In this order, a block that holds others comes straight before one of them.
  const sorted = blocks.toSorted(
    (a, b) => BITS[a.family] - BITS[b.family] || Number(a.value - b.value) || a.length - b.length,
  );
  for (let i = 1; i < sorted.length; i++) {
    if (!contains(sorted[i - 1], sorted[i])) continue;
    throw new InputError({
      problem: `prefixes ${formatBlock(sorted[i - 1])} and ${formatBlock(sorted[i])} overlap`,
      advice: 'Give each address once.',
    });
  }
}

function cut(blocks: Block[], count: number): Block[] {
  const pieces: Block[] = [];
  for (const block of blocks) {
    const { family, value } = block;
    const length = PIECE[family];
    if (block.length > length) {
      throw new InputError({
        problem: `${formatBlock(block)} is too small to cut a /${length} from`,
        advice: 'Give a larger block, or give the prefixes as a list.',
      });
    }
    for (let i = 0; i < 2 ** (length - block.length) && pieces.length < count; i++) {
      pieces.push({ family, length, value: value + (BigInt(i) << BigInt(BITS[family] - length)) });
    }
  }
  return pieces;
}

function formatBlock(block: Block): string {
  return `${formatAddress(block)}/${block.length}`;
}
