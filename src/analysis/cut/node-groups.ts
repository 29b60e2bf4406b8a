/** Nodes that count as one. Each group is a ring through `next`, and the smaller of two takes the other's name. */
export class NodeGroups {
  readonly of: Int32Array;
  private readonly size: Int32Array;
  private readonly next: Int32Array;

  constructor(nodeCount: number) {
    this.of = new Int32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) this.of[node] = node;
    this.next = this.of.slice();
    this.size = new Int32Array(nodeCount).fill(1);
  }

  merge(a: number, b: number) {
    const { of, size, next } = this;
    if (of[a] === of[b]) return;
    const small = size[of[a]] < size[of[b]] ? a : b;
    const large = a + b - small;
    size[of[large]] += size[of[small]];
    for (let node = small; of[node] !== of[large]; node = next[node]) of[node] = of[large];
    const after = next[small];
    next[small] = next[large];
    next[large] = after;
  }

  isAlone(node: number) {
    return this.next[node] === node;
  }
}
