import type { System } from "../grid/system";
import type { Attack } from "./attack";
import { CutAttacks } from "./cut/cut-attacks";
import type { Witness } from "./exact/circuits";
import { realise } from "./exact/realise";
import { cutMethodOf, type Method } from "./methods";

/** Gives the attack behind a meter's index: its witness if the search found one, and otherwise its cut. */
export function attackFinder(system: System, method: Method) {
  let cuts: CutAttacks | undefined;
  return (meter: number, witness?: Witness): Attack | undefined =>
    witness ? realise(system, meter, witness) : (cuts ??= new CutAttacks(system, cutMethodOf(method))).on(meter);
}
