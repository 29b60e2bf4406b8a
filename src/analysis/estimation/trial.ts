import { seededRandom } from "../../grid/random";
import { readingOf } from "../../grid/readings";
import { memoised, type System } from "../../grid/system";
import type { Attack } from "../attack";
import { Estimator, readingUnder } from "./estimator";
import type { PowerFlow } from "./power-flow";

export const estimatorOf = memoised((system: System) => new Estimator(system));

/** The true readings, each with seeded Gaussian noise of this standard deviation in MW. */
export function noisyReadings({ network, state }: System, flows: Float64Array, noise: number, seed: number) {
  const random = seededRandom(seed);
  return Float64Array.from(state, (present, meter) => {
    // Drawn for every place, so that a meter keeps its noise when others come and go.
    const gaussian = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    return present ? readingUnder(network, meter, flows) + noise * gaussian : 0;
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

/** Estimates from honest readings, and from two ways of adding 1 MW to a meter: alone, and with its attack. */
export function trial({ system, truth, noise, seed, meter, attack, dropped }: TrialInput) {
  const estimator = estimatorOf(system);
  const [alone, together] = [new Float64Array(system.state.length), new Float64Array(system.state.length)];
  if (meter !== undefined) alone[meter] = 1;
  if (meter !== undefined && attack) {
    const change = (other: number) => readingOf(system.network, other, attack.angles).value;
    for (const other of attack.meters) if (!dropped.includes(other)) together[other] = change(other) / change(meter);
  }
  return {
    redundancy: { freedom: estimator.freedom, sensitivity: estimator.sensitivity },
    honest: estimator.estimate(noisyReadings(system, truth.flows, noise, seed), truth.shifted),
    alone: estimator.estimate(alone),
    together: estimator.estimate(together),
  };
}
