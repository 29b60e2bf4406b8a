import { observabilityOf } from "../analysis/observability";
import { blindText } from "../formats/plan-text";
import { flowMeters } from "../grid/numbering";
import type { System } from "../grid/system";
import { islandsOf } from "../grid/topology";
import { notify } from "./output";

/** High indices are no comfort where there is nothing to falsify. */
export function warnIfUnobservable(system: System) {
  const { network, state } = system;
  const byFlows = islandsOf(network, (line) => flowMeters(line).some((meter) => state[meter]));
  if (byFlows.count === islandsOf(network).count) return;
  const { length } = observabilityOf(system).unobservableLines;
  if (length > 0) notify(`Note that ${blindText(length)}.`);
}
