import { FREE, HELD, type Terms } from "./circuits";

const MOST_PER_ROW = 64;
const LONGEST = 40;
/** In entries. Past this the store starts afresh. */
const MOST_KEPT = 2 ** 23;

/**
 * The circuits found so far. A dependency among rows holds whatever they cost and whichever of them is the target, so
 * one that a proof found serves all others, and looking it up is far quicker than finding it again.
 */
export class CircuitStore {
  /** A measure of the time spent, as the finder's. */
  work = 0;
  /** Each circuit's length, and then its rows. */
  private kept = new Int32Array(1024);
  private size = 0;
  /** By row: a ring of where its latest circuits start, and how many it has had. */
  private readonly starts: Int32Array;
  private readonly counts: Int32Array;

  constructor(rowCount: number) {
    this.starts = new Int32Array(rowCount * MOST_PER_ROW);
    this.counts = new Int32Array(rowCount);
  }

  /** `others` are the circuit's rows but `row`. */
  add(row: number, others: number[]) {
    if (others.length > LONGEST) return;
    if (this.size > MOST_KEPT) {
      this.counts.fill(0);
      this.size = 0;
    }
    if (this.size + others.length + 2 > this.kept.length) {
      const larger = new Int32Array(2 * this.kept.length);
      larger.set(this.kept);
      this.kept = larger;
    }
    const { kept, starts, counts } = this;
    const start = this.size;
    kept[this.size++] = others.length + 1;
    for (let at = 0; at <= others.length; at++) {
      const member = at < others.length ? others[at] : row;
      kept[this.size++] = member;
      if (counts[member] < MOST_PER_ROW) starts[member * MOST_PER_ROW + counts[member]++] = start;
      // The second half of a full ring makes way for circuits that were sought through this very row.
      else if (member === row)
        starts[member * MOST_PER_ROW + (MOST_PER_ROW >> 1) + (counts[member]++ % (MOST_PER_ROW >> 1))] = start;
    }
  }

  /** The open rows of the known circuit through a row that has fewest, if that is under `fewest` and no other is free. */
  openRowsThrough(row: number, { role, lower, limit }: Terms, fewest = LONGEST + 1): number[] | undefined {
    const { kept, starts } = this;
    const base = row * MOST_PER_ROW;
    const end = base + Math.min(this.counts[row], MOST_PER_ROW);
    let best = -1;
    for (let slot = base; slot < end; slot++) {
      const start = starts[slot];
      const last = start + kept[start];
      let open = 0;
      let at = start + 1;
      for (; at <= last && open < fewest; at++) {
        const other = kept[at];
        if (other === row || role[other] === HELD) continue;
        if (role[other] === FREE) open = fewest;
        else if (lower[other] < limit) open++;
      }
      if (open >= fewest) continue;
      best = slot;
      fewest = open;
    }
    this.work += 2 + (end - base);
    if (best < 0) return undefined;

    // One that serves moves towards the front, where it is not overwritten.
    const start = starts[best];
    starts[best] = starts[(base + best) >> 1];
    starts[(base + best) >> 1] = start;
    const open = [];
    for (let at = start + 1; at <= start + kept[start]; at++)
      if (kept[at] !== row && role[kept[at]] !== HELD && lower[kept[at]] < limit) open.push(kept[at]);
    return open;
  }
}
