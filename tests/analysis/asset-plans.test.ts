import fc from "fast-check";
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { Planner } from "../../src/analysis/protection/planner";
import { WARES } from "../../src/analysis/protection/wares";
import { appliedText, describePlanning } from "../../src/formats/plan-text";
import { ABSENT, PRESENT, presentMeters, PROTECTED, uniformMetering, withMeters } from "../../src/grid/meters";
import { flowMeter, FROM_END, numberingOf } from "../../src/grid/numbering";
import { ATTACKERS } from "../../src/grid/sites";
import { systemOf } from "../../src/grid/system";
import { forAll, gridOf, mixedSystems } from "../support/grids";
import { busOf, costOf, exactSum, minimalAttacks, nearest, trueIndices } from "../support/oracle";
import { ASSET_PLANS } from "../support/reference";

const highs = await loadHighs();

function planned(system, aim, withCurve?) {
  const planner = new Planner(highs, system, aim, withCurve);
  planner.advance(Infinity);
  return planner.state;
}

/** What can be bought, as its meters and its cost. */
function offers({ network, state, protectionCost, sites }, wares) {
  const open = presentMeters(state).filter((meter) => state[meter] === PRESENT);
  const pmus = [...state.keys()].slice(-network.busCount).filter((place) => state[place] !== PROTECTED);
  const all =
    wares === "sites"
      ? sites.name.map((_, site) => ({
          meters: open.filter((meter) => sites.of[busOf(network, meter)] === site),
          cost: sites.protectionCost[site],
        }))
      : (wares === "pmus" ? pmus : open).map((meter) => ({ meters: [meter], cost: protectionCost[meter] }));
  return all.filter(({ meters, cost }) => cost < Infinity && meters.every((meter) => protectionCost[meter] < Infinity));
}

/** Every plan there is, by the meters that it protects. */
function allPlans(system, wares, goals = presentMeters(system.state)) {
  const attacks = wares === "pmus" ? undefined : minimalAttacks(system);
  const items = offers(system, wares);
  const standing = (basket) => {
    const meters = basket.flatMap(({ meters }) => meters);
    const index = trueIndices(withMeters(system, meters, { state: PROTECTED }), attacks);
    const level = Math.min(...goals.map((meter) => index[meter]));
    const atLevel = level < Infinity ? goals.filter((meter) => index[meter] === level).length : 0;
    return { cost: nearest(exactSum(basket.map(({ cost }) => cost))), level, atLevel };
  };
  return {
    plans: Array.from({ length: 2 ** items.length }, (_, bits) => standing(items.filter((_, at) => (bits >> at) & 1))),
    standing(plan) {
      const basket = items.filter(({ meters }) => meters.some((meter) => plan.meters.includes(meter)));
      expect(basket.flatMap(({ meters }) => meters).sort((a, b) => a - b)).toEqual(plan.meters);
      const homes = new Set(plan.meters.map((meter) => system.sites.of[busOf(system.network, meter)]));
      expect(plan.sites).toEqual(wares === "sites" ? [...homes].sort() : []);
      return standing(basket);
    },
  };
}

const cheapest = (plans, threshold) =>
  Math.min(...plans.filter(({ level }) => level >= threshold).map(({ cost }) => cost));

const barring = (prices) => prices.map((cost) => (cost === 40 || cost === 3 ? Infinity : cost));

describe.each(ATTACKERS.flatMap((attacker) => WARES.map((wares) => [attacker, wares])))(
  "against one who takes %s, buying %s",
  (attacker, wares) => {
    const problems = fc
      .tuple(mixedSystems({ buses: 5, lines: 6 }), fc.option(fc.integer({ min: 2, max: 4 }), { freq: 2 }))
      .map(([mixed, every]) => ({
        system: {
          ...mixed,
          attacker,
          protectionCost: barring(mixed.protectionCost),
          sites: { ...mixed.sites, protectionCost: barring(mixed.sites.protectionCost) },
        },
        goals: every ? presentMeters(mixed.state).filter((_, at) => at % every === 0) : undefined,
      }))
      .filter(({ system }) => offers(system, wares).length <= 8);

    test.each([
      ["a level", [0.3, 1, 2, 2.5, 3, 4, 6, 45]],
      ["no attack at all", [Infinity]],
    ])("%s costs the least, or is shown to be out of reach", (_, thresholds) =>
      forAll(
        fc.tuple(problems, fc.constantFrom(...thresholds)),
        ([{ system, goals }, threshold]) => {
          const { plans, standing } = allPlans(system, wares, goals);
          const least = cheapest(plans, threshold);
          const { plan, optimal, leastCost, obstacle } = planned(system, { threshold, goals, with: wares });
          if (least === Infinity) {
            expect([plan, costOf(system, obstacle.meters) < threshold]).toEqual([undefined, true]);
            expect(obstacle.meters.filter((meter) => system.state[meter] === ABSENT)).toEqual([]);
            return;
          }
          expect([plan.cost, standing(plan).cost, leastCost, optimal]).toEqual([least, least, least, true]);
          expect(standing(plan).level).toBeGreaterThanOrEqual(threshold);
        },
        60,
      ),
    );

    test("a budget buys the highest level with the fewest at it, and the curve is the best there is", () =>
      forAll(
        fc.tuple(problems, fc.constantFrom(0, 0.5, 1, 2, 3)),
        ([{ system, goals }, budget]) => {
          const { plans, standing } = allPlans(system, wares, goals);
          const [{ level, atLevel }] = plans
            .filter(({ cost }) => cost <= budget)
            .sort((a, b) => b.level - a.level || a.atLevel - b.atLevel);
          const { plan, optimal, curve } = planned(system, { budget, goals, with: wares }, true);
          expect(standing(plan)).toEqual({ cost: plan.cost, level, atLevel });
          expect([plan.level, plan.atLevel, plan.cost <= budget, optimal]).toEqual([level, atLevel, true, true]);
          const corners = [...new Set(plans.map(({ level }) => level))]
            .sort((a, b) => a - b)
            .map((level) => [cheapest(plans, level), level]);
          expect(curve.map(({ cost, level }) => [cost, level])).toEqual(
            corners.filter(([cost], at) => cost !== corners[at + 1]?.[0]),
          );
        },
        50,
      ));
  },
);

describe("on a hub with three spokes", () => {
  const grid = gridOf(
    4,
    [2, 3, 4].map((far) => [1, far, 0.1]),
  );
  const pmuAt = (bus) => numberingOf(grid).at("pmu", bus);
  const aim = { threshold: Infinity, with: "pmus" };
  const full = uniformMetering(grid, PRESENT);

  test("no PMU goes to a star point", () => {
    const star = { ...grid, buses: grid.buses.map((bus, at) => ({ ...bus, star: at === 0 })) };
    expect(planned(systemOf(grid, full), aim).plan.meters).toEqual([pmuAt(0)]);
    const { plan, optimal } = planned(systemOf(star, uniformMetering(star, PRESENT)), aim);
    expect([plan.cost, optimal, plan.meters.includes(pmuAt(0))]).toEqual([2, true, false]);
  });

  test("the words tell new PMUs from those that are there", () => {
    const barred = withMeters(full, [pmuAt(0)], { protectionCost: Infinity });
    const system = systemOf(grid, withMeters(barred, [pmuAt(1)], { state: PRESENT, protectionCost: 0.5 }));
    const words = describePlanning(grid, aim, planned(system, aim));
    expect(words.outcome).toMatch(/^Add 2 protected PMUs and protect 1 existing PMU for 2.5, and no meter/);
    expect(appliedText(words, false).outcome).toMatch(/^Applied: the plan adds 2 protected PMUs and protects 1 /);
  });
});

test("a bus that no goal depends on need not be seen by a PMU", () => {
  // Greed buys the three spokes, which see the tail too. The hub alone is cheaper, and enough.
  const grid = gridOf(5, [...[2, 3, 4].map((far) => [1, far, 0.1]), [2, 5, 0.1]]);
  const metering = uniformMetering(grid, PRESENT);
  numberingOf(grid).part("pmu", metering.protectionCost).set([2, 0.5, 0.9, 0.9, 9]);
  const goals = [0, 1, 2].map((line) => flowMeter(line, FROM_END));
  const { plan, leastCost } = planned(systemOf(grid, metering), { threshold: Infinity, with: "pmus", goals });
  expect([plan.cost, leastCost]).toEqual([2, 2]);
});

// The benchmark has the Polish grid.
for (const { label, system, aim, fewest } of ASSET_PLANS.filter(({ name }) => !name.includes("2383"))) {
  test(`${label}: ${fewest} are proven to be the fewest`, () => {
    const { plan, optimal } = planned(system(), aim);
    expect([plan.cost, (aim.with === "sites" ? plan.sites : plan.meters).length, optimal]).toEqual([
      fewest,
      fewest,
      true,
    ]);
  });
}
