import { expect, test } from "vitest";
import { findingText } from "../../src/formats/spot-text";

const grid = { buses: [{ id: 7, name: "" }] };
const spots = { count: 1, cost: Float64Array.of(4), full: Float64Array.of(0), bus: [0], shifted: [1] };
const finding = (lower, index, found = spots) => findingText(grid, found, { lower, index }, 10);

test("the finding claims no more than is proven", () => {
  expect(finding([4, 5], [4, 9])).toContain("The lowest index is 4, on 1 meter in");
  expect(finding([4, 4], [4, 9])).toContain("The lowest index is 4, on at least 1 meter in");
  expect(finding([4, 2], [4, 9])).toMatch(/The lowest known index is 4.*An index of 2 is not ruled out/);
  expect(finding([3], [Infinity], { count: 0 })).toBe("No attack is known yet, but none is ruled out.");
});
