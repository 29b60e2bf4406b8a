import { ABSENT, PROTECTED } from "../grid/meters";
import { memoised, placesInUse, siteOf, type System } from "../grid/system";
import { fractionsOf, lcm, type Fraction } from "./fraction";

/** Costs as whole numbers of a small unit, so that sums are exact and no residual is a rounding crumb. */
export interface UnitCosts {
  units: Float64Array;
  /** Units in a cost of 1. A whole number: 30 for tenths beside thirds. */
  scale: number;
  /** How many costs fall between two units, and the least of them in units. They are rounded down, never up. */
  rounded?: { count: number; least: number };
}

/** A rounded cost has at least this many units, and so keeps 13 digits. */
const LEAST_ROUNDED = 1e12;
/** They keep more while the dearest has fewer units than this, which leaves room for exact sums. */
const ROOMY = 1e13;
const MOST_SCALE = 10n ** 200n;

function inUnits(costs: Float64Array): UnitCosts {
  const fractions = fractionsOf(costs);
  const scale = scaleFor(fractions);
  const unitsOf = new Map<number, number>();
  const inexact = new Set<number>();
  for (const [cost, { top, bottom }] of fractions) {
    unitsOf.set(cost, Number((top * scale) / bottom));
    if ((top * scale) % bottom > 0n) inexact.add(cost);
  }
  const units = costs.map((cost) => unitsOf.get(cost) ?? Infinity);
  const rounded = units.filter((_, at) => inexact.has(costs[at]));
  const least = rounded.reduce((a, b) => Math.min(a, b), Infinity);
  return { units, scale: Number(scale), rounded: rounded.length > 0 ? { count: rounded.length, least } : undefined };
}

function scaleFor(fractions: Map<number, Fraction>) {
  let [decimal, recurring] = [1n, 1n];
  let [leastRounded, dearest] = [Infinity, 0];
  for (const [cost, { bottom, kind }] of fractions) {
    dearest = Math.max(dearest, cost);
    if (kind === "short" && bottom <= MOST_SCALE) decimal = lcm(decimal, bottom);
    else if (kind === "recurring") recurring = lcm(recurring, bottom);
    else leastRounded = Math.min(leastRounded, cost);
  }
  // A power of ten keeps what is rounded a plain decimal.
  let power = 1n;
  while (power % decimal > 0n) power *= 10n;
  let scale = lcm(power, recurring);
  const isCoarse = () => leastRounded * Number(scale) < LEAST_ROUNDED || dearest * Number(scale) < ROOMY;
  while (leastRounded < Infinity && scale < MOST_SCALE && isCoarse()) scale *= 10n;
  return scale;
}

/** What falsifying each meter alone costs: nothing where there is none, and infinity where it is protected. */
export const attackCosts = memoised((system: System): UnitCosts => {
  const { state, cost, sites, attacker } = system;
  const costs = new Float64Array(state.length);
  let isWhole = true;
  for (let meter = 0, last = placesInUse(system); meter < last; meter++) {
    if (state[meter] === ABSENT) continue;
    const own = attacker === "sites" ? sites.cost[siteOf(system, meter)] : cost[meter];
    costs[meter] = state[meter] === PROTECTED ? Infinity : own;
    if (own % 1 > 0 && state[meter] !== PROTECTED) isWhole = false;
  }
  return isWhole ? { units: costs, scale: 1 } : inUnits(costs);
});

/** An attacker pays once for each asset of which any reading changes. */
export function totalCost(system: System, meters: number[]) {
  const { units, scale } = attackCosts(system);
  const paid = system.attacker === "sites" ? new Set<number>() : undefined;
  let total = 0;
  for (const meter of meters) {
    if (units[meter] === Infinity || !paid || paid.size < paid.add(siteOf(system, meter)).size) total += units[meter];
  }
  return total / scale;
}
