import { flowMeter, FROM_END } from "../../grid/numbering";
import type { Network } from "../../grid/system";
import type { Attack } from "../attack";
import { megawatts, reachOf } from "../harm/reach";
import { changeOf, targetOf } from "./lie";

/**
 * The size of the lie at which an attack is at its reach, which is measured on a line and not on the target.
 * NaN where the grid has no loads to judge by, and infinite if no bus moves.
 */
export function sizeAtReach(network: Network, meter: number, attack: Attack, tolerance: number) {
  const { full, line } = reachOf(network, attack.angles);
  if (line < 0) return Infinity;
  const [onTarget, onLine] = [targetOf(network, meter, attack), flowMeter(line, FROM_END)].map((slot) =>
    changeOf(network, slot, attack),
  );
  return megawatts(full, tolerance) * Math.abs(onTarget / onLine);
}
