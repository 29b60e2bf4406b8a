import type { Grid, Positions } from "./grid";
import type { Metering } from "./meters";

/** Where a grid can be had again, so that a link need not carry it. */
export type Origin = { kind: "library"; id: string } | { kind: "synthetic"; buses: number; seed: number };

/** Everything that the user works on. Never changed in place. */
export interface Scenario {
  grid: Grid;
  positions: Positions;
  metering: Metering;
  /** Counts each zero-injection bus as a protected injection meter. */
  zeroInjection: boolean;
  /** Dropped as soon as the grid itself is edited. */
  origin?: Origin;
}

/** A meter, `"weakest"` to follow whichever that is, or `"none"`. */
export type Selection = number | "weakest" | "none";
