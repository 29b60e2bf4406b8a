// The answers and the figures of the lessons on reach, sites and AC, worked out from each step's own setup.
import { describe, expect, test } from "vitest";
import { alarmChance } from "../../src/analysis/replay/chance";
import { attackFinder } from "../../src/analysis/attack-on";
import { snapshotter } from "../../src/analysis/replay/snapshot";
import { analyze, openStudy, replay, spots } from "../../src/engine";
import { scenarioJson } from "../../src/formats/scenario/write";
import { systemOf } from "../../src/grid/system";
import { setupOf } from "../../src/ui/lessons/lesson";
import { ac } from "../../src/ui/lessons/scripts/ac";
import { reach } from "../../src/ui/lessons/scripts/reach";
import { sites } from "../../src/ui/lessons/scripts/sites";
import { meterNamed } from "../../src/ui/lessons/terms";

const studyAt = (lesson, step) => openStudy(scenarioJson(setupOf(lesson, step).scenario(), "none"));
const answerOf = ({ steps }) => steps.flatMap(({ ask }) => ask?.choices[ask.right] ?? [])[0];
const megawattsIn = (lesson, step) => lesson.steps[step].text.match(/[\d.]+(?=\sMW)/g).map(Number);
const rounded = (mw) => Number(mw.toFixed(1));

describe("reach", () => {
  async function spotsAt(step) {
    const { tolerance } = setupOf(reach, step).scenario();
    return (await spots(await studyAt(reach, step), { tolerance })).spots;
  }

  test("the cheapest attack hides nothing", async () => {
    const [cheapest, next] = (await spotsAt(1)).toSorted((a, b) => a.cost - b.cost);
    expect(cheapest).toMatchObject({ fromBus: 7, toBus: 8, reachMw: megawattsIn(reach, 2)[0] });
    expect(next.cost).toBeGreaterThan(cheapest.cost);
    expect([cheapest.reachMw, answerOf(reach)]).toEqual([0, "None"]);
  });

  test.each([3, 4])("step %i gives the reach on line 3–4", async (step) => {
    const spot = (await spotsAt(step)).find(({ bus }) => bus === 3);
    expect(spot).toMatchObject({ fromBus: 3, toBus: 4, limitingBus: 4 });
    expect(megawattsIn(reach, step)).toEqual([rounded(spot.reachMw)]);
  });

  test("line 1–2 has the reach and the ceiling that two lessons give it", async () => {
    const { reachMw, ceilingMw, limitingBus } = (await spotsAt(5)).find(({ bus }) => bus === 1);
    expect(megawattsIn(reach, 5)).toEqual([reachMw, ceilingMw].map(rounded));
    expect(megawattsIn(ac, 4)).toEqual([rounded(reachMw)]);
    expect(ac.steps[4].text).toContain(`[bus ${limitingBus}]`);
  });
});

describe("sites", () => {
  const metersAt = async (step, attacker?) => (await analyze(await studyAt(sites, step), { attacker })).meters;
  const flow = (meters, from = 9, to = 7) => meters.find(({ bus, toBus }) => bus === from && toBus === to);

  test("an unprotected PMU adds no site, and one meter", async () => {
    expect([flow(await metersAt(1)).index, flow(await metersAt(2)).index, answerOf(sites)]).toEqual([
      1,
      1,
      "Still one",
    ]);
    const [without, withPmus] = [await metersAt(1, "meters"), await metersAt(3, "meters")].map(
      (all) => flow(all).index,
    );
    expect(sites.steps[3].text).toContain(`${withPmus} instead of ${without}`);
  });

  test("two protected PMUs leave attacks, and four leave none", async () => {
    const meters = await metersAt(4);
    expect(flow(meters).status).toBe("unattackable");
    expect(flow(meters, 3, 4).index).toBeLessThan(Infinity);
    expect(new Set((await metersAt(5)).map(({ status }) => status))).toEqual(new Set(["unattackable"]));
  });
});

describe("ac", () => {
  test.each([
    [0, false],
    [1, false],
    [2, true],
    [3, false],
    [4, false],
  ])("in step %i, that the alarm rings is %s", async (step, alarm) => {
    const { select, lab } = setupOf(ac, step);
    const { ways } = await replay(await studyAt(ac, step), { meter: select, mw: lab.megawatts, model: lab.model });
    expect(ways[lab.shown].alarm).toBe(alarm);
    if (step < 3) expect(megawattsIn(ac, step)).toEqual([-lab.megawatts]);
  });

  test("the AC attack on the same meters hardly ever rings, nor does a small DC attack", () => {
    const { grid, metering } = setupOf(ac, 3).scenario();
    const [system, meter] = [systemOf(grid, metering, false), meterNamed(grid, "flow 1→2")];
    const chance = alarmChance(snapshotter(grid, system, "ac")(), 1, 0.01);
    const lie = { meter, attack: attackFinder(system, "exact")(meter) };
    expect(chance({ ...lie, way: "ac", size: -80 })).toBeLessThan(0.03);
    expect(chance({ ...lie, way: "dc", size: -megawattsIn(ac, 4)[0] })).toBeLessThan(0.03);
    expect(answerOf(ac)).toBe("No more");
  });
});
