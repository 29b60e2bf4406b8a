// A lower bound that is carried over an edit passes through floating point, and must not creep up on the way.
import { expect, test } from "vitest";
import { leftoverOf } from "../../src/analysis/exact/reuse";
import { withMeters } from "../../src/grid/meters";
import { gridOf } from "../support/grids";
import { fullyMetered } from "../support/reference";

const pricedAt = (cost) => withMeters(fullyMetered(gridOf(2, [[1, 2, 1]])), [0], { cost });
const floorOf = (system, lower) =>
  leftoverOf(system, { system, lower: Float64Array.from(lower), witnesses: [] })?.floor;

test.each([1, 4e15])("bounds of %d hundredths and more do not rise", (least) => {
  const units = Array.from({ length: 200 }, (_, more) => least + more);
  const floor = floorOf(
    pricedAt(0.01),
    units.map((count) => count / 100),
  );
  expect(units.some((count) => (count / 100) * 100 > count)).toBe(true);
  expect(units.filter((count, at) => !(floor[at] > 0 && floor[at] <= count))).toEqual([]);
});

test("nothing is carried over where costs were rounded", () => {
  expect(floorOf(pricedAt(Math.PI), [6])).toBeUndefined();
});
