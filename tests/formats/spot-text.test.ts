import { expect, test } from "vitest";
import { busLabel, findingText, whereText } from "../../src/formats/spot-text";

const grid = { buses: [{ id: 7, name: "" }] };
const spots = { count: 1, cost: Float64Array.of(4), full: Float64Array.of(0), bus: [0], line: [0], shifted: [1] };
const finding = (lower, index, found = spots) => findingText(grid, found, { lower, index }, 10);

test("the finding claims no more than is proven", () => {
  expect(finding([4, 5], [4, 9])).toContain("The lowest index is 4, on 1 meter in");
  expect(finding([4, 4], [4, 9])).toContain("The lowest index is 4, on at least 1 meter in");
  expect(finding([4, 2], [4, 9])).toMatch(/The lowest known index is 4.*An index of 2 is not ruled out/);
  expect(finding([3], [Infinity], { count: 0 })).toBe("No attack is known yet, but none is ruled out.");
});

test("only a shift of every bus that changes no flow is the whole grid", () => {
  const three = { buses: [7, 8, 9].map((id) => ({ id, name: "" })) };
  const some = { bus: [0, 0, 0], line: [-1, -1, 0], shifted: [3, 2, 3] };
  const places = [0, 1, 2].map((spot) => whereText(three, some, spot));
  expect(places).toEqual(["the whole grid", "bus 7 and 1 more", "bus 7 and 2 more"]);
});

test("a sentence cuts a name of any length short, between letters", () => {
  expect(busLabel({ buses: [{ id: 8, name: "😀".repeat(10_000) }] }, 0)).toBe(`${"😀".repeat(79)}… (bus 8)`);
});
