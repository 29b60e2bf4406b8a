import type { System } from "../grid/system";
import type { Attack } from "./attack";
import { CutAttacks } from "./cut/cut-attacks";
import type { Witness } from "./exact/circuits";
import { realise } from "./exact/realise";
import { cutMethodOf, type Method } from "./methods";

/** Gives the attack behind a meter's index: its witness if the search found one, and otherwise its cut. */
export function attackFinder(system: System, method: Method) {
  let cuts: CutAttacks | undefined;
  // One witness serves every meter that it changes, and its angles are the same for all.
  const realised = new WeakMap<Witness, Attack>();
  return (meter: number, witness?: Witness): Attack | undefined => {
    if (!witness) return (cuts ??= new CutAttacks(system, cutMethodOf(method))).on(meter);
    if (!realised.has(witness)) realised.set(witness, realise(system, meter, witness));
    return realised.get(witness);
  };
}
