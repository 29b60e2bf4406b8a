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
/** In p.u. An attack by magnitudes alone that moves one further would be plain to see. */
const LONGEST_RISE = 0.1;
/** Shares of the size. A leftover above the first is worth a wider fit, and above the second another start. */
const [SLIGHT, GROSS] = [1e-3, 0.1];
const RINGS = 3;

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
 * would contradict. Undefined if none is found, as when the line cannot carry so much.
 */
export function falseState(estimator: AcEstimator, truth: Voltages, { angles, held, target, size }: Wish) {
  const aimed = estimator.equations.find(({ slot }) => slot === target)!;
  const wanted = estimator.readingsAt(truth);
  wanted[target] += size;
  const watching = (buses: Set<number>) =>
    estimator.equations.filter(({ slot, nodes }) => !held.has(slot) && nodes.some((node) => buses.has(node >> 1)));
  const judged = (voltages: Voltages | undefined, honest: Equation[]) =>
    voltages && {
      voltages,
      leftover: Math.sqrt(honest.reduce((sum, one) => sum + (one.evaluate(voltages) - wanted[one.slot]) ** 2, 0)),
    };

  function fitted(start: Voltages, free: Set<number>) {
    const honest = watching(free);
    const weights = [TARGET_WEIGHT, ...honest.map(() => 1)];
    const isFixed = (node: number) => !free.has(node >> 1);
    const solver = new GaussNewton([aimed, ...honest], truth.angles.length, isFixed, { weights, damped: true });
    // A fit gives up a part of the size to please the honest meters, and a last turn takes that back.
    return judged(turned(aimed, solver.fit(wanted, start).voltages, angles, wanted[target]), honest);
  }

  const shifted = new Set(angles.keys());
  let best = judged(turned(aimed, truth, angles, wanted[target]), watching(shifted));
  if (!best) {
    // Across a line of much resistance, it is the magnitudes that move power.
    const other = fitted(truth, shifted);
    const isNear = (magnitude: number, bus: number) => Math.abs(magnitude - truth.magnitudes[bus]) <= LONGEST_RISE;
    return other && other.leftover <= UNSEEN && other.voltages.magnitudes.every(isNear) ? other : undefined;
  }
  const refit = (free: Set<number>, start = best!.voltages) => {
    const other = fitted(start, free);
    if (other && other.leftover < best!.leftover) best = other;
  };
  if (best.leftover > UNSEEN) refit(shifted);
  // Losses and Q reach buses that the DC attack leaves alone.
  if (best.leftover > Math.max(UNSEEN, SLIGHT * Math.abs(size))) refit(around(estimator, shifted));
  // A long turn, as across a resistive line, can end far from the best fit.
  if (best.leftover > Math.max(UNSEEN, GROSS * Math.abs(size))) refit(around(estimator, shifted), truth);
  return best;
}

/** These buses, and those within `RINGS` lines of them. */
function around({ ac }: AcEstimator, buses: Set<number>) {
  const { busOf } = ac.lines;
  for (let ring = 0; ring < RINGS; ring++)
    buses = new Set([...buses, ...busOf.filter((_, end) => buses.has(busOf[end ^ 1]))]);
  return buses;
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
