import { expect, test } from "vitest";
import { CutAttacks } from "../../src/analysis/cut/cut-attacks";
import { rings } from "../../src/analysis/estimation/detection";
import { ieee14 } from "../../src/grid/ieee14";
import { chances, trial } from "../../src/workers/estimator-jobs";
import { fullyMetered } from "../support/reference";

function inputOf(grid, size) {
  const system = fullyMetered(grid);
  const lie = { meter: 0, attack: new CutAttacks(system).on(0), size };
  return { grid, system, model: "ac", noise: 1, seed: 1, significance: 0.01, lie };
}
const alarmsOf = ({ lies }) => lies.map(({ told }) => told && rings(told.verdict));
const { grid } = ieee14();

test("the honest fit is kept while the slider moves, and not past a change of noise or model", () => {
  const input = inputOf(grid, 90);
  const first = trial(input);
  expect(alarmsOf(first)).toEqual([true, true, false]);
  const huge = trial({ ...input, lie: { ...input.lie, size: 5000 } });
  expect(alarmsOf(huge)).toEqual([true, true, undefined]);
  expect(huge.honest.fit).toBe(first.honest.fit);
  expect(trial({ ...input, seed: 2 }).honest.fit.readings).not.toEqual(first.honest.fit.readings);
  expect(alarmsOf(trial({ ...input, model: "dc" }))).toEqual([true, false]);
});

test.each([
  [/no AC data/, { ...grid, ac: false }],
  [/does not converge/, { ...grid, buses: grid.buses.map((bus) => ({ ...bus, load: 50 * bus.load })) }],
])("where AC says %s, DC answers", (reason, other) => {
  const answer = trial(inputOf(other, 90));
  expect(answer).toMatchObject({ inAc: false, refusal: expect.stringMatching(reason) });
  expect(alarmsOf(answer)).toEqual([true, false]);
});

test("the chances start at the floor, and the AC attack's stays there until it breaks off", async () => {
  let curves;
  await chances(inputOf(grid, -5000), async (sofar) => void (curves = sofar));
  const [alone, dc, ac] = curves;
  for (const { points } of [alone, dc]) expect(points.at(-1)).toEqual([5000, 1]);
  expect(ac.breaksOff).toBe(true);
  for (const [, chance] of [alone.points[0], dc.points[0], ...ac.points]) expect(chance).toBeLessThan(0.04);
});
