import { InputError, type Measurement, type Random } from '@pathloom/routing-model';
import type { Compiled } from '../compile.js';
import { checkMeasurement, OptionFinder, type Ranking } from '../routes.js';

const MOST_WORDS = 1e9;

/**
 * What measurements have shown of each group's preferences: for each option, a bit for every other that is known to be
 * preferred to it, directly or by a chain. Where two measurements disagree, the later is believed.
 */
export class Knowledge {
  /** How many observations went against what was known. */
  contradictions = 0;
  /** By group: where its rows of bits start. */
  private readonly offsets: Int32Array;
  private readonly above: Int32Array;
  /** The most options that a group has. */
  readonly widest: number;
  private readonly scratch: Int32Array;

  constructor(private readonly compiled: Compiled) {
    const { starts, groupCount } = compiled;
    this.offsets = new Int32Array(groupCount + 1);
    let widest = 0;
    for (let group = 0; group < groupCount; group++) {
      const size = starts[group + 1] - starts[group];
      const end = this.offsets[group] + size * wordsFor(size);
      if (end > MOST_WORDS) {
        const advice = 'Merge user groups, or keep only the ingresses that each is likely to use.';
        throw new InputError({ problem: 'what may be learned of preferences would take over 4 GB', advice });
      }
      this.offsets[group + 1] = end;
      widest = Math.max(widest, size);
    }
    this.widest = widest;
    this.scratch = new Int32Array(wordsFor(widest));
    this.above = new Int32Array(this.offsets[groupCount]);
  }

  learn(measurement: Measurement): void {
    const { compiled } = this;
    const { starts, ingressOf } = compiled;
    const layout = checkMeasurement(compiled, measurement);
    const prefixesOf = Array.from(compiled.siteOf, (): number[] => []);
    layout.forEach((ingresses, prefix) => ingresses.forEach((ingress) => prefixesOf[ingress].push(prefix)));
    const finder = new OptionFinder(compiled);
    const offered = new Int32Array(layout.length * wordsFor(this.widest));
    const counts = new Int32Array(layout.length);
    for (let group = 0; group < compiled.groupCount; group++) {
      const first = starts[group];
      const words = wordsFor(starts[group + 1] - first);
      offered.fill(0);
      counts.fill(0);
      for (let own = 0; first + own < starts[group + 1]; own++) {
        for (const prefix of prefixesOf[ingressOf[first + own]]) {
          offered[prefix * words + (own >> 5)] |= 1 << (own & 31);
          counts[prefix]++;
        }
      }
      finder.select(group);
      for (let prefix = 0; prefix < layout.length; prefix++) {
        const winner = counts[prefix] > 1 ? finder.find(measurement.routes[prefix][group]) - first : -1;
        // Traffic that came in where the prefix was not advertised says nothing of preferences.
        if (winner >= 0 && offered[prefix * words + (winner >> 5)] & (1 << (winner & 31))) {
          this.record(group, winner, offered, prefix * words);
        }
      }
    }
  }

  /** Whether a group is known to prefer one of its options to another. */
  prefers(group: number, option: number, other: number): boolean {
    const { starts } = this.compiled;
    const own = option - starts[group];
    const row = this.offsets[group] + (other - starts[group]) * wordsFor(starts[group + 1] - starts[group]);
    return (this.above[row + (own >> 5)] & (1 << (own & 31))) !== 0;
  }

  /** Writes the options that a group might take when offered the marked ingresses, and returns how many there are. */
  candidates(group: number, isOffered: Uint8Array, into: Int32Array): number {
    const { starts, ingressOf } = this.compiled;
    const first = starts[group];
    const words = wordsFor(starts[group + 1] - first);
    const mask = this.scratch.fill(0);
    let [offered, count] = [0, 0];
    for (let option = first; option < starts[group + 1]; option++) {
      if (!isOffered[ingressOf[option]]) continue;
      mask[(option - first) >> 5] |= 1 << ((option - first) & 31);
      into[offered++] = option;
    }
    for (let at = 0; at < offered; at++) {
      if (!this.meets(this.offsets[group] + (into[at] - first) * words, mask, 0, words)) into[count++] = into[at];
    }
    return count;
  }

  /**
   * A ranking that fits all that is known. Options are taken in random order, each after those known to be above it, so
   * one that has beaten many tends to come early. The same random numbers give much the same ranking as knowledge grows.
   */
  draw(random: Random): Ranking {
    const { starts, groupCount } = this.compiled;
    const { above } = this;
    const ranking = new Int32Array(starts[groupCount]);
    const [shuffled, heights] = [new Int32Array(this.widest), new Int32Array(this.widest)];
    for (let group = 0; group < groupCount; group++) {
      const first = starts[group];
      const size = starts[group + 1] - first;
      const words = wordsFor(size);
      const placed = this.scratch.fill(0);
      for (let own = 0; own < size; own++) {
        const other = Math.floor(random() * (own + 1));
        shuffled[own] = shuffled[other];
        shuffled[other] = own;
        heights[own] = 0;
        for (let word = 0; word < words; word++)
          heights[own] += bitCount(above[this.offsets[group] + own * words + word]);
      }
      for (let next = 0, end = first; end < first + size; next++) {
        const own = shuffled[next];
        const batch = end;
        for (let word = 0; word < words; word++) {
          const itself = word === own >> 5 ? 1 << (own & 31) : 0;
          let due = (above[this.offsets[group] + own * words + word] | itself) & ~placed[word];
          for (placed[word] |= due; due !== 0; due &= due - 1) {
            // An option has more above it than any of those has.
            const other = 32 * word + 31 - Math.clz32(due & -due);
            let at = end++;
            for (; at > batch && heights[ranking[at - 1] - first] > heights[other]; at--) ranking[at] = ranking[at - 1];
            ranking[at] = first + other;
          }
        }
      }
    }
    return ranking;
  }

  /** The winner is above all that was offered with it, and all that is below those. */
  private record(group: number, winner: number, offered: Int32Array, at: number): void {
    const { above } = this;
    const size = this.compiled.starts[group + 1] - this.compiled.starts[group];
    const words = wordsFor(size);
    const base = this.offsets[group];
    const top = base + winner * words;
    const [word, bit] = [winner >> 5, 1 << (winner & 31)];
    offered[at + word] &= ~bit;
    if (this.beatsAll(base + word, bit, offered, at, words)) return;
    const contradicts = this.meets(top, offered, at, words);
    if (contradicts) this.contradictions++;
    const below = this.scratch;
    for (let part = 0; part < words; part++) below[part] = offered[at + part];
    for (let own = 0, row = base; own < size; own++, row += words) {
      let shared = 0;
      for (let part = 0; part < words; part++) shared |= above[row + part] & offered[at + part];
      if (shared !== 0) below[own >> 5] |= 1 << (own & 31);
    }
    below[word] &= ~bit;
    for (let part = 0; contradicts && part < words; part++) above[top + part] &= ~below[part];
    for (let chunk = 0; chunk < words; chunk++) {
      for (let left = below[chunk]; left !== 0; left &= left - 1) {
        const row = base + (32 * chunk + 31 - Math.clz32(left & -left)) * words;
        for (let part = 0; part < words; part++) above[row + part] |= above[top + part];
        above[row + word] |= bit;
      }
    }
  }

  private beatsAll(column: number, bit: number, losers: Int32Array, at: number, words: number): boolean {
    for (let word = 0; word < words; word++) {
      for (let left = losers[at + word]; left !== 0; left &= left - 1) {
        if ((this.above[column + (32 * word + 31 - Math.clz32(left & -left)) * words] & bit) === 0) return false;
      }
    }
    return true;
  }

  private meets(row: number, mask: Int32Array, at: number, words: number): boolean {
    for (let word = 0; word < words; word++) if (this.above[row + word] & mask[at + word]) return true;
    return false;
  }
}

function wordsFor(bits: number): number {
  return (bits + 31) >> 5;
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
