import { ABSENT } from "../grid/meters";
import type { Network, System } from "../grid/system";
import { attackCosts } from "./costs";

/** For each meter, `lower ≤ true index ≤ index`. Both are NaN where there is no meter. */
export interface Bounds {
  /** The cost of the cheapest attack known, or infinity. */
  index: Float64Array;
  lower: Float64Array;
}

/** What is known before any work: an attack on a meter pays for that meter. */
export function trivialBounds(system: System): Bounds {
  const { units, scale } = attackCosts(system);
  const ifPresent = (value: number, meter: number) => (system.state[meter] === ABSENT ? NaN : value);
  return {
    index: units.map((_, meter) => ifPresent(Infinity, meter)),
    lower: units.map((own, meter) => ifPresent(own / scale, meter)),
  };
}

/** Bounds may not have come yet, or be from before the meter was added. */
export const isSolved = (bounds: Bounds | undefined, meter: number): bounds is Bounds =>
  bounds !== undefined && !Number.isNaN(bounds.index[meter]);

export type Status = "exact" | "bounded" | "unattackable";

/** Follows from the bounds alone, so that it can never claim more than they prove. */
export function statusOf({ index, lower }: Bounds, meter: number): Status {
  if (lower[meter] === Infinity) return "unattackable";
  return lower[meter] >= index[meter] ? "exact" : "bounded";
}

/** 1 if a meter's index is proven to have risen, -1 if it is proven to have fallen, and otherwise 0. */
export const changeOf = (before: Bounds, now: Bounds, meter: number) =>
  Number(now.lower[meter] > before.index[meter]) - Number(now.index[meter] < before.lower[meter]);

export interface Summary {
  meters: number;
  proven: number;
  /** Every index below this is proven: no open range reaches under it. */
  provenBelow: number;
  /** The meter with the cheapest known attack, if any can be attacked at all. */
  weakest?: number;
  /** Bounds on the least index of the grid. */
  index: number;
  lower: number;
}

export function summarise({ index, lower }: Bounds): Summary {
  const summary: Summary = { meters: 0, proven: 0, provenBelow: Infinity, index: Infinity, lower: Infinity };
  for (let meter = 0; meter < index.length; meter++) {
    if (Number.isNaN(index[meter])) continue;
    summary.meters++;
    if (lower[meter] >= index[meter]) summary.proven++;
    else summary.provenBelow = Math.min(summary.provenBelow, lower[meter]);
    if (lower[meter] === Infinity) continue;
    summary.lower = Math.min(summary.lower, lower[meter]);
    if (summary.weakest === undefined || index[meter] < summary.index) {
      summary.weakest = meter;
      summary.index = index[meter];
    }
  }
  return summary;
}

/** For showing and counting: a star point's equation has bounds like any protected row, but is no meter. */
export function listedBounds({ starPlaces }: Network, bounds: Bounds): Bounds {
  if (!starPlaces?.size) return bounds;
  const [index, lower] = [bounds.index.slice(), bounds.lower.slice()];
  for (const place of starPlaces) index[place] = lower[place] = NaN;
  return { index, lower };
}
