/**
 * Arrays of numbers with about 32 digits, each the sum of two neighbouring doubles (Dekker, 1971). HᵀH squares the spread
 * of the reactances, and one short line would leave a double with no digits for the rest.
 */
export type Wide = Float64Array;

export const wide = (length: number): Wide => new Float64Array(2 * length);

export const valueAt = (values: Wide, at: number) => values[2 * at];

export function assign(values: Wide, at: number, value: number) {
  values[2 * at] = value;
  values[2 * at + 1] = 0;
}

const SPLIT = 2 ** 27 + 1;

/** `sums[at] -= as[i] * bs[j]` */
export function subtractProduct(sums: Wide, at: number, as: Wide, i: number, bs: Wide, j: number) {
  const a = as[2 * i];
  const b = bs[2 * j];
  const aHigh = SPLIT * a - (SPLIT * a - a);
  const bHigh = SPLIT * b - (SPLIT * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  const product = a * b;
  const rest =
    aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow + a * bs[2 * j + 1] + as[2 * i + 1] * b;

  const old = sums[2 * at];
  const sum = old - product;
  const taken = old - sum;
  const error = old - (sum + taken) + (taken - product) + (sums[2 * at + 1] - rest);
  const high = sum + error;
  sums[2 * at] = high;
  sums[2 * at + 1] = error - (high - sum);
}

const [left, guess] = [wide(1), wide(1)];

/** `quotients[at] = as[i] / bs[j]` */
export function divide(quotients: Wide, at: number, as: Wide, i: number, bs: Wide, j: number) {
  left[0] = as[2 * i];
  left[1] = as[2 * i + 1];
  guess[0] = left[0] / bs[2 * j];
  subtractProduct(left, 0, guess, 0, bs, j);
  quotients[2 * at + 1] = left[0] / bs[2 * j];
  quotients[2 * at] = guess[0];
}
