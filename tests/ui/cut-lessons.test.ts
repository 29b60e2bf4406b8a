import { describe, expect, test } from "vitest";
import { shiftAttack } from "../../src/analysis/attack";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { guaranteeOf } from "../../src/analysis/cut/guarantee";
import { Search } from "../../src/analysis/exact/search";
import { ieee14 } from "../../src/grid/ieee14";
import { listedMeters, systemOf } from "../../src/grid/system";
import { cutPicture } from "../../src/ui/algorithm/cut-picture";
import { setupOf } from "../../src/ui/lessons/lesson";
import { costlyNodes } from "../../src/ui/lessons/scripts/costly-nodes";
import { npHard } from "../../src/ui/lessons/scripts/np-hard";
import { partial } from "../../src/ui/lessons/scripts/partial";

function stepOf(lesson, at) {
  const scenario = setupOf(lesson, at).scenario();
  const { ask, draw } = lesson.steps[at];
  const system = systemOf(scenario.grid, scenario.metering);
  return { grid: scenario.grid, system, picture: draw?.(scenario), answer: ask?.choices[ask.right] };
}

function indicesOf(system) {
  const cuts = cutBounds(system);
  const cut = [...cuts.index];
  const search = new Search(system, cuts, 0);
  search.advance(Infinity);
  return { cut, exact: search.bounds().lower };
}

const paid = ({ tags }) => tags.filter(({ tone }) => tone).map(({ text }) => Number(text));
const falsified = ({ rings }) => rings[0].meters.length;

describe("costly-nodes", () => {
  const { grid, system, answer } = stepOf(costlyNodes, 1);

  test("the filled tags of every cut add up to its cost, and bus 0 alone is the cheapest", () => {
    const cuts = [[0], [0, 1], [0, 2], [0, 1, 2]].map((group) => shiftAttack(system, group));
    const sums = cuts.map((cut) => paid(cutPicture(grid, system, cut)).reduce((sum, cost) => sum + cost));
    expect(sums).toEqual(cuts.map(({ cost }) => cost));
    expect([sums, answer]).toEqual([[8, 9, 14, 9], "Bus 0 alone"]);
  });

  test("the captions' sums are their pictures'", () => {
    for (const { picture } of [1, 5].map((at) => stepOf(costlyNodes, at)))
      expect(picture.caption).toContain(`${paid(picture).join(" + ")} = 9`);
  });

  test("an attack that is no cut is cheaper still", () => expect(indicesOf(system).exact[0]).toBeLessThan(8));

  test("meters that all cost 1 get no tags", () => {
    const { grid, metering } = ieee14();
    expect(cutPicture(grid, systemOf(grid, metering))).toEqual({ plain: true });
  });
});

describe("partial", () => {
  test("the triangle's cut takes 3 meters, and its cheapest attack 2", () => {
    const [first, second] = [0, 1].map((at) => stepOf(partial, at));
    const { cut, exact } = indicesOf(first.system);
    const [meter] = listedMeters(first.system);
    expect([cut[meter], falsified(first.picture), exact[meter], falsified(second.picture)]).toEqual([3, 3, 2, 2]);
  });

  test("the path has no cut, but an attack on two meters", () => {
    const { system, answer } = stepOf(partial, 2);
    const { cut, exact } = indicesOf(system);
    expect([cut[0], exact[0], answer]).toEqual([Infinity, 2, "Yes, with one more meter"]);
    expect(stepOf(partial, 3).picture.rings.map(({ meters }) => meters.length)).toEqual([2, 0]);
  });

  test("three buses limit the error, and some cut does err", () => {
    const { grid, system } = stepOf(partial, 4);
    const { buses, errorBound } = guaranteeOf(system);
    expect([buses.map((bus) => grid.buses[bus].id), errorBound]).toEqual([[1, 11, 13], 3]);
    const { cut, exact } = indicesOf(system);
    expect(listedMeters(system).some((meter) => cut[meter] > exact[meter])).toBe(true);
  });
});

describe("np-hard", () => {
  test("each stage draws a cheapest attack", () => {
    const stages = [0, 1, 2, 3].map((at) => stepOf(npHard, at));
    expect(stages.map(({ picture }) => falsified(picture))).toEqual([1, 2, 5, 5]);
    expect(stages.map(({ system }) => indicesOf(system).exact[0])).toEqual([1, 2, 5, 5]);
  });

  test("the whole puzzle costs more", () => {
    const { system, answer } = stepOf(npHard, 4);
    expect([indicesOf(system).exact[0], answer]).toEqual([6, "More than 5"]);
  });
});
