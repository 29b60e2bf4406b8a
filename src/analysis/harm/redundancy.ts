import type { System } from "../../grid/system";
import { gainOf } from "../estimation/matrices";

/**
 * By meter: 1 − K_kk under equal weights, the share of a lone lie that shows in the meter's own residual. It is 0 for a
 * critical meter, and NaN where there is none.
 */
export const redundancyOf = (system: System): Float64Array => gainOf(system).redundancy;
