import { ABSENT } from "../../grid/meters";
import { channelsOf } from "../../grid/readings";
import type { System } from "../../grid/system";
import { attackCosts } from "../costs";
import type { Witness } from "./circuits";

/** What was proven before an edit that kept the lines as they were. */
export interface Earlier {
  system: Omit<System, "network">;
  /** By meter. */
  lower: Float64Array;
  /** Their angles are still attacks, at whatever they cost now. */
  witnesses: Witness[];
}

/**
 * What is left of the earlier lower bounds. An attack costs less than it did only if it changes a reading of a meter
 * that was removed, made cheaper or left unprotected. So the old bound stands for every other attack, and even those
 * save no more than the edit took off.
 */
export interface Leftover {
  /** By meter, in today's units: no attack that leaves the `weakened` readings alone costs less. */
  floor: Float64Array;
  /** As the places of the meters that would take them. */
  weakened: number[];
  saving: number;
}

/** Past this many units a sum is not exact, and a bound could creep up on its way between two scales. */
const MOST_UNITS = 2 ** 40;

export function leftoverOf(system: System, earlier: Earlier): Leftover | undefined {
  const before = { ...earlier.system, network: system.network };
  // Merging sites makes attacks cheaper with no meter the weaker.
  const hasSameAssets =
    before.attacker === system.attacker &&
    (system.attacker === "meters" || before.sites.of.every((site, bus) => site === system.sites.of[bus]));
  const [old, now] = [attackCosts(before), attackCosts(system)];
  if (!hasSameAssets || old.rounded || now.rounded) return undefined;

  const weakened = [];
  let saving = 0;
  for (let meter = 0; meter < now.units.length; meter++) {
    if (before.state[meter] === ABSENT || now.units[meter] === Infinity) continue;
    const fall = (old.units[meter] * now.scale) / old.scale - now.units[meter];
    if (fall <= 0) continue;
    weakened.push(...channelsOf(system.network, meter));
    saving += Math.ceil(fall);
  }
  // Attacks cost whole units, so a bound between two of them holds for the next one up.
  const inUnits = (lower: number) =>
    lower === Infinity ? lower : Math.ceil(Math.min(lower * now.scale, MOST_UNITS) - 0.01);
  return { floor: earlier.lower.map((lower) => inUnits(lower) || 0), weakened, saving };
}
