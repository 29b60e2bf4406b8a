import { Heap } from "../heap";

/** A symmetric matrix, with both halves of what is off its diagonal. */
export class SymmetricMatrix {
  readonly diagonal: Float64Array;
  readonly rows: Map<number, number>[];

  constructor(size: number) {
    this.diagonal = new Float64Array(size);
    this.rows = Array.from({ length: size }, () => new Map<number, number>());
  }

  at = (i: number, j: number) => (i === j ? this.diagonal[i] : (this.rows[i].get(j) ?? 0));

  /** Adds to one entry, and to its mirror image. */
  add(i: number, j: number, value: number) {
    if (i === j) return void (this.diagonal[i] += value);
    const sum = (this.rows[i].get(j) ?? 0) + value;
    this.rows[i].set(j, sum);
    this.rows[j].set(i, sum);
  }
}

interface Column {
  node: number;
  pivot: number;
  /** The entries of L below the diagonal. */
  rows: Int32Array;
  values: Float64Array;
}

/** Negative reactances can make a pivot zero. It is then nudged to this share of its row, and refinement undoes that. */
const SMALLEST_PIVOT = 1e-9;
const MOST_REFINEMENTS = 8;

/** The sparse factorisation L D Lᵀ, in minimum-degree order. */
export class Ldl {
  private readonly columns: Column[] = [];

  /** Uses the matrix up. Nodes for which `isFixed` holds are left out: they stay at zero in every solution. */
  constructor(matrix: SymmetricMatrix, isFixed: (node: number) => boolean) {
    const { rows, diagonal } = matrix;
    const done = Uint8Array.from(diagonal, (_, node) => Number(isFixed(node)));
    const queue = new Heap();
    rows.forEach((row, node) => done[node] && row.forEach((_, other) => rows[other].delete(node)));
    rows.forEach((row, node) => done[node] || queue.push(row.size, node));

    while (queue.size > 0) {
      const degree = queue.leastKey;
      const node = queue.pop();
      if (done[node] || degree !== rows[node].size) continue;
      done[node] = 1;
      const below = Int32Array.from(rows[node].keys());
      const entries = Float64Array.from(rows[node].values());
      const least = SMALLEST_PIVOT * entries.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      const pivot = Math.abs(diagonal[node]) > least ? diagonal[node] : least || SMALLEST_PIVOT;
      const values = entries.map((value) => value / pivot);
      rows[node].clear();
      for (let a = 0; a < below.length; a++) {
        rows[below[a]].delete(node);
        for (let b = 0; b <= a; b++) matrix.add(below[a], below[b], -values[a] * entries[b]);
      }
      for (const other of below) queue.push(rows[other].size, other);
      this.columns.push({ node, pivot, rows: below, values });
    }
  }

  solve(right: Float64Array): Float64Array {
    const { columns } = this;
    const y = right.slice();
    for (const { node, rows, values } of columns)
      for (let at = 0; at < rows.length; at++) y[rows[at]] -= values[at] * y[node];
    const x = new Float64Array(y.length);
    for (let step = columns.length - 1; step >= 0; step--) {
      const { node, pivot, rows, values } = columns[step];
      let value = y[node] / pivot;
      for (let at = 0; at < rows.length; at++) value -= values[at] * x[rows[at]];
      x[node] = value;
    }
    return x;
  }

  /** Solves by iterative refinement. `residual` gives what is left of the right-hand side at a point. */
  refine(size: number, residual: (x: Float64Array) => Float64Array): Float64Array {
    const x = new Float64Array(size);
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      const step = this.solve(residual(x));
      let [moved, largest] = [0, 0];
      for (let at = 0; at < size; at++) {
        moved = Math.max(moved, Math.abs(step[at]));
        largest = Math.max(largest, Math.abs((x[at] += step[at])));
      }
      if (moved <= 1e-11 * largest) break;
    }
    return x;
  }

  /** The inverse's entries wherever L has one, by Takahashi's recurrence. That covers the matrix's own pattern. */
  sparseInverse(size: number): SymmetricMatrix {
    const inverse = new SymmetricMatrix(size);
    for (const { node, pivot, rows, values } of this.columns.toReversed()) {
      inverse.diagonal[node] = 1 / pivot;
      rows.forEach((row, a) => {
        let entry = 0;
        for (let b = 0; b < rows.length; b++) entry -= inverse.at(row, rows[b]) * values[b];
        inverse.add(row, node, entry);
        inverse.diagonal[node] -= entry * values[a];
      });
    }
    return inverse;
  }
}
