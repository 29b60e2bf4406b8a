import { checkClock } from "../clock";
import { Heap } from "../heap";

/**
 * Where the factor L of a sparse symmetric matrix has entries, in minimum-degree order. It depends on no values, so one
 * pattern serves every matrix of its shape.
 */
export class Pattern {
  /** By step: the node that it eliminates. */
  readonly nodes: Int32Array;
  /** By node: its step, or -1 if it is fixed. */
  readonly stepOf: Int32Array;
  /** A step's column is `rows[first[step]]` up to `rows[first[step + 1] - 1]`: ascending steps, from its own. */
  readonly first: Int32Array;
  readonly rows: Int32Array;

  /** The matrix has an entry for each two nodes of a clique. Fixed nodes are left out: they stay at zero. */
  constructor(size: number, cliques: Iterable<number[]>, isFixed: (node: number) => boolean) {
    const near = Array.from({ length: size }, (): number[] => []);
    const marks = new Int32Array(size);
    let mark = 0;
    /** Joins a node to the others of a clique, and parts it from `gone`. */
    const join = (node: number, clique: number[], gone = -1) => {
      const list = near[node];
      marks[node] = ++mark;
      let kept = 0;
      for (const other of list) if (other !== gone) marks[(list[kept++] = other)] = mark;
      if (kept < list.length) list.pop();
      for (const other of clique) if (marks[other] !== mark) list.push(other);
    };
    for (const clique of cliques) {
      const free = clique.filter((node) => !isFixed(node));
      for (const node of free) join(node, free);
    }

    const order: number[] = [];
    const stepOf = (this.stepOf = new Int32Array(size).fill(-1));
    const queue = new Heap();
    near.forEach((list, node) => isFixed(node) || queue.push(list.length, node));
    while (queue.size > 0) {
      const degree = queue.leastKey;
      const node = queue.pop();
      if (stepOf[node] >= 0 || degree !== near[node].length) continue;
      if (order.length % 64 === 0) checkClock();
      stepOf[node] = order.push(node) - 1;
      for (const other of near[node]) {
        join(other, near[node], node);
        queue.push(near[other].length, other);
      }
    }

    this.nodes = Int32Array.from(order);
    const first = (this.first = new Int32Array(order.length + 1));
    order.forEach((node, step) => (first[step + 1] = first[step] + 1 + near[node].length));
    this.rows = new Int32Array(first[order.length]);
    order.forEach((node, step) => {
      const column = this.rows.subarray(first[step], first[step + 1]);
      column[0] = step;
      near[node].forEach((other, at) => (column[at + 1] = stepOf[other]));
      column.sort();
    });
  }

  /** Where the entry of two nodes of a clique is kept, or -1 if one is fixed. */
  slot(i: number, j: number) {
    const { stepOf, first, rows } = this;
    const step = Math.min(stepOf[i], stepOf[j]);
    const row = Math.max(stepOf[i], stepOf[j]);
    if (step < 0) return -1;
    let low = first[step];
    for (let high = first[step + 1] - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (rows[middle] < row) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
