import { expect, test } from "vitest";
import { seededRandom } from "../../src/grid/random";
import { Repulsion } from "../../src/layout/repulsion";

test("the tree's field is within a few percent of the sum over all pairs", () => {
  const random = seededRandom(1);
  const mass = Float64Array.from({ length: 700 }, () => 0.5 + random());
  const xy = Float64Array.from({ length: 2 * mass.length }, () => 300 * random());
  const field = new Float64Array(xy.length);
  const repulsion = new Repulsion(xy, mass);
  repulsion.rebuild();
  repulsion.measure(field);

  const exact = new Float64Array(xy.length);
  for (const node of mass.keys()) {
    for (const other of mass.keys()) {
      if (other === node) continue;
      const [dx, dy] = [xy[2 * node] - xy[2 * other], xy[2 * node + 1] - xy[2 * other + 1]];
      exact[2 * node] += (mass[other] * dx) / (dx * dx + dy * dy);
      exact[2 * node + 1] += (mass[other] * dy) / (dx * dx + dy * dy);
    }
  }
  const error = field.map((value, at) => value - exact[at]);
  expect(Math.hypot(...error) / Math.hypot(...exact)).toBeLessThan(0.05);
});
