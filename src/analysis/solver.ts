import type { Bounds } from "./bounds";
import type { Witness } from "./exact/circuits";

/** Improves on the cuts' bounds, a little at a time. Times are on the clock of `performance.now()`. */
export interface Solver {
  done: boolean;
  /** The share of the work that is done, where the share of proven meters does not say. */
  fraction?: number;
  /** Works until about `until`, and drops even unfinished work at `deadline`. The meter `first` goes before the rest. */
  advance(until: number, deadline?: number, first?: number): void;
  bounds(): Bounds;
  /** Undefined while the meter's index is still that of its cut. */
  witnessOf(meter: number): Witness | undefined;
}
