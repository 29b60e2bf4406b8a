import { inverse, reduce, times } from "../modular";
import type { Matrix } from "./rows";

const NONE = -1;

function grown<Buffer extends Int32Array | Float64Array>(buffer: Buffer): Buffer {
  const larger = new (buffer.constructor as new (length: number) => Buffer)(2 * buffer.length);
  larger.set(buffer);
  return larger;
}

/**
 * A sparse basis of the angles that some rows cannot see, kept only for the buses touched so far.
 * Each bus starts with its unit vector, which bears its number. Imposing a row retires one vector.
 */
export class NullVectors {
  /** A measure of the time spent. */
  work = 0;
  /** The touched buses. */
  readonly touched: number[] = [];
  readonly isTouched: Uint8Array;
  /** By vector. A retired one has size 0, and keeps its entries. */
  readonly size: Int32Array;
  /** By vector: what the target row reads under it. */
  readonly seen: Float64Array;
  /** The vectors that the target sees, and some that it no longer does. */
  private readonly visible: number[] = [];

  // Entries are linked by vector and by bus.
  readonly firstOfVector: Int32Array;
  private readonly firstAtBus: Int32Array;
  nextOfVector = new Int32Array(1024);
  private nextAtBus = new Int32Array(1024);
  private vectorOf = new Int32Array(1024);
  busOf = new Int32Array(1024);
  residueOf = new Float64Array(1024);
  private entries = 0;

  /** For each imposed row, three numbers: the row, the vector it retired, and 1 over its reading under that. */
  private readonly imposed: number[] = [];
  private readonly met: number[] = [];
  private readonly isMet: Uint8Array;
  private readonly scratch: Float64Array;
  private target = NONE;

  constructor(private readonly rows: Matrix) {
    const { busCount } = rows;
    [this.isTouched, this.isMet] = [new Uint8Array(busCount), new Uint8Array(busCount)];
    [this.seen, this.scratch] = [new Float64Array(busCount), new Float64Array(busCount)];
    this.size = new Int32Array(busCount);
    [this.firstOfVector, this.firstAtBus] = [new Int32Array(busCount), new Int32Array(busCount)];
  }

  reset(target: number) {
    const { first, bus, residue } = this.rows;
    while (this.touched.length > 0) this.isTouched[this.touched.pop()!] = 0;
    while (this.visible.length > 0) this.visible.pop();
    while (this.imposed.length > 0) this.imposed.pop();
    this.entries = 0;
    this.target = target;
    for (let at = first[target]; at < first[target + 1]; at++) {
      this.touch(bus[at]);
      this.seen[bus[at]] = residue[at];
      this.visible.push(bus[at]);
    }
  }

  /** The smallest vector that changes the target, or -1 once the target is in the span of the imposed rows. */
  smallestVisible() {
    const { visible, size, seen } = this;
    let best = NONE;
    for (let at = visible.length - 1; at >= 0; at--) {
      const vector = visible[at];
      if (size[vector] === 0 || seen[vector] === 0) {
        visible[at] = visible[visible.length - 1];
        visible.pop();
      } else if (best === NONE || size[vector] <= size[best]) best = vector;
    }
    return best;
  }

  /** A row's reading under a vector. */
  reading(row: number, vector: number) {
    const { first, bus, residue } = this.rows;
    let total = 0;
    for (let at = first[row]; at < first[row + 1]; at++) {
      const entry = this.isTouched[bus[at]] ? this.entryAt(bus[at], vector) : NONE;
      if (entry !== NONE) total = reduce(total + times(residue[at], this.residueOf[entry]));
    }
    return total;
  }

  /** Whether a row meets no vector but this one. If it does not see that, it will never see any. */
  meetsOnly(row: number, vector: number) {
    const { first, bus } = this.rows;
    for (let at = first[row]; at < first[row + 1]; at++) {
      if (!this.isTouched[bus[at]]) return false;
      const entry = this.firstAtBus[bus[at]];
      if (entry !== NONE && (this.vectorOf[entry] !== vector || this.nextAtBus[entry] !== NONE)) return false;
    }
    return true;
  }

  /** The row must see at least one vector. */
  impose(row: number) {
    const { first, bus, residue } = this.rows;
    const { met, isMet, scratch: readings, size, seen } = this;
    for (let at = first[row]; at < first[row + 1]; at++) {
      if (!this.isTouched[bus[at]]) this.touch(bus[at]);
      for (let entry = this.firstAtBus[bus[at]]; entry !== NONE; entry = this.nextAtBus[entry]) {
        const vector = this.vectorOf[entry];
        if (!isMet[vector]) met.push(vector);
        isMet[vector] = 1;
        readings[vector] = reduce(readings[vector] + times(residue[at], this.residueOf[entry]));
      }
    }

    let pivot = NONE;
    for (let at = 0; at < met.length; at++) {
      const vector = met[at];
      if (readings[vector] === 0) continue;
      // Among equals, retiring one that the target does not see keeps the visible ones few.
      if (pivot === NONE || size[vector] < size[pivot] || (size[vector] === size[pivot] && seen[vector] === 0))
        pivot = vector;
    }
    const reciprocal = Math.abs(readings[pivot]) === 1 ? readings[pivot] : inverse(readings[pivot]);
    this.imposed.push(row, pivot, reciprocal);
    this.retire(pivot);
    while (met.length > 0) {
      const vector = met.pop()!;
      if (vector !== pivot && readings[vector] !== 0) this.addTo(vector, pivot, -times(readings[vector], reciprocal));
      readings[vector] = isMet[vector] = 0;
    }
  }

  /** Once no vector is visible: the imposed rows that the target is a combination of, by back-substitution. */
  circuit(): number[] {
    const { first, bus, residue } = this.rows;
    const { imposed, scratch: rest } = this;
    const subtract = (row: number, weight: number) => {
      for (let at = first[row]; at < first[row + 1]; at++)
        rest[bus[at]] = reduce(rest[bus[at]] - times(weight, residue[at]));
    };
    subtract(this.target, -1);
    const circuit = [];
    for (let at = imposed.length - 3; at >= 0; at -= 3) {
      let reading = 0;
      for (let entry = this.firstOfVector[imposed[at + 1]]; entry !== NONE; entry = this.nextOfVector[entry]) {
        const left = rest[this.busOf[entry]];
        if (left !== 0) reading = reduce(reading + times(left, this.residueOf[entry]));
      }
      if (reading === 0) continue;
      subtract(imposed[at], times(reading, imposed[at + 2]));
      circuit.push(imposed[at]);
    }
    // Nothing is left of the target now, so the scratch space is clean again.
    return circuit;
  }

  private touch(bus: number) {
    this.touched.push(bus);
    this.isTouched[bus] = 1;
    this.firstAtBus[bus] = this.firstOfVector[bus] = NONE;
    this.seen[bus] = this.size[bus] = 0;
    this.append(bus, bus, 1);
  }

  private entryAt(bus: number, vector: number) {
    let entry = this.firstAtBus[bus];
    while (entry !== NONE && this.vectorOf[entry] !== vector) entry = this.nextAtBus[entry];
    return entry;
  }

  private retire(vector: number) {
    const { firstAtBus, nextAtBus } = this;
    for (let entry = this.firstOfVector[vector]; entry !== NONE; entry = this.nextOfVector[entry]) {
      let before = firstAtBus[this.busOf[entry]];
      if (before === entry) firstAtBus[this.busOf[entry]] = nextAtBus[entry];
      else {
        while (nextAtBus[before] !== entry) before = nextAtBus[before];
        nextAtBus[before] = nextAtBus[entry];
      }
    }
    this.size[vector] = 0;
  }

  private addTo(vector: number, other: number, factor: number) {
    for (let entry = this.firstOfVector[other]; entry !== NONE; entry = this.nextOfVector[entry]) {
      const change = times(factor, this.residueOf[entry]);
      const there = this.entryAt(this.busOf[entry], vector);
      if (there !== NONE) this.residueOf[there] = reduce(this.residueOf[there] + change);
      else if (change !== 0) this.append(vector, this.busOf[entry], change);
      this.work += 2;
    }
    if (this.seen[other] === 0) return;
    if (this.seen[vector] === 0) this.visible.push(vector);
    this.seen[vector] = reduce(this.seen[vector] + times(factor, this.seen[other]));
  }

  private append(vector: number, bus: number, value: number) {
    if (this.entries === this.busOf.length) {
      this.nextOfVector = grown(this.nextOfVector);
      this.nextAtBus = grown(this.nextAtBus);
      this.vectorOf = grown(this.vectorOf);
      this.busOf = grown(this.busOf);
      this.residueOf = grown(this.residueOf);
    }
    const entry = this.entries++;
    this.vectorOf[entry] = vector;
    this.busOf[entry] = bus;
    this.residueOf[entry] = value;
    this.nextOfVector[entry] = this.firstOfVector[vector];
    this.nextAtBus[entry] = this.firstAtBus[bus];
    this.firstOfVector[vector] = this.firstAtBus[bus] = entry;
    this.size[vector]++;
  }
}
