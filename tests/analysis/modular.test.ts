import fc from "fast-check";
import { expect, test } from "vitest";
import { fromDecimal, inverse, P, reduce, times } from "../../src/analysis/modular";
import { forAll } from "../support/grids";

const HALF = (P - 1) / 2;
const residues = fc.oneof(fc.integer({ min: -HALF, max: HALF }), fc.constantFrom(HALF, -HALF, HALF - 2 ** 24, 1, -1));

test("products agree with big integers", () =>
  forAll(
    fc.tuple(residues, residues),
    ([a, b]) => {
      expect((BigInt(times(a, b)) - BigInt(a) * BigInt(b)) % BigInt(P)).toBe(0n);
      expect(Math.abs(times(a, b))).toBeLessThanOrEqual(HALF);
    },
    3000,
  ));

test("every residue but zero has an inverse", () =>
  forAll(residues.filter(Boolean), (a) => expect(times(a, inverse(a))).toBe(1), 3000));

test("decimals are taken as written", () => {
  expect(reduce(fromDecimal(0.1) + fromDecimal(0.2))).toBe(fromDecimal(0.3));
  expect(times(fromDecimal(-2.5e-20), fromDecimal(4e19))).toBe(-1);
});
