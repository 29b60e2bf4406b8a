import type { Pattern } from "../estimation/pattern";

/** `out[at] -= a[i] b[j]`, for 2 × 2 blocks stored by rows. */
function subtractProduct(out: Float64Array, at: number, a: Float64Array, i: number, b: Float64Array, j: number) {
  out[at] -= a[i] * b[j] + a[i + 1] * b[j + 2];
  out[at + 1] -= a[i] * b[j + 1] + a[i + 1] * b[j + 3];
  out[at + 2] -= a[i + 2] * b[j] + a[i + 3] * b[j + 2];
  out[at + 3] -= a[i + 2] * b[j + 1] + a[i + 3] * b[j + 3];
}

/** `out[at] -= a[i] b[j]`, for a block and a pair. */
function subtractImage(out: Float64Array, at: number, a: Float64Array, i: number, b: Float64Array, j: number) {
  out[at] -= a[i] * b[j] + a[i + 1] * b[j + 1];
  out[at + 1] -= a[i + 2] * b[j] + a[i + 3] * b[j + 1];
}

/**
 * The sparse LU factorisation of a matrix with a 2 × 2 block for each two neighbouring nodes, such as a power flow's
 * Jacobian. Pivots are whole blocks in the pattern's order, so a line of much resistance needs no exchange of rows.
 */
export class BlockLu {
  /** Four entries for each slot of the pattern: all those on and below the diagonal, and then those above it. */
  readonly entries: Float64Array;
  private readonly upper: number;

  constructor(private readonly pattern: Pattern) {
    this.upper = 4 * pattern.rows.length;
    this.entries = new Float64Array(2 * this.upper);
  }

  /** Where a block starts among the entries, or -1 if one of its nodes is fixed. */
  place(row: number, column: number) {
    const slot = this.pattern.slot(row, column);
    if (slot < 0) return -1;
    return 4 * slot + (this.pattern.stepOf[row] < this.pattern.stepOf[column] ? this.upper : 0);
  }

  /** Overwrites the entries. A pivot's place above the diagonal, which is spare, gets minus its inverse. */
  factorise() {
    const { entries, upper } = this;
    const { nodes, first, rows } = this.pattern;
    const block = new Float64Array(4);
    for (let step = 0; step < nodes.length; step++) {
      const pivot = 4 * first[step];
      const inverse = upper + pivot;
      const determinant = entries[pivot] * entries[pivot + 3] - entries[pivot + 1] * entries[pivot + 2];
      entries[inverse] = -entries[pivot + 3] / determinant;
      entries[inverse + 1] = entries[pivot + 1] / determinant;
      entries[inverse + 2] = entries[pivot + 2] / determinant;
      entries[inverse + 3] = -entries[pivot] / determinant;

      const end = first[step + 1];
      for (let a = first[step] + 1; a < end; a++) {
        subtractProduct(block.fill(0), 0, entries, 4 * a, entries, inverse);
        for (let at = 0; at < 4; at++) entries[4 * a + at] = block[at];
      }
      for (let a = first[step] + 1; a < end; a++) {
        for (let b = a, slot = first[rows[a]]; b < end; b++) {
          while (rows[slot] < rows[b]) slot++;
          subtractProduct(entries, 4 * slot, entries, 4 * b, entries, upper + 4 * a);
          if (b > a) subtractProduct(entries, upper + 4 * slot, entries, 4 * a, entries, upper + 4 * b);
        }
      }
    }
  }

  /** The right-hand side and the solution have a pair for each node. Fixed nodes get zeros. */
  solve(right: Float64Array): Float64Array {
    const { entries, upper } = this;
    const { nodes, first, rows } = this.pattern;
    const y = right.slice();
    for (let step = 0; step < nodes.length; step++)
      for (let at = first[step] + 1; at < first[step + 1]; at++)
        subtractImage(y, 2 * nodes[rows[at]], entries, 4 * at, y, 2 * nodes[step]);
    const x = new Float64Array(right.length);
    for (let step = nodes.length - 1; step >= 0; step--) {
      for (let at = first[step] + 1; at < first[step + 1]; at++)
        subtractImage(y, 2 * nodes[step], entries, upper + 4 * at, x, 2 * nodes[rows[at]]);
      subtractImage(x, 2 * nodes[step], entries, upper + 4 * first[step], y, 2 * nodes[step]);
    }
    return x;
  }
}
