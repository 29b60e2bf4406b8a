/** A binary heap of numbers, least key first. To change an item's key, push it again and ignore the old entry. */
export class Heap {
  private readonly keys: number[] = [];
  private readonly items: number[] = [];

  get size() {
    return this.keys.length;
  }

  get leastKey() {
    return this.keys[0];
  }

  push(key: number, item: number) {
    const { keys, items } = this;
    let at = keys.length;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) >> 1) {
      keys[at] = keys[parent];
      items[at] = items[parent];
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const least = items[0];
    const key = keys.pop()!;
    const item = items.pop()!;
    if (keys.length === 0) return least;
    let at = 0;
    for (let child = 1; child < keys.length; at = child, child = 2 * at + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
    }
    keys[at] = key;
    items[at] = item;
    return least;
  }
}
