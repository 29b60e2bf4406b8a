/**
 * Arithmetic modulo the prime 2⁵⁰ − 27, which decides whether a reading is zero without any tolerance.
 * A value that is not zero passes for zero with a chance of about 10⁻¹⁵.
 *
 * Residues are doubles between −P/2 and P/2, so that every step below stays under 2⁵³ and is exact.
 */
export const P = 2 ** 50 - 27;

const HALF_WIDTH = 2 ** 25;
/** Adding this and taking it away again rounds to a whole number. */
const ROUND = 1.5 * 2 ** 52;

/** The residue of a whole number below 7.5 · 2⁵⁰ in size. */
export const reduce = (value: number) => value - (value / P + ROUND - ROUND) * P;

export function times(a: number, b: number) {
  const aHigh = a / HALF_WIDTH + ROUND - ROUND;
  const bHigh = b / HALF_WIDTH + ROUND - ROUND;
  const aLow = a - aHigh * HALF_WIDTH;
  const bLow = b - bHigh * HALF_WIDTH;
  const middle = aHigh * bLow + aLow * bHigh;
  const carry = middle / HALF_WIDTH + ROUND - ROUND;
  // 2⁵⁰ is 27 modulo P.
  return reduce((aHigh * bHigh + carry) * 27 + (middle - carry * HALF_WIDTH) * HALF_WIDTH + aLow * bLow);
}

/** By the extended Euclidean algorithm. `value` is not zero. */
export function inverse(value: number) {
  let remainder = P;
  let nextRemainder = value;
  let factor = 0;
  let nextFactor = 1;
  while (nextRemainder !== 0) {
    const quotient = remainder / nextRemainder + ROUND - ROUND;
    const newRemainder = remainder - quotient * nextRemainder;
    const newFactor = factor - quotient * nextFactor;
    remainder = nextRemainder;
    factor = nextFactor;
    nextRemainder = newRemainder;
    nextFactor = newFactor;
  }
  return reduce(factor * remainder);
}

/** The residue of a number as it is written in decimals, so that 0.1 + 0.2 is 0.3. */
export function fromDecimal(value: number) {
  if (Number.isInteger(value) && Math.abs(value) < P / 2) return value;
  const [mantissa, exponent] = value.toExponential().split("e");
  const digits = mantissa.replace(/\D/g, "");
  const shift = Number(exponent) - digits.length + 1;
  let residue = Math.sign(value) * reduce(Number(BigInt(digits) % BigInt(P)));
  for (let step = 0; step < Math.abs(shift); step++) residue = times(residue, shift > 0 ? 10 : TENTH);
  return residue;
}

const TENTH = inverse(10);

export const randomResidue = (random: () => number) =>
  reduce(Math.floor(random() * HALF_WIDTH) * HALF_WIDTH + Math.floor(random() * HALF_WIDTH));
