import { residualTest } from "../harm/lone-lie";
import { chiSquareLimit } from "./chi-square";
import type { Estimator, Fit } from "./estimator";

export type Redundancy = Pick<Estimator, "freedom" | "sensitivity">;

export interface Test {
  value: number;
  limit: number;
  alarm: boolean;
}

export interface Verdict {
  chiSquare: Test;
  /** The largest normalised residual. */
  largest: Test;
  /** The slots that have it. Several when the readings cannot tell them apart. */
  suspects: number[];
}

/** Where each test rings, and the slots that the second looks at. */
export function limitsOf({ freedom, sensitivity }: Redundancy, significance: number) {
  const { checked, limit } = residualTest(sensitivity, significance);
  return { sum: freedom > 0 ? chiSquareLimit(freedom, significance) : Infinity, largest: limit, checked };
}

/** The two classic bad-data tests. On honest readings, each rings with at most the chance `significance`. */
export function detector(redundancy: Redundancy, noise: number, significance: number) {
  const { sensitivity } = redundancy;
  const { sum: sumLimit, largest: largestLimit, checked } = limitsOf(redundancy, significance);

  return (residuals: Float64Array): Verdict => {
    const normalised = (slot: number) => Math.abs(residuals[slot]) / (noise * Math.sqrt(sensitivity[slot]));
    const sum = residuals.reduce((total, residual) => total + (residual / noise) ** 2, 0);
    const most = checked.reduce((most, slot) => Math.max(most, normalised(slot)), 0);
    return {
      chiSquare: { value: sum, limit: sumLimit, alarm: sum > sumLimit },
      largest: { value: most, limit: largestLimit, alarm: most > largestLimit },
      suspects: checked.filter((slot) => normalised(slot) >= most * (1 - 1e-6)),
    };
  };
}

export const verdictOn = (fit: Fit, noise: number, significance: number) =>
  detector(fit, noise, significance)(fit.residuals);

export const rings = ({ chiSquare, largest }: Verdict) => chiSquare.alarm || largest.alarm;
