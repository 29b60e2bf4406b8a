import fc from "fast-check";
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { Search } from "../../src/analysis/exact/search";
import { observabilityOf } from "../../src/analysis/observability";
import { bestMoves, metersToObserve } from "../../src/analysis/protection/additions";
import { Planner } from "../../src/analysis/protection/planner";
import { ABSENT, PRESENT, presentMeters, PROTECTED, withMeters } from "../../src/grid/meters";
import { forAll, smallSystems } from "../support/grids";
import { costOf, minimalAttacks, rank, trueIndices, wholeH } from "../support/oracle";
import { indexTable, parseCsv } from "../support/reference";
import { noShared, readShared } from "../support/shared";

const highs = await loadHighs();

function planned(system, aim, withCurve) {
  const planner = new Planner(highs, system, aim, withCurve);
  planner.advance(Infinity);
  return planner.state;
}

/** Small systems in which some meters cannot be protected, with a goal of all meters or some. */
const problems = fc
  .tuple(smallSystems({ buses: 5, lines: 6 }), fc.option(fc.integer({ min: 2, max: 4 }), { freq: 2 }))
  .map(([small, every]) => {
    const system = {
      ...small,
      protectionCost: small.protectionCost.map((cost) => (cost === 40 || cost === 3 ? Infinity : cost)),
    };
    return { system, goals: every ? presentMeters(system.state).filter((_, at) => at % every === 0) : undefined };
  })
  .filter(({ system }) => presentMeters(system.state).length <= 11);

/** Every plan there is, with its cost, its weakest goal's index and how many goals have that. */
function allPlans(system, goals = presentMeters(system.state)) {
  const attacks = minimalAttacks(system);
  const standing = (meters) => {
    const index = trueIndices(withMeters(system, meters, { state: PROTECTED }), attacks);
    const level = Math.min(...goals.map((meter) => index[meter]));
    const atLevel = level < Infinity ? goals.filter((meter) => index[meter] === level).length : 0;
    return { cost: costOf({ ...system, cost: system.protectionCost }, meters), level, atLevel };
  };
  const open = presentMeters(system.state).filter(
    (meter) => system.state[meter] === PRESENT && system.protectionCost[meter] < Infinity,
  );
  const plans = Array.from({ length: 2 ** open.length }, (_, bits) =>
    standing(open.filter((_, at) => (bits >> at) & 1)),
  );
  return { plans, standing };
}

const cheapest = (plans, threshold) =>
  Math.min(...plans.filter(({ level }) => level >= threshold).map(({ cost }) => cost));

test("a threshold is met at the least cost, or shown to be out of reach", () =>
  forAll(
    fc.tuple(problems, fc.constantFrom(0, 0.3, 1, 2, 2.5, 3, 4, 6, 45, Infinity)),
    ([{ system, goals }, threshold]) => {
      const { plans, standing } = allPlans(system, goals);
      const least = cheapest(plans, threshold);
      const { plan, optimal, lowerBound, obstacle } = planned(system, { threshold, goals });
      if (least === Infinity) {
        expect([plan, costOf(system, obstacle.meters) < threshold]).toEqual([undefined, true]);
        return;
      }
      expect([plan.cost, standing(plan.meters).cost, lowerBound, optimal]).toEqual([least, least, least, true]);
      expect(standing(plan.meters).level).toBeGreaterThanOrEqual(threshold);
    },
    250,
  ));

test("a budget buys the highest level, with the fewest meters left at it, and the curve is the best there is", () =>
  forAll(
    fc.tuple(problems, fc.constantFrom(0, 0.3, 1, 2, 3, 5)),
    ([{ system, goals }, budget]) => {
      const { plans, standing } = allPlans(system, goals);
      const [best] = plans
        .filter(({ cost }) => cost <= budget)
        .sort((a, b) => b.level - a.level || a.atLevel - b.atLevel);
      const { plan, optimal, curve } = planned(system, { budget, goals }, true);
      expect(standing(plan.meters)).toEqual({ cost: plan.cost, level: best.level, atLevel: best.atLevel });
      expect([plan.level, plan.atLevel, plan.cost <= budget, optimal]).toEqual([best.level, best.atLevel, true, true]);

      const corners = [...new Set(plans.map(({ level }) => level))]
        .sort((a, b) => a - b)
        .map((level) => [cheapest(plans, level), level]);
      expect(curve.map(({ cost, level }) => [cost, level])).toEqual(
        corners.filter(([cost], at) => cost !== corners[at + 1]?.[0]),
      );
    },
    200,
  ));

test("the meters added for observability are the fewest that do it", () =>
  forAll(
    smallSystems(),
    (system) => {
      const added = metersToObserve(system);
      const H = wholeH(system.network);
      expect(added).toHaveLength(rank(H) - rank(presentMeters(system.state).map((meter) => H[meter])));
      expect(observabilityOf(withMeters(system, added, { state: PRESENT })).missing).toBe(0);
    },
    150,
  ));

test("the best single addition and protection are the best of all", () =>
  forAll(
    smallSystems({ buses: 5, lines: 7 }),
    (system) => {
      const target = system.state.indexOf(PRESENT);
      if (target < 0) return;
      const steps = bestMoves(system, target);
      let step = steps.next();
      while (!step.done) step = steps.next();
      const H = wholeH(system.network);
      const before = trueIndices(system)[target];
      const best = (from, state) =>
        [...system.state.keys()]
          .filter((meter) => system.state[meter] === from && (from === ABSENT || rank([H[meter], H[target]]) === 2))
          .reduce((most, meter) => Math.max(most, trueIndices(withMeters(system, [meter], { state }))[target]), before);
      const { addition, protection } = step.value;
      expect([addition?.lower ?? before, protection?.lower ?? before]).toEqual([
        best(ABSENT, PRESENT),
        best(PRESENT, PROTECTED),
      ]);
    },
    150,
  ));

describe.skipIf(noShared)("the reference plans", () => {
  test.each(noShared ? [] : parseCsv(readShared("reference/plans.csv")))("$case $layout to $threshold", (row) => {
    const { system, meters } = indexTable(`${row.case}.${row.layout}`);
    const { plan, optimal } = planned(system, { threshold: Number(row.threshold) });
    expect([plan.meters.length, optimal]).toEqual([Number(row.fewest_to_protect), true]);

    const after = withMeters(system, plan.meters, { state: PROTECTED });
    const search = new Search(after, cutBounds(after));
    const isConfirmed = ({ lower }) => meters.every((meter) => lower[meter] >= Number(row.threshold));
    while (!search.done && !isConfirmed(search.bounds())) search.advance(performance.now() + 50);
    expect(isConfirmed(search.bounds())).toBe(true);
  });
});
