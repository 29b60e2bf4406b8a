// The predictions and the written-out figures of the lessons on detection, the index, cuts and protection.
import loadHighs from "highs";
import { expect, test } from "vitest";
import { shiftAttack } from "../../src/analysis/attack";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { rings, verdictOn } from "../../src/analysis/estimation/detection";
import { Estimator } from "../../src/analysis/estimation/estimator";
import { Planner } from "../../src/analysis/protection/planner";
import { falsify, replay } from "../../src/analysis/replay/lie";
import { snapshotter } from "../../src/analysis/replay/snapshot";
import { presentMeters, PROTECTED } from "../../src/grid/meters";
import { FOUR_BUS_METERS } from "../../src/grid/paper";
import { systemOf } from "../../src/grid/system";
import { setupOf } from "../../src/ui/lessons/lesson";
import { LESSONS } from "../../src/ui/lessons/lessons";
import { shiftOf } from "../../src/ui/lessons/scripts/common";
import { meterNamed } from "../../src/ui/lessons/terms";
import { trueIndices } from "../support/oracle";

/** Steps count from 1, as on screen. */
function stepOf(id, number) {
  const lesson = LESSONS.find((other) => other.id === id);
  const { lab, scenario: make } = setupOf(lesson, number - 1);
  const { text, ask } = lesson.steps[number - 1];
  const scenario = make();
  const system = systemOf(scenario.grid, scenario.metering);
  const meter = (name) => meterNamed(scenario.grid, name);
  return { text, lab, scenario, system, meter, answer: ask?.choices[ask.right] };
}

function estimated(number) {
  const { scenario, system, lab, meter } = stepOf("detection", number);
  const snapshot = snapshotter(scenario.grid, system, "dc")();
  const lie = { way: lab.shown, meter: meter("flow 1→2"), size: lab.megawatts, dropped: lab.dropped };
  const fit = replay(snapshot, 1, 1, falsify(snapshot, { ...lie, attack: shiftOf(scenario, "bus 1") }));
  return { truth: snapshot.flows[0], estimate: fit.flows[0], verdict: verdictOn(fit, 1, 0.01) };
}

test("detection: a lone liar is blamed, seven hide an overload, and six get the honest meter blamed", () => {
  const { meter, lab, scenario, answer } = stepOf("detection", 5);
  expect([2, 3, 4, 6].map((number) => rings(estimated(number).verdict))).toEqual([false, true, false, true]);
  expect(estimated(3).verdict.suspects).toEqual([meter("flow 1→2")]);
  expect(stepOf("detection", 3).text).toContain(`${-lab.megawatts} MW too little`);
  expect(stepOf("detection", 4).text).toContain(`limit of ${lab.limit} MW`);
  expect(estimated(4).truth).toBeGreaterThan(lab.limit);
  expect(estimated(4).estimate).toBeLessThan(lab.limit);
  expect(shiftOf(scenario, "bus 1").meters).toHaveLength(7);
  expect(estimated(6).verdict.suspects).toEqual([meter("flow 5→1")]);
  expect(answer).toMatch(/honest/);
});

test("index: three meters do what four did, and K's pattern does not tell", () => {
  const { scenario, system, meter, answer } = stepOf("index", 3);
  expect(String(trueIndices(system)[meter("flow 1→2")])).toBe(answer);
  expect(["bus 1", "buses 1 and 3"].map((buses) => shiftOf(scenario, buses).cost)).toEqual([4, 3]);
  const hat = new Estimator(system).hatMatrix(FOUR_BUS_METERS);
  const patterns = hat.map((row) => row.map((entry) => Number(Math.abs(entry) > 1e-9)).join(""));
  expect(patterns).toEqual(["11101", "11101", "11101", "00010", "11101"]);
});

test("cut: the larger groups are the cheaper", () => {
  const { scenario, system, meter, answer } = stepOf("cut", 2);
  expect(["bus 6", "buses 6, 12 and 13"].map((buses) => shiftOf(scenario, buses).cost)).toEqual([13, 11]);
  expect(answer).toBe("Fewer");
  const [start, best] = [4, 5].map((number) => shiftAttack(system, stepOf("cut", number).lab.painted).cost);
  expect(best).toBe(cutBounds(system).index[meter("flow 4→9")]);
  expect(start).toBeGreaterThan(best);
});

test("protection: three locks reach no higher than one, and thirteen leave no attack", async () => {
  const highs = await loadHighs();
  const planned = (number, aim) => {
    const planner = new Planner(highs, stepOf("protection", number).system, aim);
    planner.advance(Infinity);
    return planner.state.plan;
  };
  expect([planned(1, { budget: 0 }).level, planned(2, { budget: 0 }).level]).toEqual([4, 7]);
  const [best, shown] = [planned(3, { budget: 2 }), planned(4, { budget: 0 })];
  expect(best.level).toBe(7);
  expect(stepOf("protection", 3).answer).toBe("No higher");
  const { state } = stepOf("protection", 4).system;
  expect(presentMeters(state).filter((meter) => state[meter] === PROTECTED)).toHaveLength(3);
  expect([shown.level, shown.atLevel]).toEqual([best.level, best.atLevel]);
  expect(planned(1, { threshold: Infinity }).meters).toHaveLength(13);
});
