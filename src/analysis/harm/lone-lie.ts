import { PRESENT, presentMeters } from "../../grid/meters";
import { hasPhasors, type System } from "../../grid/system";
import { chiSquareLimit } from "../estimation/chi-square";
import { presentSlots } from "../estimation/slots";

/** Below this redundancy, one false reading can pass whatever the meter's index. */
export const WEAKLY_CHECKED = 1e-3;

/** Below this a meter's residual is mostly rounding, so the estimator does not test it. */
const LEAST_TESTED = 1e-6;

export const isWeaklyChecked = (state: Uint8Array, redundancy: Float64Array, meter: number) =>
  state[meter] === PRESENT && redundancy[meter] < WEAKLY_CHECKED;

/** The readings that the largest-residual test looks at, and the normalised residual at which it rings. It looks at `more` beside these. */
export function residualTest(redundancy: Float64Array, significance: number, more = 0) {
  const checked = [...redundancy.keys()].filter((meter) => redundancy[meter] > LEAST_TESTED);
  // Šidák's correction shares the significance among the meters. The customary limit of 3 always rings on a large grid.
  const each = 1 - (1 - significance) ** (1 / (checked.length + more));
  return { checked, limit: checked.length > 0 ? Math.sqrt(chiSquareLimit(1, each)) : Infinity };
}

/** What a lie on one reading alone hides from that test, in its own unit, under noise of this standard deviation. */
export function loneLie(system: System, redundancy: Float64Array, noise = 1, significance = 0.01) {
  const more = hasPhasors(system) ? presentSlots(system).length - presentMeters(system.state).length : 0;
  const { limit } = residualTest(redundancy, significance, more);
  return (meter: number) => (redundancy[meter] === 0 ? Infinity : (limit * noise) / Math.sqrt(redundancy[meter]));
}
