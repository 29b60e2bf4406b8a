import { checkClock } from "../clock";
import type { Pattern } from "./pattern";
import { assign, divide, subtractProduct, valueAt, wide, type Wide } from "./wide";

/** A sparse vector. */
export interface Row {
  nodes: number[];
  values: number[];
}

/** Negative reactances can make a pivot zero. It is then nudged to this share of its row, and refinement undoes that. */
const NUDGE = 1e-9;
const MOST_REFINEMENTS = 8;

const [ONE, X, Y] = [Float64Array.of(1, 0), wide(1), wide(1)];

/** The sparse factorisation L D Lᵀ of a weighted sum of outer products, such as HᵀH or a grid's susceptance matrix. */
export class Ldl {
  /** By slot of the pattern: D on the diagonal, and L below it. */
  private readonly entries: Wide;
  /** Whether a pivot was zero, so that the matrix may be singular. */
  readonly nudged: boolean = false;

  /** Each row's nodes lie in a clique of the pattern. */
  constructor(
    private readonly pattern: Pattern,
    terms: Row[],
    weightOf: (term: number) => number = () => 1,
  ) {
    const { first, rows } = pattern;
    const entries = (this.entries = wide(rows.length));
    terms.forEach(({ nodes, values }, term) => {
      for (let a = 0; a < nodes.length; a++) {
        X[0] = -weightOf(term) * values[a];
        for (let b = 0; b <= a; b++) {
          const slot = pattern.slot(nodes[a], nodes[b]);
          Y[0] = values[b];
          if (slot >= 0) subtractProduct(entries, slot, X, 0, Y, 0);
        }
      }
    });

    // Without negative weights nothing cancels, and a pivot is sound however small.
    const zero = terms.some((_, term) => weightOf(term) < 0) ? NUDGE : 0;
    const factor = wide(1);
    for (let step = 0; step < pattern.nodes.length; step++) {
      if (step % 64 === 0) checkClock();
      const [pivot, end] = [first[step], first[step + 1]];
      let largest = 0;
      for (let a = pivot + 1; a < end; a++) largest = Math.max(largest, Math.abs(valueAt(entries, a)));
      if (Math.abs(valueAt(entries, pivot)) <= zero * largest) {
        assign(entries, pivot, NUDGE * largest || NUDGE);
        this.nudged = true;
      }
      for (let a = pivot + 1; a < end; a++) {
        divide(factor, 0, entries, a, entries, pivot);
        // The rest of this column is a part of the column that it updates, and both are sorted.
        for (let b = a, slot = first[rows[a]]; b < end; b++) {
          while (rows[slot] < rows[b]) slot++;
          subtractProduct(entries, slot, factor, 0, entries, b);
        }
        divide(entries, a, entries, a, entries, pivot);
      }
    }
  }

  solve(right: Float64Array): Float64Array {
    const { entries } = this;
    const { nodes, first, rows } = this.pattern;
    const y = Float64Array.from(nodes, (node) => right[node]);
    for (let step = 0; step < nodes.length; step++)
      for (let at = first[step] + 1; at < first[step + 1]; at++) y[rows[at]] -= valueAt(entries, at) * y[step];
    const x = new Float64Array(right.length);
    for (let step = nodes.length - 1; step >= 0; step--) {
      let value = y[step] / valueAt(entries, first[step]);
      for (let at = first[step] + 1; at < first[step + 1]; at++) value -= valueAt(entries, at) * y[rows[at]];
      x[nodes[step]] = y[step] = value;
    }
    return x;
  }

  /** Solves by iterative refinement. `residual` gives what is left of the right-hand side at a point. */
  refine(residual: (x: Float64Array) => Float64Array): Float64Array {
    const size = this.pattern.stepOf.length;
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

  /** For each of the matrix's own rows h, 1 − h A⁻¹ hᵀ. */
  unexplained(terms: Row[]): number[] {
    const inverse = this.sparseInverse();
    const [inner, total] = [wide(1), wide(1)];
    return terms.map(({ nodes, values }) => {
      assign(total, 0, 1);
      for (let a = 0; a < nodes.length; a++) {
        assign(inner, 0, 0);
        for (let b = 0; b < nodes.length; b++) {
          const slot = this.pattern.slot(nodes[a], nodes[b]);
          X[0] = -values[b];
          if (slot >= 0) subtractProduct(inner, 0, inverse, slot, X, 0);
        }
        X[0] = values[a];
        subtractProduct(total, 0, inner, 0, X, 0);
      }
      return valueAt(total, 0);
    });
  }

  /** The inverse's entries wherever L has one, by Takahashi's recurrence. That covers the matrix's own pattern. */
  private sparseInverse(): Wide {
    const { entries } = this;
    const { nodes, first, rows } = this.pattern;
    const inverse = wide(rows.length);
    for (let step = nodes.length - 1; step >= 0; step--) {
      if (step % 64 === 0) checkClock();
      const [pivot, end] = [first[step], first[step + 1]];
      divide(inverse, pivot, ONE, 0, entries, pivot);
      for (let a = pivot + 1; a < end; a++) {
        for (let b = a, slot = first[rows[a]]; b < end; b++) {
          while (rows[slot] < rows[b]) slot++;
          subtractProduct(inverse, a, inverse, slot, entries, b);
          if (b > a) subtractProduct(inverse, b, inverse, slot, entries, a);
        }
        subtractProduct(inverse, pivot, inverse, a, entries, a);
      }
    }
    return inverse;
  }
}
