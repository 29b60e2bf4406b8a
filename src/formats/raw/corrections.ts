import type { Row, Rows } from "./rows";

/** A complex factor on a transformer's impedance. */
export interface Factor {
  real: number;
  imaginary: number;
}

/** An impedance correction table: the factor at each of several rising turns ratios or phase shifts. */
export type Correction = (Factor & { at: number })[];

export const NO_CORRECTION: Factor = { real: 1, imaginary: 0 };
const POINTS_PER_LINE = 6;
const MOST_POINTS = 100;

/** Up to revision 33 a table is one line of real factors. Later ones are complex, and run on until a point of zeros. */
export function readCorrection(first: Row, rows: Rows, revision: number): Correction {
  const complex = revision >= 34 && (first.fields.length - 1) % 3 === 0;
  const points: Correction = [];
  let [row, field] = [first, 1];
  while (points.length < MOST_POINTS) {
    const at = row.number(field++, "T", 0);
    const real = row.number(field++, "F", 0);
    const imaginary = complex ? row.number(field++, "Im(F)", 0) : 0;
    if (real === 0 && imaginary === 0) break;
    points.push({ at, real, imaginary });
    if (complex && field >= row.fields.length && points.length % POINTS_PER_LINE === 0) {
      [row, field] = [rows.more("impedance correction"), 0];
    }
  }
  return points;
}

export const isUsable = (table: Correction) =>
  table.length > 0 && table.every(({ at }, point) => point === 0 || at >= table[point - 1].at);

/** Linear between the points, and level beyond them. */
export function factorAt(table: Correction, ratio: number, shift: number): Factor {
  const last = table[table.length - 1];
  // A table does not say what it is a function of, but no turns ratio is this far from 1.
  const value = table[0].at < 0.5 || last.at > 1.5 ? shift : ratio;
  const next = table.findIndex(({ at }) => at > value);
  if (next <= 0) return next === 0 ? table[0] : last;
  const [low, high] = [table[next - 1], table[next]];
  const share = (value - low.at) / (high.at - low.at);
  return {
    real: low.real + share * (high.real - low.real),
    imaginary: low.imaginary + share * (high.imaginary - low.imaginary),
  };
}
