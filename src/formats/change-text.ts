// What differs between two states of one grid's meters, for the page and the report alike.
import { changeOf, summarise, type Bounds } from "../analysis/bounds";
import { megawatts } from "../analysis/harm/reach";
import type { Spots } from "../analysis/harm/spots";
import { formatCount, formatRange, plural } from "../grid/words";
import { formatMw } from "./spot-text";

/** What is known of one state. Its spots come a little after its bounds. */
export interface Assessment {
  bounds: Bounds;
  spots?: Spots;
}

const PENDING = "…";

function figuresOf({ bounds, spots }: Assessment, tolerance: number, goals?: number[]) {
  const { lower, index } = summarise(bounds);
  const pick = (values: Float64Array) => Float64Array.from(goals!, (meter) => values[meter]);
  const chosen = goals && summarise({ index: pick(bounds.index), lower: pick(bounds.lower) });
  // With no attack known, only a proof may say that nothing can be hidden.
  const none = lower === Infinity ? "none" : "unknown";
  const reach = (full: number) => (Number.isNaN(full) ? "unknown" : `${formatMw(megawatts(full, tolerance))} MW`);
  const ofSpots = (text: (spots: Spots) => string) => (!spots ? PENDING : spots.count === 0 ? none : text(spots));
  return {
    ...(chosen && { "Weakest index in the goal": formatRange(chosen.lower, chosen.index) }),
    "Weakest index": formatRange(lower, index),
    "Weak spots at the lowest cost": ofSpots(({ cost }) => formatCount(cost.lastIndexOf(cost[0]) + 1)),
    "Greatest reach among them": ofSpots(({ full }) => reach(full[0])),
    "Greatest reach of any spot": ofSpots(({ full }) => reach(full.reduce((a, b) => Math.max(a, b)))),
  };
}

/** Rows of a name, its figure before and its figure after. `goals` are the meters that a plan was for, if not all. */
export function changeRows(before: Assessment, after: Assessment | undefined, tolerance: number, goals?: number[]) {
  const later: Record<string, string> = after ? figuresOf(after, tolerance, goals) : {};
  return Object.entries(figuresOf(before, tolerance, goals)).map(([name, old]) => [name, old, later[name] ?? PENDING]);
}

/** Counts only what the bounds prove. */
export function movedText(before: Bounds, after: Bounds) {
  let [rose, fell, open] = [0, 0, 0];
  for (let meter = 0; meter < after.index.length; meter++) {
    const change = changeOf(before, after, meter);
    if (change > 0) rose++;
    else if (change < 0) fell++;
    else if (before.lower[meter] < before.index[meter] || after.lower[meter] < after.index[meter]) open++;
  }
  const count = (meters: number) => (meters === 0 ? "none" : plural(meters, "meter"));
  const doubt = open > 0 ? ` For ${count(open)} it is not proven either way.` : "";
  return `The index rose for ${count(rose)}, and fell for ${count(fell)}.${doubt}`;
}
