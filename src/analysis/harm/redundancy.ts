import type { System } from "../../grid/system";
import { gainOf } from "../estimation/matrices";
import { judgedSlots } from "../estimation/slots";

/**
 * By meter: 1 − K_kk under equal weights, the share of a lone lie that shows in the meter's own residual. It is 0 for a
 * critical meter, and NaN where there is none. A PMU has that of its least checked flow.
 */
export function redundancyOf(system: System): Float64Array {
  const { redundancy } = gainOf(system);
  return Float64Array.from(system.state, (present, meter) =>
    present ? Math.min(...judgedSlots(system.network, meter).map((slot) => redundancy[slot])) : NaN,
  );
}
