import { describe, expect, test } from "vitest";
import { verdictOn } from "../../../src/analysis/estimation/detection";
import { quantityAt, runOf } from "../../../src/analysis/estimation/slots";
import { replay } from "../../../src/analysis/replay/lie";
import { snapshotter } from "../../../src/analysis/replay/snapshot";
import { ieee14 } from "../../../src/grid/ieee14";
import { ABSENT, PRESENT, uniformMetering, withMeters } from "../../../src/grid/meters";
import { numberingOf } from "../../../src/grid/numbering";
import { systemOf } from "../../../src/grid/system";
import { acSystems, flatStart, powerInto } from "../../support/ac";
import { forAll } from "../../support/grids";
import { fullyMetered, sharedGrid } from "../../support/reference";
import { noShared } from "../../support/shared";

const snapshotOf = ({ grid, system }) => snapshotter(grid, system, "ac")();
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

test("flows are those of the circuit, and each bus injects what it generates less its load", () =>
  forAll(
    acSystems(),
    ({ grid }) => {
      const { readings, ac, system } = snapshotOf({ grid, system: fullyMetered(grid) });
      const both = (slot) => [readings[slot], readings[runOf(system.network) + slot]];
      for (let end = 0; end < 2 * grid.lines.length; end++)
        expect(both(end)).toEqual(powerInto(grid, end, ac.voltages).map((power) => expect.closeTo(power, 8)));
      grid.buses.forEach(({ reference, generation, load, loadMvar = 0, setPoint }, bus) => {
        const [p, q] = both(numberingOf(grid).injection(bus));
        if (setPoint) expect(ac.voltages.magnitudes[bus]).toBe(setPoint);
        if (!reference)
          expect([p, setPoint ? 0 : q + loadMvar]).toEqual([
            expect.closeTo(generation - load, 5),
            expect.closeTo(0, 5),
          ]);
      });
    },
    40,
  ));

test("slopes are those of finite differences", () =>
  forAll(
    acSystems(),
    (example) => {
      const { estimator, voltages } = snapshotOf(example).ac;
      for (const equation of estimator.equations) {
        const slopes = equation.nodes.map((node) => {
          const [ahead, behind] = [1e-6, -1e-6].map((step) => {
            const moved = { angles: voltages.angles.slice(), magnitudes: voltages.magnitudes.slice() };
            moved[node % 2 === 0 ? "angles" : "magnitudes"][node >> 1] += step;
            return equation.evaluate(moved);
          });
          return (ahead - behind) / 2e-6;
        });
        equation.evaluate(voltages);
        expect(largest(slopes.map((slope, at) => slope - equation.values[at]))).toBeLessThan(1e-4);
      }
    },
    30,
  ));

function expectStateBack(example) {
  const { readings, ac } = snapshotOf(example);
  const { voltages, residuals, converged } = ac.estimator.estimate(readings, flatStart(example.grid));
  const drops = ({ angles }) => example.grid.lines.map(({ from, to }) => angles[from] - angles[to]);
  const truth = drops(ac.voltages);
  expect(converged).toBe(true);
  expect(largest(residuals)).toBeLessThan(1e-8);
  expect(largest(voltages.magnitudes.map((value, bus) => value - ac.voltages.magnitudes[bus]))).toBeLessThan(1e-9);
  expect(largest(drops(voltages).map((drop, line) => drop - truth[line]))).toBeLessThan(1e-9);
}

test("from a flat start, noise-free readings give back the power flow's state", () =>
  forAll(acSystems(), expectStateBack, 100));

describe.skipIf(noShared)("and so they do on", () => {
  test.each(["cases/pglib_opf_case118_ieee.m", "cases/pglib_opf_case2383wp_k.m", "formats/case69.m"])("%s", (path) => {
    const grid = sharedGrid(path);
    expectStateBack({ grid, system: fullyMetered(grid) });
  });
});

test("redundancies add up to the degrees of freedom", () =>
  forAll(
    acSystems(),
    (example) => {
      const snapshot = snapshotOf(example);
      const { sensitivity, freedom } = replay(snapshot, 1, 1);
      expect(snapshot.slots.reduce((sum, slot) => sum + sensitivity[slot], 0)).toBeCloseTo(freedom, 6);
    },
    60,
  ));

test("honest readings ring each test at about its significance", () => {
  const { grid, metering } = ieee14();
  const pmus = [1, 8].map((bus) => numberingOf(grid).at("pmu", bus));
  const snapshot = snapshotOf({ grid, system: systemOf(grid, withMeters(metering, pmus, { state: PRESENT }), true) });
  const verdicts = Array.from({ length: 800 }, (_, seed) => verdictOn(replay(snapshot, 1, seed), 1, 0.1));
  for (const name of ["chiSquare", "largest"])
    expect(Math.abs(verdicts.filter((verdict) => verdict[name].alarm).length / 800 - 0.1)).toBeLessThan(0.035);
});

test("a voltage is read where there is a meter and at the reference, but not for a zero injection alone", () => {
  const { grid } = ieee14();
  const flows = [...Array(2 * grid.lines.length).keys()];
  const metering = withMeters(uniformMetering(grid, ABSENT), [...flows, numberingOf(grid).injection(3)], {
    state: PRESENT,
  });
  const { slots, readings, system } = snapshotOf({ grid, system: systemOf(grid, metering, true) });
  const voltages = slots.filter((slot) => quantityAt(system.network, slot) === "voltage");
  expect(voltages.map((slot) => readings[slot])).toEqual([106, expect.closeTo(101.77, 2)]);
});

test.each(["dc", "ac"])("in %s an unobservable part is named", (model) => {
  const { grid, metering } = ieee14();
  const line = grid.lines.findIndex(({ to }) => to === 7);
  const lost = [2 * line, 2 * line + 1, ...[6, 7].map((bus) => numberingOf(grid).injection(bus))];
  expect(() => snapshotter(grid, systemOf(grid, withMeters(metering, lost, { state: ABSENT })), model)).toThrow(
    /unobservable.*\(7–8\)/,
  );
});
