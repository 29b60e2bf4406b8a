import { seededRandom } from "../../grid/random";
import { checkClock } from "../clock";
import { Heap } from "../heap";
import { inverse, randomResidue, reduce, times } from "../modular";
import type { Entry, Matrix } from "./rows";

type SparseRow = Map<number, Entry>;

interface Pivot {
  row: number;
  bus: number;
  /** The row as it stood, divided by its entry at `bus` and without that entry. */
  rest: SparseRow;
  /** The residue that it was multiplied by. */
  reciprocal: number;
  /** How far the row had cancelled, in an accurate elimination. */
  digitsLost: number;
}

export interface EliminationOptions {
  /** Rows of a lower tier enter the basis first. A row of infinite tier is reduced, but never enters. */
  tierOf?: (row: number) => number;
  /** The other buses are fixed at zero. */
  buses?: Set<number>;
  /** Chooses pivots that keep the reals accurate, not just the rows sparse. */
  accurate?: boolean;
}

const TIER_STEP = 2 ** 20;
/** An accurate pivot is at least this share of its row's largest entry. */
const THRESHOLD = 0.5;

function largestIn(row: SparseRow) {
  let largest = 0;
  for (const { real } of row.values()) largest = Math.max(largest, Math.abs(real));
  return largest;
}

/** Sparse Gaussian elimination of some rows. Residues decide the rank, and reals follow along. */
export class Elimination {
  /** Their rows are a basis. */
  readonly pivots: Pivot[] = [];
  /** What is left of the rows outside the basis. Empty, but for those of infinite tier. */
  readonly reduced = new Map<number, SparseRow>();
  /** Each subtraction as three numbers: from which row, of which pivot's row, and how many times. */
  private readonly steps: number[] = [];
  /** By row: the size of the largest term that went into it, whose rounding error it carries. */
  private readonly noise?: Float64Array;
  private readonly random = seededRandom(27);

  constructor(
    private readonly rows: Matrix,
    private readonly chosen: number[],
    { tierOf = () => 0, buses, accurate = false }: EliminationOptions = {},
  ) {
    const rowsAt = new Map<number, Set<number>>();
    const queue = new Heap();
    // The shortest row goes first, which keeps the rest sparse.
    const keyOf = (row: number) => (tierOf(row) + this.digitsLost(row)) * TIER_STEP + this.reduced.get(row)!.size;
    if (accurate) this.noise = new Float64Array(rows.count);
    for (const row of chosen) {
      const entries: SparseRow = new Map();
      for (let at = rows.first[row]; at < rows.first[row + 1]; at++) {
        const bus = rows.bus[at];
        if (buses?.has(bus) === false) continue;
        entries.set(bus, { residue: rows.residue[at], real: rows.real?.[at] ?? 0 });
        if (!rowsAt.get(bus)?.add(row)) rowsAt.set(bus, new Set([row]));
      }
      this.reduced.set(row, entries);
      if (this.noise) this.noise[row] = largestIn(entries);
      queue.push(keyOf(row), row);
    }

    while (queue.size > 0 && queue.leastKey < Infinity) {
      const key = queue.leastKey;
      const row = queue.pop();
      if (!this.reduced.get(row)?.size || key !== keyOf(row)) continue;
      for (const changed of this.pivotOn(row, rowsAt))
        if (this.reduced.get(changed)!.size > 0) queue.push(keyOf(changed), changed);
    }
  }

  /** A row that has nearly cancelled waits, in the hope that a sounder one makes it redundant. */
  private digitsLost(row: number) {
    return this.noise
      ? Math.floor(Math.min(Math.log10(this.noise[row] / largestIn(this.reduced.get(row)!)), 99)) || 0
      : 0;
  }

  /** Returns the rows that it changed. */
  private pivotOn(row: number, rowsAt: Map<number, Set<number>>) {
    if (this.pivots.length % 64 === 0) checkClock();
    const digitsLost = this.digitsLost(row);
    const rest = this.reduced.get(row)!;
    this.reduced.delete(row);
    for (const bus of rest.keys()) rowsAt.get(bus)!.delete(row);
    const least = this.noise ? THRESHOLD * largestIn(rest) : 0;
    let bus = -1;
    for (const [other, { real }] of rest) {
      if (Math.abs(real) < least) continue;
      if (bus < 0 || rowsAt.get(other)!.size < rowsAt.get(bus)!.size) bus = other;
    }

    const pivot = rest.get(bus)!;
    const reciprocal = inverse(pivot.residue);
    rest.delete(bus);
    for (const entry of rest.values()) {
      entry.residue = times(entry.residue, reciprocal);
      entry.real /= pivot.real || Number.MIN_VALUE;
    }
    this.pivots.push({ row, bus, rest, reciprocal, digitsLost });

    const changed = rowsAt.get(bus)!;
    rowsAt.delete(bus);
    for (const other of changed) {
      const entries = this.reduced.get(other)!;
      const factor = entries.get(bus)!;
      entries.delete(bus);
      if (this.noise)
        this.noise[other] = Math.max(this.noise[other], Math.abs(factor.real / pivot.real) * this.noise[row]);
      this.steps.push(other, row, times(factor.residue, reciprocal));
      for (const [at, { residue, real }] of rest) {
        let entry = entries.get(at);
        if (!entry) {
          entries.set(at, (entry = { residue: 0, real: 0 }));
          rowsAt.get(at)!.add(other);
        }
        entry.residue = reduce(entry.residue - times(factor.residue, residue));
        entry.real -= factor.real * real;
        if (entry.residue !== 0) continue;
        entries.delete(at);
        rowsAt.get(at)!.delete(other);
      }
    }
    return changed;
  }

  /** Overwrites the angles of the pivots' buses, so that the pivots' rows read zero. */
  complete(residues: Float64Array, reals?: Float64Array, pivots = this.pivots) {
    for (const { bus, rest } of pivots.toReversed()) {
      let [residue, real] = [0, 0];
      for (const [other, entry] of rest) {
        residue = reduce(residue - times(entry.residue, residues[other]));
        if (reals) real -= entry.real * reals[other];
      }
      residues[bus] = residue;
      if (reals) reals[bus] = residue === 0 ? 0 : real;
    }
  }

  /** Angles under which the rows have these readings, as residues, if there are any. Uses the readings up. */
  anglesFor(readings: Float64Array) {
    const { steps, pivots } = this;
    for (let at = 0; at < steps.length; at += 3) {
      const reading = readings[steps[at + 1]];
      if (reading !== 0) readings[steps[at]] = reduce(readings[steps[at]] - times(steps[at + 2], reading));
    }
    for (const row of this.reduced.keys()) if (readings[row] !== 0) return undefined;
    const angles = new Float64Array(this.rows.busCount);
    for (let at = pivots.length - 1; at >= 0; at--) {
      const { row, bus, rest, reciprocal } = pivots[at];
      let angle = times(readings[row], reciprocal);
      for (const other of rest.keys())
        if (angles[other] !== 0) angle = reduce(angle - times(rest.get(other)!.residue, angles[other]));
      angles[bus] = angle;
    }
    return angles;
  }

  /** Random angles that the first pivots cannot see. Any row outside their span sees them. */
  randomNullVector(pivots = this.pivots) {
    const residues = new Float64Array(this.rows.busCount).map(() => randomResidue(this.random));
    this.complete(residues, undefined, pivots);
    return residues;
  }

  /** Random weights, by row, under which the rows add up to nothing. A row that no other can replace has weight 0. */
  randomDependency() {
    const { steps } = this;
    const weights = new Float64Array(this.rows.count);
    for (const row of this.chosen) if (this.reduced.get(row)?.size === 0) weights[row] = randomResidue(this.random);
    for (let at = steps.length - 3; at >= 0; at -= 3) {
      weights[steps[at + 1]] = reduce(weights[steps[at + 1]] - times(steps[at + 2], weights[steps[at]]));
    }
    return weights;
  }
}
