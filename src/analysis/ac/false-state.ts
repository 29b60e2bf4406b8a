import type { Angles } from "../../grid/readings";
import type { Equation } from "./equations";
import type { AcEstimator } from "./estimator";
import { GaussNewton } from "./gauss-newton";
import type { Voltages } from "./network";

/** Below this, in MW, what an honest meter sees of an attack is rounding. */
const UNSEEN = 1e-8;
/** Makes the target's equation hold to about a millionth of what the others leave. */
const TARGET_WEIGHT = 1000;
/** In radians. */
const LONGEST_STEP = 0.2;

export interface Wish {
  /** The DC attack's change of angles, at any scale. */
  angles: Angles;
  /** The slots that the attacker can falsify. */
  held: Set<number>;
  target: number;
  size: number;
}

/**
 * An AC state in which the target reads `size` more, and the honest meters read as nearly as can be what they do. For a
 * cut that is exact: one side turns by one angle. `leftover` is the root of the summed squares of what honest meters
 * would contradict. Undefined if no turn gives that reading, as a line carries only so much.
 */
export function falseState(estimator: AcEstimator, truth: Voltages, { angles, held, target, size }: Wish) {
  const aimed = estimator.equations.find(({ slot }) => slot === target)!;
  const wanted = estimator.readingsAt(truth);
  wanted[target] += size;
  let voltages = turned(aimed, truth, angles, wanted[target]);
  if (!voltages) return undefined;

  const honest = estimator.equations.filter(
    ({ slot, nodes }) => !held.has(slot) && nodes.some((node) => angles.has(node >> 1)),
  );
  const leftoverAt = (some: Voltages) =>
    Math.sqrt(honest.reduce((sum, equation) => sum + (equation.evaluate(some) - wanted[equation.slot]) ** 2, 0));
  if (leftoverAt(voltages) > UNSEEN) {
    const weights = [TARGET_WEIGHT, ...honest.map(() => 1)];
    const isFixed = (node: number) => !angles.has(node >> 1);
    const solver = new GaussNewton([aimed, ...honest], truth.angles.length, isFixed, { weights, damped: true });
    voltages = solver.fit(wanted, voltages).voltages;
  }
  return { voltages, leftover: leftoverAt(voltages) };
}

/** Turns the buses in proportion to `angles` until the equation reads `wanted`, on the near side of its peak. */
function turned(equation: Equation, { magnitudes, angles: start }: Voltages, angles: Angles, wanted: number) {
  const voltages: Voltages = { magnitudes, angles: start.slice() };
  const shifts = equation.nodes.map((node) => (node % 2 === 0 ? (angles.get(node >> 1) ?? 0) : 0));
  const isPower = equation.nodes.length > 2;
  const spread = Math.max(...equation.nodes.map((node, at) => (node % 2 === 0 ? Math.abs(shifts[at] - shifts[0]) : 0)));
  const longest = isPower ? LONGEST_STEP / spread : Infinity;
  let [turn, firstSlope] = [0, 0];
  for (let steps = 0; steps < 100; steps++) {
    for (const [bus, angle] of angles) voltages.angles[bus] = start[bus] + turn * angle;
    const short = wanted - equation.evaluate(voltages);
    const slope = shifts.reduce((sum, shift, at) => sum + shift * equation.values[at], 0);
    firstSlope ||= slope;
    if (!(slope * firstSlope > 0)) return undefined;
    if (Math.abs(short) <= 1e-10 + 1e-14 * Math.abs(equation.values[0])) return voltages;
    turn += Math.max(-longest, Math.min(longest, short / slope));
  }
}
