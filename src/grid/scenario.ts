import type { Grid, Positions } from "./grid";
import { PRESENT, uniformMetering, type Metering, type MeterSetting } from "./meters";
import type { Names } from "./rename";
import type { Attacker } from "./sites";

/** Everything that the user works on. Never changed in place. */
export interface Scenario {
  grid: Grid;
  positions: Positions;
  metering: Metering;
  /** Counts each zero-injection bus as a protected injection meter. */
  zeroInjection: boolean;
  /** Left out, the attacker pays for meters. */
  attacker?: Attacker;
  /** How far a bus's power may seem to move, in per cent, if the user has set that. */
  tolerance?: number;
  /** The library case that the grid is, so that a link need not carry it. Dropped when more than names change. */
  library?: { id: string; moved: boolean; names?: Names };
  /** For each of the grid's open lines, the two meters that it had when it was switched out. */
  parked?: (MeterSetting[] | undefined)[];
}

/** A meter, `"weakest"` to follow whichever that is, or `"none"`. */
export type Selection = number | "weakest" | "none";

export function scenarioOf(grid: Grid, positions: Positions, metering = uniformMetering(grid, PRESENT)): Scenario {
  return { grid, positions, metering, zeroInjection: false };
}

/** Thousandths of a typical line are all that a drawing needs, and they keep files and links short. */
export const snapped = (coordinate: number) => Math.round(1000 * coordinate) / 1000 + 0;
