import { busOfMeter, readingOf } from "../../grid/readings";
import type { Network } from "../../grid/system";
import { falseState } from "../ac/false-state";
import type { Voltages } from "../ac/network";
import type { Attack } from "../attack";
import { acSlotsOf, channelAt, judgedSlots, quantityAt, slotsOf, voltageMeters, weightOf } from "../estimation/slots";
import { noiseOf, type Snapshot } from "./snapshot";

/** One meter alone, its attack as worked out in DC, or the same meters set to agree with a false AC state. */
export const WAYS = ["alone", "dc", "ac"] as const;
export type Way = (typeof WAYS)[number];

export interface Lie {
  way: Way;
  meter: number;
  /** Only a lie alone can do without. */
  attack?: Attack;
  /** What the target reads too much, in MW, or in hundredths of a radian for an angle meter. */
  size: number;
  /** Meters of the attack that are left honest. */
  dropped?: number[];
}

export interface Falsification {
  /** By slot: what is added to the reading. */
  added: Float64Array;
  /** For an AC attack: the state that it pretends, and how much of that the whole attack leaves contradicted, in MW. */
  voltages?: Voltages;
  leftover?: number;
}

/** What an attack adds to a reading, at the scale of its angles. */
export const changeOf = (network: Network, slot: number, attack?: Attack) =>
  attack ? weightOf(network, slot) * readingOf(network, channelAt(network, slot), attack.angles).value : 0;

/** The slot of the reading that a lie's size is measured on. For a PMU it is the flow that the attack changes most. */
export function targetOf(network: Network, meter: number, attack?: Attack) {
  const size = (slot: number) => Math.abs(changeOf(network, slot, attack));
  return judgedSlots(network, meter).reduce((best, slot) => (size(slot) > size(best) ? slot : best));
}

/** Undefined for an AC attack so large that no AC state gives its reading. That way needs an AC snapshot. */
export function falsify(
  snapshot: Snapshot,
  { way, meter, attack, size, dropped = [] }: Lie,
): Falsification | undefined {
  const { system, readings } = snapshot;
  const { network } = system;
  const target = targetOf(network, meter, attack);
  const added = new Float64Array(readings.length);
  if (way === "alone") return { added: added.fill(size, target, target + 1) };

  const { meters, angles } = attack!;
  const kept = meters.filter((other) => !dropped.includes(other));
  if (way === "dc") {
    const scale = size / changeOf(network, target, attack);
    for (const slot of kept.flatMap((other) => slotsOf(network, other)))
      added[slot] = scale * changeOf(network, slot, attack);
    return { added };
  }

  const { estimator, voltages } = snapshot.ac!;
  const pretended = falseState(estimator, voltages, { angles, held: heldSlots(snapshot, meters), target, size });
  if (!pretended) return undefined;
  const shown = estimator.readingsAt(pretended.voltages);
  for (const slot of heldSlots(snapshot, kept)) {
    // A line inside the part that turns keeps its flow but for rounding.
    if (Math.abs(shown[slot] - readings[slot]) > 1e-9) added[slot] = shown[slot] - readings[slot];
  }
  return { added, ...pretended };
}

/** What these meters read. A voltage is theirs only if no other meter gives it too. */
function heldSlots({ system }: Snapshot, meters: number[]) {
  const { network } = system;
  const held = new Set(meters);
  const isHeld = (slot: number) =>
    quantityAt(network, slot) !== "voltage" ||
    voltageMeters(system, busOfMeter(network, channelAt(network, slot))).every((meter) => held.has(meter));
  return new Set(meters.flatMap((meter) => acSlotsOf(network, meter)).filter(isHeld));
}

/**
 * The estimate from noisy readings, honest or falsified. The search starts at the state that an AC attack pretends, as
 * it would if the attack grew over some snapshots. From afar it could stick at a worse fit, and ring for that alone.
 */
export function replay(snapshot: Snapshot, noise: number, seed: number, falsification?: Falsification) {
  const readings = noiseOf(snapshot, noise, seed);
  for (const slot of snapshot.slots) readings[slot] += snapshot.readings[slot] + (falsification?.added[slot] ?? 0);
  return snapshot.estimate(readings, falsification?.voltages);
}
