import { expect, test } from "vitest";
import { detector } from "../../../src/analysis/estimation/detection";
import { Estimator } from "../../../src/analysis/estimation/estimator";
import { isWeaklyChecked, loneLie } from "../../../src/analysis/harm/lone-lie";
import { redundancyOf } from "../../../src/analysis/harm/redundancy";
import { presentMeters } from "../../../src/grid/meters";
import { forAll, gridOf, meteredWith, mixedSystems, smallSystems } from "../../support/grids";
import { wholeH } from "../../support/oracle";
import { indexTable, parseCsv } from "../../support/reference";
import { noShared, readShared } from "../../support/shared";
import { unexplained, weightedReadings } from "./dense";

test.skipIf(noShared).each(["pglib_opf_case118_ieee.half", "pglib_opf_case2383wp_k.half"])("%s matches", (name) => {
  const { system, meters } = indexTable(name);
  const redundancy = redundancyOf(system);
  const rows = parseCsv(readShared(`reference/redundancy/${name}.csv`));
  expect(rows.length).toBe(meters.length);
  expect(Math.max(...rows.map((row, at) => Math.abs(redundancy[meters[at]] - row.redundancy)))).toBeLessThan(1e-6);
});

test.each([
  ["plain", undefined],
  ["eight orders apart", [0.001, 0.001, 1, -0.5, 300, 1e5]],
])("it is that of an exact projection, with reactances %s", (_, reactances) =>
  forAll(smallSystems({ buses: 7, lines: 10, reactances }), (system) => {
    const [H, meters, redundancy] = [wholeH(system.network), presentMeters(system.state), redundancyOf(system)];
    const expected = unexplained(meters.map((meter) => H[meter]));
    meters.forEach((meter, at) => expect(redundancy[meter]).toBeCloseTo(expected[at], 6));
    expect(redundancy.filter(Number.isNaN).length).toBe(system.state.length - meters.length);
  }),
);

test("an angle is one more reading, and a PMU is as checked as its least checked flow", () =>
  forAll(mixedSystems(), (system) => {
    const [readings, redundancy] = [weightedReadings(system), redundancyOf(system)];
    const shares = unexplained(readings.map(({ row }) => row));
    for (const meter of presentMeters(system.state)) {
      const own = [...readings.keys()].filter((at) => readings[at].meter === meter);
      const least = Math.min(...own.filter((at) => readings[at].isTarget || own.length === 1).map((at) => shares[at]));
      expect(redundancy[meter]).toBeCloseTo(least, 9);
      expect(redundancy[meter] === 0).toBe(least < 1e-15);
    }
  }));

const ring = gridOf(4, [
  [1, 2, 0.001],
  [2, 3, 1],
  [3, 1, 1],
  [3, 4, 1],
]);

test("a lone lie passes the estimator's test up to the size that is stated", () => {
  const system = meteredWith(ring, [0, 2, 3, 4, 6]);
  const estimator = new Estimator(system);
  const hidden = loneLie(system, redundancyOf(system), 2, 0.05);
  const rings = (meter, mw) => {
    const { residuals } = estimator.estimate(new Float64Array(system.state.length).fill(mw, meter, meter + 1));
    return detector(estimator, 2, 0.05)(residuals).largest.alarm;
  };
  for (const meter of [0, 2, 4])
    expect([0.99, 1.01].map((share) => rings(meter, share * hidden(meter)))).toEqual([false, true]);
  expect(hidden(6)).toBe(Infinity);
});

test("only unprotected meters are weakly checked", () => {
  const weakIn = (system) =>
    [...system.state.keys()].filter((meter) => isWeaklyChecked(system.state, redundancyOf(system), meter));
  expect(weakIn(meteredWith(ring, [0, 2, 4, 6]))).toEqual([0, 6]);
  expect(weakIn(meteredWith(ring, [2, 4, 6], [0]))).toEqual([6]);
});
