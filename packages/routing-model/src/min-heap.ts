/** A binary heap of integers, ordered by a key and then by a whole-number rank. It allocates only to grow. */
export class MinHeap {
  size = 0;
  private keys = new Float64Array(8);
  private ranks = new Int32Array(8);
  private items = new Int32Array(8);

  push(item: number, key: number, rank: number): void {
    if (this.size === this.items.length) this.grow();
    const { keys, ranks, items } = this;
    let at = this.size++;
    while (at > 0) {
      const above = (at - 1) >> 1;
      if (keys[above] < key || (keys[above] === key && ranks[above] <= rank)) break;
      keys[at] = keys[above];
      ranks[at] = ranks[above];
      items[at] = items[above];
      at = above;
    }
    keys[at] = key;
    ranks[at] = rank;
    items[at] = item;
  }

  /** Removes the least item. The heap must not be empty. */
  pop(): number {
    const { keys, ranks, items } = this;
    const least = items[0];
    const last = --this.size;
    const key = keys[last];
    const rank = ranks[last];
    let at = 0;
    for (let below = 1; below < last; below = 2 * at + 1) {
      const right = below + 1;
      if (right < last && (keys[right] < keys[below] || (keys[right] === keys[below] && ranks[right] < ranks[below]))) {
        below = right;
      }
      if (key < keys[below] || (key === keys[below] && rank <= ranks[below])) break;
      keys[at] = keys[below];
      ranks[at] = ranks[below];
      items[at] = items[below];
      at = below;
    }
    keys[at] = key;
    ranks[at] = rank;
    items[at] = items[last];
    return least;
  }

  private grow(): void {
    const { keys, ranks, items, size } = this;
    (this.keys = new Float64Array(4 * size)).set(keys);
    (this.ranks = new Int32Array(4 * size)).set(ranks);
    (this.items = new Int32Array(4 * size)).set(items);
  }
}
