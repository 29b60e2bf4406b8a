import { members } from "../../grid/topology";
import { NullVectors } from "./null-vectors";
import type { Matrix } from "./rows";

/** An attack, as the search knows it. `realise` turns it into angles. */
export interface Witness {
  /** The rows that it changes. */
  rows: number[];
  /** The buses that it shifts, and by how much, if those are known. */
  buses?: number[];
  residues?: number[];
  /** Protected rows that it changes only by rounding: see `roundedRows`. */
  excused?: number[];
}

/** A row that is `FREE` may change, so no circuit uses it. One that is `HELD` at zero is used by preference. */
export const [OPEN, FREE, HELD] = [0, 1, 2];

export interface Terms {
  role: Uint8Array;
  /** An open row counts as held when its entry here reaches `limit`. */
  lower: Float64Array;
  limit: number;
}

// A row's score is the depth of its bus plus these. The figures are tuned on the partly metered reference grids.
const PER_NEW_BUS = 1.5;
const UNLESS_HELD = 1;
/** What a held row adds to the depth of the buses beyond it. Any other adds 1. */
const HELD_DEPTH = 0.6;
/** Rows within this of the best score are imposed together. */
const LAYER = 2.1;

/** Finds short circuits through a row by looking only near it. A circuit is a minimal dependent set of rows. */
export class CircuitFinder {
  private readonly vectors: NullVectors;
  /** By bus: about how many rows it took to get here from the target. */
  private readonly depth: Float64Array;
  // These equal `stamp` for a row that is imposed or follows from those that are, and for a bus whose rows all are.
  private readonly spentAt: Int32Array;
  private readonly closedAt: Int32Array;
  private stamp = 0;
  private readonly candidates: Int32Array;
  private readonly scores: Float64Array;
  private readonly depths: Float64Array;
  /** On the clock of `performance.now()`. No search goes on much past it. */
  deadline = Infinity;

  constructor(private readonly rows: Matrix) {
    this.vectors = new NullVectors(rows);
    this.depth = new Float64Array(rows.busCount);
    this.spentAt = new Int32Array(rows.count);
    this.closedAt = new Int32Array(rows.busCount);
    this.candidates = new Int32Array(rows.bus.length);
    [this.scores, this.depths] = [new Float64Array(rows.bus.length), new Float64Array(rows.bus.length)];
  }

  get work() {
    return this.vectors.work;
  }

  /**
   * Either usable rows that fix the target's reading, the farthest first, or an attack on the target that changes no
   * usable row. Undefined if that takes more than `mostWork`.
   */
  find(target: number, terms: Terms, mostWork = Infinity): number[] | Witness | undefined {
    const { vectors, depth } = this;
    const { touched } = vectors;
    const enough = vectors.work + mostWork;
    this.stamp++;
    vectors.reset(target);
    for (let at = 0; at < touched.length; at++) depth[touched[at]] = 0;

    for (let steps = 1; ; steps++) {
      const vector = vectors.smallestVisible();
      if (vector < 0) return vectors.circuit();
      if (vectors.work > enough || (steps % 64 === 0 && performance.now() > this.deadline)) return undefined;
      if (!this.imposeNearest(vector, terms)) return this.witnessOf(vector);
    }
  }

  /**
   * Imposes the best of the usable rows that see a vector, if any does: held rows before others, and near ones that
   * bring in few new buses. It takes a whole layer at once, since looking through a vector is slow.
   */
  private imposeNearest(vector: number, { role, lower, limit }: Terms) {
    const { vectors, depth, spentAt, closedAt, stamp, candidates, scores, depths } = this;
    const { first, bus, rowsAt } = this.rows;
    const { isTouched, nextOfVector, busOf, touched, size, seen } = vectors;
    let count = 0;
    let bar = Infinity;
    for (let entry = vectors.firstOfVector[vector]; entry >= 0; entry = nextOfVector[entry]) {
      const here = busOf[entry];
      if (closedAt[here] === stamp || depth[here] >= bar) continue;
      let open = false;
      for (let at = rowsAt.first[here]; at < rowsAt.first[here + 1]; at++) {
        const row = rowsAt.items[at];
        if (spentAt[row] === stamp || role[row] === FREE) continue;
        open = true;
        const held = role[row] === HELD || lower[row] >= limit;
        let score = depth[here] + (held ? 0 : UNLESS_HELD);
        for (let other = first[row]; other < first[row + 1] && score < bar; other++) {
          if (!isTouched[bus[other]]) score += PER_NEW_BUS;
        }
        if (score >= bar) continue;
        if (vectors.reading(row, vector) !== 0) {
          candidates[count] = row;
          scores[count] = score;
          depths[count++] = depth[here] + (held ? HELD_DEPTH : 1);
          bar = Math.min(bar, score + LAYER);
        } else if (vectors.meetsOnly(row, vector)) spentAt[row] = stamp;
      }
      if (!open) closedAt[here] = stamp;
    }
    vectors.work += 4 + size[vector];

    for (let at = count - 1; at >= 0 && size[vector] > 0 && seen[vector] !== 0; at--) {
      const row = candidates[at];
      if (scores[at] > bar || spentAt[row] === stamp || vectors.reading(row, vector) === 0) continue;
      const known = touched.length;
      spentAt[row] = stamp;
      vectors.impose(row);
      vectors.work += 10;
      for (let next = known; next < touched.length; next++) depth[touched[next]] = depths[at];
    }
    return count > 0;
  }

  private witnessOf(vector: number): Witness {
    const { vectors, spentAt, stamp } = this;
    const witness = { rows: [] as number[], buses: [] as number[], residues: [] as number[] };
    for (let entry = vectors.firstOfVector[vector]; entry >= 0; entry = vectors.nextOfVector[entry]) {
      if (vectors.residueOf[entry] === 0) continue;
      witness.buses.push(vectors.busOf[entry]);
      witness.residues.push(vectors.residueOf[entry]);
      for (const row of members(this.rows.rowsAt, vectors.busOf[entry])) {
        if (spentAt[row] !== stamp && vectors.reading(row, vector) !== 0) witness.rows.push(row);
        spentAt[row] = stamp;
      }
    }
    return witness;
  }
}
