import { gaussian, seededRandom } from "../../grid/random";
import { limitsOf } from "../estimation/detection";
import { falsify, replay, type Lie } from "./lie";
import type { Snapshot } from "./snapshot";

/** Draws of the noise: as many as fit in this many numbers, within these bounds. */
const [ROOM, FEWEST, MOST] = [4e6, 100, 1000];

/**
 * Returns what gives the chance that a lie rings either test of the AC estimator, or undefined if it cannot be told.
 * Noise is small, so its residuals add to those of the lie. They are drawn once, which keeps a curve of chances smooth.
 */
export function alarmChance(snapshot: Snapshot, noise: number, significance: number) {
  const { slots, readings, ac } = snapshot;
  const residualsOf = ac!.estimator.linearised(ac!.voltages);
  const random = seededRandom(1);
  const draws = Array.from({ length: Math.max(FEWEST, Math.min(MOST, ROOM / slots.length)) }, () => {
    const errors = new Float64Array(readings.length);
    for (const slot of slots) errors[slot] = gaussian(random);
    const residuals = residualsOf(errors);
    return Float32Array.from(slots, (slot) => residuals[slot]);
  });
  const honest = replay(snapshot, 0, 0);
  const limits = limitsOf(honest, significance);
  const checked = new Set(limits.checked);
  const normalisers = (sensitivity: Float64Array) =>
    Float64Array.from(slots, (slot) => (checked.has(slot) && sensitivity[slot] > 0 ? sensitivity[slot] ** -0.5 : 0));
  const ofNoise = normalisers(honest.sensitivity);

  return (lie: Lie) => {
    const falsification = falsify(snapshot, lie);
    if (!falsification) return undefined;
    const isExact = !lie.dropped?.length && falsification.leftover! < 1e-6 * noise;
    const { residuals, sensitivity } = isExact ? honest : replay(snapshot, 0, 0, falsification);
    const [means, ofLie] = [Float64Array.from(slots, (slot) => residuals[slot] / noise), normalisers(sensitivity)];
    const rings = (draw: Float32Array) => {
      let sum = 0;
      for (let at = 0; at < draw.length; at++) {
        if (Math.abs(means[at] * ofLie[at] + draw[at] * ofNoise[at]) > limits.largest) return true;
        sum += (means[at] + draw[at]) ** 2;
      }
      return sum > limits.sum;
    };
    return draws.filter(rings).length / draws.length;
  };
}
