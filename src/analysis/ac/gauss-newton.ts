import { Ldl, type Row } from "../estimation/ldl";
import { Pattern } from "../estimation/pattern";
import { angleNode, magnitudeNode, type Equation } from "./equations";
import type { Voltages } from "./network";

const MOST_STEPS = 60;
const MOST_HALVINGS = 12;
/** In p.u. A longer step of a magnitude can leap to a meaningless fit, with voltages below zero. */
const LONGEST_STEP = 0.1;
/** Shares of the residuals' size. A step that moves the readings by less is near the end, or is the end. */
const [NEAR, DONE] = [1e-5, 1e-11];

interface Options {
  /** By equation. Left out, all are 1. */
  weights?: number[];
  /** Keeps unknowns that no equation decides where they are (Levenberg), and does not change the others' solution. */
  damped?: boolean;
}

/** Weighted least squares over some AC equations. Readings and residuals are by slot. */
export class GaussNewton {
  private readonly pattern: Pattern;
  private readonly dampers: Row[];
  private readonly weights: number[];

  constructor(
    readonly equations: Equation[],
    busCount: number,
    isFixed: (node: number) => boolean,
    { weights = equations.map(() => 1), damped }: Options = {},
  ) {
    this.weights = weights;
    this.pattern = new Pattern(
      2 * busCount,
      equations.map(({ nodes }) => nodes),
      isFixed,
    );
    this.dampers = damped ? Array.from(this.pattern.nodes, (node) => ({ nodes: [node], values: [1] })) : [];
  }

  get unknowns() {
    return this.pattern.nodes.length;
  }

  /** The weighted residuals at some voltages. It leaves the equations' slopes at that point, for `gain` and `gradient`. */
  residuals(readings: Float64Array, voltages: Voltages) {
    const residuals = new Float64Array(readings.length);
    let sum = 0;
    this.equations.forEach((equation, at) => {
      const residual = this.weights[at] * readings[equation.slot] - equation.evaluate(voltages, this.weights[at]);
      residuals[equation.slot] = residual;
      sum += residual * residual;
    });
    return { residuals, sum };
  }

  gain() {
    return new Ldl(this.pattern, [...this.equations, ...this.dampers]);
  }

  gradient(residuals: Float64Array) {
    const gradient = new Float64Array(this.pattern.stepOf.length);
    for (const { slot, nodes, values } of this.equations)
      for (let at = 0; at < nodes.length; at++) gradient[nodes[at]] += values[at] * residuals[slot];
    return gradient;
  }

  /** Factorising is most of the work, so a gain serves for as long as the steps shrink fast. `gain` is one to start with. */
  fit(readings: Float64Array, start: Voltages, gain?: Ldl) {
    let voltages = start;
    let now = this.residuals(readings, voltages);
    let last = Infinity;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const gradient = this.gradient(now.residuals);
      const stepBy = (some: Ldl) => {
        const step = some.solve(gradient);
        return { step, size: Math.sqrt(Math.abs(step.reduce((sum, part, node) => sum + part * gradient[node], 0))) };
      };
      const scale = 1 + Math.sqrt(now.sum);
      let next = gain && stepBy(gain);
      if (!next || (next.size > last / 3 && next.size > NEAR * scale)) next = stepBy((gain = this.gain()));
      const isNear = next.size <= NEAR * scale;
      // Once it is near, a step that no longer shrinks is rounding.
      if (next.size <= DONE * scale || (isNear && next.size > 0.9 * last)) return { voltages, ...now, converged: true };
      last = next.size;

      const from = { voltages, sum: now.sum };
      const share = Math.min(1, LONGEST_STEP / farthest(next.step));
      for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
        voltages = moved(from.voltages, next.step, share / 2 ** halvings);
        now = this.residuals(readings, voltages);
        if (isNear || now.sum < from.sum) break;
      }
    }
    return { voltages, ...now, converged: last <= NEAR * (1 + Math.sqrt(now.sum)) };
  }
}

const farthest = (step: Float64Array) =>
  step.reduce((most, part, node) => (node % 2 === 1 ? Math.max(most, Math.abs(part)) : most), 0);

const moved = ({ magnitudes, angles }: Voltages, step: Float64Array, share: number): Voltages => ({
  magnitudes: magnitudes.map((magnitude, bus) => magnitude + share * step[magnitudeNode(bus)]),
  angles: angles.map((angle, bus) => angle + share * step[angleNode(bus)]),
});
