import type { Random } from '@pathloom/routing-model';

/** A 32-bit Weyl sequence with a mixing step, for loops that draw tens of millions. Each list of keys gives its own stream. */
export function quickRandom(...keys: number[]): Random {
  const state = Int32Array.of(keys.reduce((hash, key) => mix(hash + mix(key)), 0));
  return () => (mix((state[0] += 0x9e3779b9)) >>> 2) / 2 ** 30;
}

function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const result: Item[] = [];
  items.forEach((item, at) => {
    const other = Math.floor(random() * (at + 1));
    result.push(result[other]);
    result[other] = item;
  });
  return result;
}
