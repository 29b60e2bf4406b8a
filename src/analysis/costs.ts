import { ABSENT, PROTECTED, type Metering } from "../grid/meters";
import { memoised } from "../grid/system";

/** Costs as whole numbers of a small unit, so that sums are exact and no residual is a rounding crumb. */
export interface UnitCosts {
  units: Float64Array;
  /** Units in a cost of 1: a power of ten. */
  scale: number;
}

const SIGNIFICANT_DIGITS = 12;

export function inUnits(costs: Float64Array): UnitCosts {
  let decimals = 0;
  let least = 1;
  for (let at = 0; at < costs.length; at++) {
    const cost = costs[at];
    if (cost === Math.floor(cost)) continue;
    least = Math.min(least, cost);
    const [mantissa, exponent] = cost.toExponential().split("e");
    decimals = Math.max(decimals, mantissa.replace(".", "").length - 1 - Number(exponent));
  }
  if (decimals === 0) return { units: costs, scale: 1 };
  const scale = Number(`1e${Math.min(decimals, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(least)), 200)}`);
  return { units: costs.map((cost) => Math.round(cost * scale)), scale };
}

/** What falsifying each meter costs: nothing where there is none, and infinity where it is protected. */
export const attackCosts = memoised(({ state, cost }: Metering) => {
  const costs = cost.slice();
  for (let meter = 0; meter < state.length; meter++) {
    if (state[meter] === ABSENT) costs[meter] = 0;
    else if (state[meter] === PROTECTED) costs[meter] = Infinity;
  }
  return inUnits(costs);
});

export function totalCost({ units, scale }: UnitCosts, meters: Iterable<number>) {
  let total = 0;
  for (const meter of meters) total += units[meter];
  return total / scale;
}
