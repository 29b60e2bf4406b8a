import { expect, test } from "vitest";
import { restRule } from "../../src/workers/rest";

/** Of 1,000 meters, so many are proven to be 4, and the rest are open. */
const boundsWith = (proven, [lower, index] = [10, 20]) => ({
  index: new Float64Array(1000).fill(index).fill(4, 0, proven),
  lower: new Float64Array(1000).fill(lower).fill(4, 0, proven),
});

/** The second in which it first rests. */
function restsAt(boundsAt) {
  const isSpent = restRule();
  return [...Array(200).keys()].find((second) => isSpent(boundsAt(second), 1000 * second));
}

test("a search rests once ten seconds have proven under 1% of the meters", () => {
  expect(restsAt(() => boundsWith(100))).toBe(10);
  expect(restsAt((second) => boundsWith(100 + 20 * Math.min(second, 15)))).toBe(25);
  expect(restsAt((second) => boundsWith(100 + second))).toBeUndefined();
});

test.each([
  ["the weakest index", [3, 20]],
  ["an attack on every meter", [10, Infinity]],
])("it waits for %s, but not for ever", (_, range) => expect(restsAt(() => boundsWith(100, range))).toBe(120));
