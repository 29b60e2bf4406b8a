import { memoised, type Network } from "../grid/system";
import { fromDecimal, inverse, times } from "./modular";

/** Reactances keep 13 digits, so the ratio of two is off by this share at most. */
const NOISE = 1.1e-12;
/** A number with no more digits than this was not rounded by a computer. */
const MOST_SHORT_DIGITS = 10;
/** Fractions whose top times bottom passes this lie so close together that one might match by chance. */
const MOST_INTRICATE = 1e8;
/** A grid has few voltage levels, and so few factors between ohms and per unit. */
const MOST_FACTORS = 16;

/** The plainest `[top, bottom]` that differs from a positive value only by noise. */
function plainRatio(value: number) {
  let [top, bottom, lastTop, lastBottom] = [1, 0, 0, 1];
  for (let rest = value; ; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    [top, bottom, lastTop, lastBottom] = [whole * top + lastTop, whole * bottom + lastBottom, top, bottom];
    if (!(top * bottom <= MOST_INTRICATE)) return undefined;
    if (Math.abs(top / bottom - value) <= NOISE * value) return [top, bottom];
  }
}

/** Gives residues that keep the plain ratios between long numbers, as between ⅓ and ⅔ cut to 13 digits. */
function residueReader() {
  const known = new Map<number, number>();
  /** Long numbers that are no plain multiple of an earlier one, the latest first. */
  const factors: number[] = [];
  const multipleOf = (residue: number, [top, bottom]: number[]) => times(residue, times(top, inverse(bottom)));

  function residueOf(size: number) {
    if (Number(size.toPrecision(MOST_SHORT_DIGITS)) === size) return fromDecimal(size);
    const [plainest] = factors
      .flatMap((factor) => {
        const ratio = plainRatio(size / factor);
        return ratio ? [{ factor, ratio }] : [];
      })
      .sort((a, b) => a.ratio[0] * a.ratio[1] - b.ratio[0] * b.ratio[1]);
    if (plainest) return multipleOf(known.get(plainest.factor)!, plainest.ratio);
    if (factors.unshift(size) > MOST_FACTORS) factors.pop();
    const ratio = plainRatio(size);
    return ratio ? multipleOf(1, ratio) : fromDecimal(size);
  }

  return (value: number) => {
    const size = Math.abs(value);
    if (!known.has(size)) known.set(size, residueOf(size));
    return Math.sign(value) * known.get(size)!;
  };
}

/**
 * Each line's susceptance as a residue. A balanced bridge lets an attack past meters that would otherwise see it, so
 * taking rounded reactances at their word would make indices too high.
 */
export const susceptanceResidues = memoised(({ x, tap }: Network) => {
  const residueOf = residueReader();
  return x.map((value, line) => inverse(times(residueOf(value), residueOf(tap[line]))));
});
