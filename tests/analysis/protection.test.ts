import fc from "fast-check";
import loadHighs from "highs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { checkClock } from "../../src/analysis/clock";
import { CircuitFinder } from "../../src/analysis/exact/circuits";
import { Proof } from "../../src/analysis/exact/proof";
import { Market } from "../../src/analysis/protection/market";
import { describePlanning } from "../../src/formats/plan-text";
import { defaultSites } from "../../src/grid/sites";
import { systemOf } from "../../src/grid/system";
import { Search } from "../../src/analysis/exact/search";
import { fractionsOf, lcm, quotient } from "../../src/analysis/fraction";
import { observabilityOf } from "../../src/analysis/observability";
import { bestMoves, metersToObserve } from "../../src/analysis/protection/additions";
import { Planner } from "../../src/analysis/protection/planner";
import { ABSENT, PRESENT, presentMeters, PROTECTED, uniformMetering, withMeters } from "../../src/grid/meters";
import { EXACT_PRICES, forAll, gridOf, LONG_PRICES, smallSystems } from "../support/grids";
import { costOf, exactSum, nearest, minimalAttacks, rank, trueIndices, wholeH } from "../support/oracle";
import { indexTable, parseCsv } from "../support/reference";
import { noShared, readShared } from "../support/shared";

const highs = await loadHighs();

function planned(system, aim, withCurve) {
  const planner = new Planner(highs, system, aim, withCurve);
  planner.advance(Infinity);
  return planner.state;
}

/** Small systems in which some meters cannot be protected, with a goal of all meters or some. */
const problemsAt = (prices?) =>
  fc
    .tuple(smallSystems({ buses: 5, lines: 6, prices }), fc.option(fc.integer({ min: 2, max: 4 }), { freq: 2 }))
    .map(([small, every]) => {
      const system = {
        ...small,
        protectionCost: small.protectionCost.map((cost) => (cost === 40 || cost === 3 ? Infinity : cost)),
      };
      return { system, goals: every ? presentMeters(system.state).filter((_, at) => at % every === 0) : undefined };
    })
    .filter(({ system }) => presentMeters(system.state).length <= (prices ? 9 : 11));
const problems = problemsAt();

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
      const { plan, optimal, leastCost, obstacle } = planned(system, { threshold, goals });
      if (least === Infinity) {
        expect([plan, costOf(system, obstacle.meters) < threshold]).toEqual([undefined, true]);
        return;
      }
      expect([plan.cost, standing(plan.meters).cost, leastCost, optimal]).toEqual([least, least, least, true]);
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

/** A problem with an amount that is just the sum of some of its costs, where rounding would tip the answer. */
const withSum = (prices, key) =>
  fc.tuple(problemsAt(prices), fc.array(fc.nat(), { maxLength: 4 })).map(([problem, picks]) => {
    const costs = presentMeters(problem.system.state).map((meter) => problem.system[key][meter]);
    return { ...problem, sum: nearest(exactSum(picks.map((pick) => costs[pick % costs.length] ?? 0))) };
  });

describe.each([
  ["thirds, and 0.001 beside a billion", EXACT_PRICES, 0],
  ["17 digits", LONG_PRICES, 1e-12],
])("prices with %s", (_, prices, slack) => {
  const expectClose = (actual, expected) =>
    actual === expected || expect(Math.abs(actual / expected - 1)).toBeLessThanOrEqual(slack);

  test("give the true indices, and never higher ones", () =>
    forAll(
      smallSystems({ prices }),
      (system) => {
        const search = new Search(system, cutBounds(system));
        search.advance(Infinity);
        const [{ index, lower }, truth] = [search.bounds(), trueIndices(system)];
        for (const meter of presentMeters(system.state)) {
          expectClose(index[meter], truth[meter]);
          expect(lower[meter]).toBe(index[meter]);
          expect(index[meter]).toBeLessThanOrEqual(truth[meter] * (1 + slack / 100));
        }
      },
      100,
    ));

  test("meet a threshold at the least cost", () =>
    forAll(
      withSum(prices, "cost"),
      ({ system, goals, sum: threshold }) => {
        const { plans, standing } = allPlans(system, goals);
        const { plan, optimal, leastCost } = planned(system, { threshold, goals });
        expect([optimal, leastCost]).toEqual([true, plan.cost]);
        expectClose(plan.cost, standing(plan.meters).cost);
        expect(standing(plan.meters).cost).toBeLessThanOrEqual(cheapest(plans, threshold) * (1 + slack / 100));
        expect(standing(plan.meters).level).toBeGreaterThanOrEqual(threshold * (1 - slack));
      },
      120,
    ));

  test("buy the most that a budget can", () =>
    forAll(
      withSum(prices, "protectionCost"),
      ({ system, goals, sum: budget }) => {
        const { plans, standing } = allPlans(system, goals);
        const [best] = plans
          .filter(({ cost }) => cost <= budget)
          .sort((a, b) => b.level - a.level || a.atLevel - b.atLevel);
        const state = planned(system, { budget, goals });
        const { cost, level, atLevel } = standing(state.plan.meters);
        expect(cost).toBeLessThanOrEqual(budget * (1 + slack / 50));
        expectClose(level, best.level);
        expectClose(state.plan.level, level);
        expect([state.optimal, state.plan.atLevel, atLevel]).toEqual([true, best.atLevel, best.atLevel]);
        const grid = gridOf(2, [[1, 2, 1]]);
        expect(JSON.stringify(describePlanning(grid, { budget }, state))).not.toMatch(/undefined|NaN|[\d.]{17}/);
      },
      120,
    ));
});

test("three thirds make one, and a crumb in the 17th digit is no part of a price", () => {
  const grid = gridOf(2, [[1, 2, 0.1]]);
  const indexAt = (cost) => {
    const metering = withMeters(uniformMetering(grid, PRESENT), [0], { state: ABSENT });
    return cutBounds(systemOf(grid, { ...metering, cost: metering.cost.map(() => cost) })).index[1];
  };
  const costs = [0.3333333333333333, 8333.33333333333, 110000.00000000001, 0.30000000000000004, 0.3333];
  expect(costs.map(indexAt)).toEqual([1, 25000, 330000, 0.9, 0.9999]);
});

test.each(["meters", "sites"] as const)("a vast threshold or budget holds to its last digit, by %s", (attacker) => {
  const grid = gridOf(2, [[1, 2, 0.1]]);
  const metering = withMeters(uniformMetering(grid, ABSENT), [0], { state: PRESENT, cost: 3e11, protectionCost: 3e11 });
  const sites = { ...defaultSites(grid), cost: Float64Array.of(3e11, 1) };
  const system = systemOf(grid, { ...metering, sites }, false, attacker);
  const bought = (aim) => planned(system, { ...aim, with: "meters" }).plan.meters.length;
  expect([3e11, 3e11 + 0.001, 3e11 + 0.002].map((threshold) => bought({ threshold }))).toEqual([0, 1, 1]);
  expect([3e11, 3e11 - 0.001].map((budget) => bought({ budget }))).toEqual([1, 0]);
});

test("a plan that is stopped early speaks no bound of nothing", () => {
  const grid = gridOf(2, [[1, 2, 0.1]]);
  const plan = { meters: [0], added: [], sites: [], cost: 1, level: 3 };
  const said = (aim, state) => describePlanning(grid, aim, { wares: "meters", optimal: false, curve: [], ...state });
  expect([0, 0.5].map((leastCost) => said({ threshold: 3 }, { plan, leastCost }).proof)).toEqual([
    "Not proven optimal. A cheaper plan is not ruled out.",
    "Not proven optimal. No plan costs less than 0.5.",
  ]);
  expect(said({ budget: 1 }, { plan: { ...plan, level: 0 } }).outcome).toBe(
    "Protect 1 meter, and the weakest index is not known yet.",
  );
});

test("thousands of unrelated prices keep a small common unit", () => {
  const prices = Array.from({ length: 3000 }, (_, at) => (at % 2 ? 1 + 1 / at : 2 + Math.sin(at)));
  const fractions = [...fractionsOf(prices)];
  expect(fractions.reduce((all, [, { bottom }]) => lcm(all, bottom), 1n)).toBeLessThan(10n ** 21n);
  const errors = fractions.map(([price, { top, bottom }]) => Math.abs(quotient(top, bottom) / price - 1));
  expect(Math.max(...errors)).toBeLessThan(1e-14);
});

describe("what is undecided is never taken as decided", () => {
  afterEach(() => void vi.restoreAllMocks().unstubAllGlobals());
  const aims = fc.constantFrom(
    ...[3, 4, 6, Infinity].map((threshold) => ({ threshold })),
    ...[0, 1, 3].map((budget) => ({ budget })),
  );

  /** Checks every claim of a state, finished or not, against all plans. */
  function expectHonest({ plans, standing }, aim, { plan, optimal, leastCost, higher }) {
    if (plan) {
      const truth = standing(plan.meters);
      expect(truth.level).toBeGreaterThanOrEqual(plan.level);
      if (plan.atLevel !== undefined) expect([plan.level, plan.atLevel]).toEqual([truth.level, truth.atLevel]);
    }
    if ("threshold" in aim) {
      expect(leastCost).toBeLessThanOrEqual(cheapest(plans, aim.threshold));
      if (optimal) expect(plan.cost).toBe(cheapest(plans, aim.threshold));
      return;
    }
    expect(plan.cost).toBeLessThanOrEqual(aim.budget);
    expect(plans.some(({ level, cost }) => level > plan.level && cost < higher.cost)).toBe(false);
    const isBetter = ({ level, atLevel }) => level > plan.level || (level === plan.level && atLevel < plan.atLevel);
    if (optimal) expect(plans.some((other) => other.cost <= aim.budget && isBetter(other))).toBe(false);
  }

  test("at a deadline in every step, nor when work resumes", () => {
    let now = 0;
    vi.stubGlobal("performance", { now: () => (now += 1 / 1024) });
    // On a grid this small, neither a search for a circuit nor an elimination lasts long enough to read the clock.
    const { find } = CircuitFinder.prototype;
    vi.spyOn(CircuitFinder.prototype, "find").mockImplementation(function (...args) {
      return performance.now() > this.deadline ? undefined : find.apply(this, args);
    });
    const { basis } = Market.prototype;
    vi.spyOn(Market.prototype, "basis").mockImplementation(function (...args) {
      checkClock();
      return basis.apply(this, args);
    });
    return forAll(
      fc.tuple(problems, aims),
      ([{ system, goals }, aim]) => {
        const truth = allPlans(system, goals);
        const planner = new Planner(highs, system, { ...aim, goals });
        for (let turn = 0; !planner.done; turn++) {
          expectHonest(truth, aim, planner.state);
          // The step begins in time, and is overdue when it first reads the clock.
          planner.advance(0, now + 1.5 / 1024);
          expectHonest(truth, aim, planner.state);
          // Only now and then is it given all the time that it needs.
          if (turn % 3 === 2 || turn > 100) planner.advance(0);
        }
        expectHonest(truth, aim, planner.state);
        expect(planner.state.optimal || planner.state.obstacle !== undefined).toBe(true);
        vi.clearAllMocks();
      },
      100,
    );
  });

  test("but there is a plan as soon as time has run out", () => {
    let now = 0;
    vi.stubGlobal("performance", { now: () => now++ });
    const grid = gridOf(3, [
      [1, 2, 1],
      [2, 3, 1],
    ]);
    const system = systemOf(grid, uniformMetering(grid, PRESENT));
    expect(new Planner(highs, system, { budget: 1 }).state.plan).toEqual({
      meters: [],
      added: [],
      sites: [],
      cost: 0,
      level: 1,
    });
    const planner = new Planner(highs, system, { threshold: 9 });
    planner.advance(Infinity, now + 0.5);
    const { plan, optimal } = planner.state;
    expect(optimal).toBe(false);
    expect(allPlans(system).standing(plan.meters).level).toBeGreaterThanOrEqual(9);
  });

  test("when a proof needs more work than it was allowed", () => {
    const { advance } = Proof.prototype;
    const turns = new WeakMap();
    vi.spyOn(Proof.prototype, "advance").mockImplementation(function (...args) {
      turns.set(this, (turns.get(this) ?? 0) + 1);
      if (turns.get(this) > 50) advance.apply(this, args);
    });
    return forAll(
      fc.tuple(problems, aims),
      ([{ system, goals }, aim]) => {
        const state = planned(system, { ...aim, goals });
        expectHonest(allPlans(system, goals), aim, state);
        expect(state.optimal || state.obstacle !== undefined).toBe(true);
        vi.clearAllMocks();
      },
      100,
    );
  });
});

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
        [...H.keys()]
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
