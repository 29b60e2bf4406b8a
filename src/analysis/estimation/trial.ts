import { seededRandom } from "../../grid/random";
import { readingOf } from "../../grid/readings";
import { memoised, type System } from "../../grid/system";
import type { Attack } from "../attack";
import { Estimator, readingUnder } from "./estimator";
import type { GridState, PowerFlow } from "./power-flow";
import { channelAt, judgedSlots, meterAt, slotCount, slotsOf, weightOf } from "./slots";

export const estimatorOf = memoised((system: System) => new Estimator(system));

/** The true readings, each with seeded Gaussian noise of this standard deviation in MW. */
export function noisyReadings(system: System, truth: GridState, noise: number, seed: number) {
  const { network, state } = system;
  const random = seededRandom(seed);
  return Float64Array.from({ length: slotCount(system) }, (_, slot) => {
    // Drawn for every place, so that a meter keeps its noise when others come and go.
    const gaussian = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    return state[meterAt(network, slot)] ? readingUnder(network, slot, truth) + noise * gaussian : 0;
  });
}

export interface TrialInput {
  system: System;
  truth: PowerFlow;
  noise: number;
  seed: number;
  meter?: number;
  attack?: Attack;
  /** Meters of the attack that are left honest. */
  dropped: number[];
}

/**
 * Estimates from honest readings, and from two ways of adding 1 to a meter's reading: alone, and with its attack.
 * `target` is that reading's slot. For a PMU it is the flow that the attack changes most.
 */
export function trial({ system, truth, noise, seed, meter, attack, dropped }: TrialInput) {
  const { network } = system;
  const estimator = estimatorOf(system);
  const [alone, together] = [new Float64Array(slotCount(system)), new Float64Array(slotCount(system))];
  const change = (slot: number) =>
    attack ? weightOf(network, slot) * readingOf(network, channelAt(network, slot), attack.angles).value : 0;
  let target: number | undefined;
  if (meter !== undefined) {
    target = judgedSlots(network, meter).reduce((a, b) => (Math.abs(change(b)) > Math.abs(change(a)) ? b : a));
    alone[target] = 1;
    const falsified = attack?.meters.filter((other) => !dropped.includes(other)) ?? [];
    for (const slot of falsified.flatMap((other) => slotsOf(network, other)))
      together[slot] = change(slot) / change(target);
  }
  return {
    target,
    redundancy: { freedom: estimator.freedom, sensitivity: estimator.sensitivity },
    honest: estimator.estimate(noisyReadings(system, truth, noise, seed), truth.shifted),
    alone: estimator.estimate(alone),
    together: estimator.estimate(together),
  };
}
