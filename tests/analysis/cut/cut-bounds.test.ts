import { expect, test } from "vitest";
import { statusOf } from "../../../src/analysis/bounds";
import { CutAttacks } from "../../../src/analysis/cut/cut-attacks";
import { cutBounds } from "../../../src/analysis/cut/cut-bounds";
import { FOUR_BUS_METERS, fourBus, guardedPath, triangle } from "../../../src/grid/paper";
import { PRESENT, presentMeters } from "../../../src/grid/meters";
import { systemOf } from "../../../src/grid/system";
import { forAll, smallSystems, systemIn } from "../../support/grids";
import { changedMeters, costOf, trueIndices } from "../../support/oracle";

test("the paper's four-bus indices are 2, 3, 3, 1, 2", () => {
  const { grid, metering } = fourBus();
  const { index } = cutBounds(systemOf(grid, metering));
  expect(FOUR_BUS_METERS.map((meter) => index[meter])).toEqual([2, 3, 3, 1, 2]);
});

test("a cut that is too high is not called exact", () => {
  const bounds = cutBounds(systemIn(triangle()));
  expect([bounds.index[6], statusOf(bounds, 6)]).toEqual([3, "bounded"]);
});

test("an infinite cut is not called unattackable", () => {
  const bounds = cutBounds(systemIn(guardedPath()));
  expect([bounds.index[0], statusOf(bounds, 0)]).toEqual([Infinity, "bounded"]);
});

test.each(["cut", "edges-only", "nodes-on-edges"])(
  "%s brackets the true index, with an attack that costs its index",
  (method) =>
    forAll(smallSystems(), (system) => {
      const { index, lower } = cutBounds(system, method);
      const truth = trueIndices(system);
      const attacks = new CutAttacks(system, method);
      for (const meter of presentMeters(system.state)) {
        expect(lower[meter]).toBeLessThanOrEqual(truth[meter]);
        expect(index[meter]).toBeGreaterThanOrEqual(truth[meter]);
        const attack = attacks.on(meter);
        expect(attack?.cost ?? Infinity).toBe(index[meter]);
        if (!attack) continue;
        expect(changedMeters(system, attack.angles)).toEqual(attack.meters);
        expect(attack.meters).toContain(meter);
        expect(costOf(system, attack.meters)).toBe(attack.cost);
      }
    }),
);

test("under full metering with positive reactances, every cut is proven", () =>
  forAll(
    smallSystems({ reactances: [1, 0.5, 0.3] }),
    ({ network, state, cost }) => {
      const system = { network, state: state.map(() => PRESENT), cost: cost.map(() => 1) };
      const truth = Float64Array.from(trueIndices(system));
      expect(cutBounds(system)).toEqual({ index: truth, lower: truth });
    },
    100,
  ));
