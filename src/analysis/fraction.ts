/** A price as its author meant it: `top / bottom`, in lowest terms. */
export interface Fraction {
  top: bigint;
  bottom: bigint;
  /** A short decimal, a recurring one such as a third, or one that uses all 15 digits and follows no pattern. */
  kind: "short" | "recurring" | "long";
}

/** A spreadsheet keeps 15 digits, so it is off by this share at most. What comes after them is noise. */
const NOISE = 5.2e-15;
const MOST_SHORT_DIGITS = 13;
/** Fractions whose top times bottom passes this lie so close together that one would match by chance. */
const MOST_INTRICATE = 1e13;
const MOST_DENOMINATOR = 1_000_000n;

export function gcd(a: bigint, b: bigint) {
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

export const lcm = (a: bigint, b: bigint) => (a / gcd(a, b)) * b;

/** Reads 0.30000000000000004 as 3/10, and 8333.33333333333 as 25000/3. The value is finite and not negative. */
export function fractionOf(value: number): Fraction {
  if (Number.isInteger(value)) return { top: BigInt(value), bottom: 1n, kind: "short" };
  const decimal = decimalOf(value);
  return decimal.kind === "short" ? decimal : (recurringAt(value) ?? decimal);
}

/** The value to all its 15 digits, with no guess at a fraction that they may stand for. */
export const literalOf = (value: number) => (Number.isInteger(value) ? fractionOf(value) : decimalOf(value));

/**
 * Reads many values, in a way that keeps their common denominator small. Among thousands some look like fractions by
 * chance, so the simplest go first, and those that fit no longer are taken as decimals.
 */
export function fractionsOf(values: Iterable<number>): Map<number, Fraction> {
  const fractions = new Map<number, Fraction>();
  for (const value of new Set(values)) if (value < Infinity) fractions.set(value, fractionOf(value));
  const recurring = [...fractions].filter(([, { kind }]) => kind === "recurring");
  let common = 1n;
  for (const [value, { bottom }] of recurring.sort(([, a], [, b]) => Number(a.bottom - b.bottom))) {
    if (lcm(common, bottom) <= MOST_DENOMINATOR) common = lcm(common, bottom);
    else fractions.set(value, decimalOf(value));
  }
  return fractions;
}

function decimalOf(value: number): Fraction {
  const [mantissa, exponent] = value.toExponential(14).split("e");
  const digits = mantissa.replace(".", "").replace(/0+$/, "");
  const isShort = digits.length <= MOST_SHORT_DIGITS;
  const decimals = digits.length - 1 - Number(exponent);
  const top = BigInt(digits) * 10n ** BigInt(Math.max(-decimals, 0));
  const bottom = 10n ** BigInt(Math.max(decimals, 0));
  const common = gcd(top, bottom);
  return { top: top / common, bottom: bottom / common, kind: isShort ? "short" : "long" };
}

/** The first convergent of the value's continued fraction that differs from it only by noise. */
function recurringAt(value: number): Fraction | undefined {
  let [top, bottom, lastTop, lastBottom] = [1, 0, 0, 1];
  for (let rest = value; ; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    [top, bottom, lastTop, lastBottom] = [whole * top + lastTop, whole * bottom + lastBottom, top, bottom];
    if (!(top * bottom <= MOST_INTRICATE)) return undefined;
    if (Math.abs(top / bottom - value) <= NOISE * value)
      return { top: BigInt(top), bottom: BigInt(bottom), kind: "recurring" };
  }
}

/** The nearest number to `top / bottom`, however many digits those have. */
export function quotient(top: bigint, bottom: bigint) {
  const shift = Math.max(0, 25 + String(bottom).length - String(top).length);
  return Number(`${(top * 10n ** BigInt(shift)) / bottom}e-${shift}`);
}
