import { describe, expect, test } from "vitest";
import { CutAttacks } from "../../../src/analysis/cut/cut-attacks";
import { chiSquareLimit } from "../../../src/analysis/estimation/chi-square";
import { detector } from "../../../src/analysis/estimation/detection";
import { Estimator } from "../../../src/analysis/estimation/estimator";
import { observabilityOf } from "../../../src/analysis/observability";
import { falsify, replay } from "../../../src/analysis/replay/lie";
import { snapshotter } from "../../../src/analysis/replay/snapshot";
import { ieee14 } from "../../../src/grid/ieee14";
import { FOUR_BUS_METERS, fourBus } from "../../../src/grid/paper";
import { systemOf } from "../../../src/grid/system";
import { forAll, gridOf, meteredWith, smallSystems } from "../../support/grids";
import { fullyMetered, sharedGrid } from "../../support/reference";
import { noShared } from "../../support/shared";

const farthest = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

test("the hat matrix of the four buses is the paper's (7)", () => {
  const { grid, metering } = fourBus();
  const hat = new Estimator(systemOf(grid, metering)).hatMatrix(FOUR_BUS_METERS);
  const paper = [
    [0.6, 0.2, -0.2, 0, 0.4],
    [0.2, 0.4, -0.4, 0, -0.2],
    [-0.2, -0.4, 0.4, 0, 0.2],
    [0, 0, 0, 1, 0],
    [0.4, -0.2, 0.2, 0, 0.6],
  ];
  expect(farthest(hat.flat(), paper.flat())).toBeLessThan(1e-12);
});

test("with islands too, the sparse inverse gives the hat matrix's diagonal", () =>
  forAll(
    smallSystems().filter((system) => observabilityOf(system).missing === 0),
    (system) => {
      const estimator = new Estimator(system);
      const { slots: meters, sensitivity, freedom } = estimator;
      const diagonal = estimator.hatMatrix(meters).map((row, at) => 1 - row[at]);
      expect(
        farthest(
          diagonal,
          meters.map((meter) => sensitivity[meter]),
        ),
      ).toBeLessThan(1e-8);
      expect(diagonal.reduce((sum, value) => sum + value, 0)).toBeCloseTo(freedom, 6);
    },
    150,
  ));

test("an unobservable grid says why it has no estimate", () => {
  const grid = gridOf(3, [
    [1, 2],
    [2, 3],
  ]);
  expect(() => snapshotter(grid, meteredWith(grid, [0]), "dc")).toThrow(/1 line undetermined \(2–3\).*1 more meter/);
});

test.each([
  [1, 0.05, 3.841],
  [10, 0.01, 23.209],
  [100, 0.001, 149.449],
  [1000, 0.05, 1074.679],
])("chi-square with %i degrees of freedom at %f has the tabled limit", (freedom, significance, limit) => {
  expect(chiSquareLimit(freedom, significance)).toBeCloseTo(limit, 2);
});

test.each([0.01, 0.05])("false alarms come at the significance %f", (significance) => {
  const { grid } = ieee14();
  const snapshot = snapshotter(grid, fullyMetered(grid), "dc")();
  const detect = detector(replay(snapshot, 0, 0), 2, significance);
  const trials = 6000;
  const verdicts = Array.from({ length: trials }, (_, seed) => detect(replay(snapshot, 2, seed).residuals));
  const rate = (test) => verdicts.filter((verdict) => verdict[test].alarm).length / trials;
  const threeSigma = 3 * Math.sqrt(significance / trials);
  expect(Math.abs(rate("chiSquare") - significance)).toBeLessThan(threeSigma);
  expect(Math.abs(rate("largest") - significance)).toBeLessThan(threeSigma);
});

function expectStealth(grid, meter) {
  const system = fullyMetered(grid);
  const attack = new CutAttacks(system).on(meter);
  const snapshot = snapshotter(grid, system, "dc")();
  const told = (way, dropped = []) =>
    replay(snapshot, 1, 1, falsify(snapshot, { way, meter, attack, size: 60, dropped }));
  const honest = replay(snapshot, 1, 1);
  const detect = detector(honest, 1, 0.01);
  expect(detect(honest.residuals).chiSquare.alarm).toBe(false);

  const attacked = told("dc");
  expect(farthest(attacked.residuals, honest.residuals)).toBeLessThan(1e-7);
  expect(attacked.flows[meter >> 1] - honest.flows[meter >> 1]).toBeCloseTo(60, 6);

  expect(detect(told("alone").residuals)).toMatchObject({
    chiSquare: { alarm: true },
    largest: { alarm: true },
    suspects: [meter],
  });
  expect(detect(told("dc", [meter ^ 1]).residuals)).toMatchObject({
    largest: { alarm: true },
    suspects: [meter ^ 1],
  });
}

describe("a whole attack leaves the residual as it was, and a lone or incomplete one is caught", () => {
  test.each([0, 12, 26])("on IEEE 14, meter %i", (meter) => expectStealth(ieee14().grid, meter));
  test.skipIf(noShared)("on Polish 2383, which has phase shifters", () =>
    expectStealth(sharedGrid("cases/pglib_opf_case2383wp_k.m"), 200),
  );
});
