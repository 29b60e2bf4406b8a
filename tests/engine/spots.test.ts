import { expect, test } from "vitest";
import { attackFinder } from "../../src/analysis/attack-on";
import { reachOf } from "../../src/analysis/harm/reach";
import { spotTable } from "../../src/cli/harm-tables";
import { toTable } from "../../src/cli/output";
import { analyze, openStudy, spots } from "../../src/engine";
import { analyze as runAnalysis } from "../../src/engine/analyze";
import { AttackBook } from "../../src/engine/attack-book";
import { solve } from "../../src/engine/solve";
import { spots as runSpots } from "../../src/engine/spots";
import { readSubject } from "../../src/engine/study";
import { toCsv } from "../../src/formats/report";
import { presentMeters } from "../../src/grid/meters";
import { loadedSystems } from "../analysis/harm/dense";
import { forAll, smallSystems } from "../support/grids";
import { indexTable } from "../support/reference";
import { noShared, readShared } from "../support/shared";

const SLOW = { timeout: 120_000 };

async function solved(system) {
  const [solution, book] = [await solve(system, {}), new AttackBook(system, "exact")];
  await book.catchUp(solution);
  return { solution, book };
}

test.skipIf(noShared)("Polish 2383 has four cheapest spots that matter", SLOW, async () => {
  const result = await spots(await openStudy(readShared("cases/pglib_opf_case2383wp_k.m")));
  const cheapest = result.spots.filter(({ cost }) => cost === 4);
  const count = (holds) => cheapest.filter(({ reachMw }) => holds(reachMw)).length;
  expect([cheapest.length, count((mw) => mw === 0), count((mw) => mw > 5)]).toEqual([644, 374, 4]);
  expect([cheapest[0].bus, cheapest[0].reachMw.toFixed(1)]).toEqual([185, "65.8"]);
  expect(result.notices.join()).toContain("is 4, on 2,310 meters in 644 weak spots");
  const reaches = result.spots.map(({ reachMw }) => reachMw);
  expect(reaches).toEqual(reaches.toSorted((a, b) => b - a));
});

test("reach is that of a dense computation", SLOW, () =>
  forAll(loadedSystems(), async (system) => {
    const { from, to, x, power } = system.network;
    for (const { angles } of (await solved(system)).book.attacks.filter(Boolean)) {
      const flows = Array.from(x, (x, line) => ((angles.get(from[line]) ?? 0) - (angles.get(to[line]) ?? 0)) / x);
      const scales = Array.from(power, (most, bus) => {
        const moved = flows.reduce((sum, flow, line) => sum + flow * ((from[line] === bus) - (to[line] === bus)), 0);
        return Math.abs(moved) < 1e-9 ? Infinity : most / Math.abs(moved);
      });
      expect(reachOf(system.network, angles).full).toBeCloseTo(
        Math.min(...scales) * Math.max(...flows.map(Math.abs)),
        6,
      );
    }
  }),
);

async function expectSameAlone(system, every = 1) {
  const { solution, book } = await solved(system);
  for (const meter of presentMeters(system.state).filter((_, at) => at % every === 0)) {
    const alone = attackFinder({ ...system }, "exact")(meter, structuredClone(solution.witnessOf(meter)));
    expect(alone).toEqual(book.attacks[meter]);
  }
}

test("a meter's attack is the same alone and in bulk", SLOW, () =>
  forAll(smallSystems({ buses: 9, lines: 13 }), expectSameAlone),
);

test.skipIf(noShared).each([
  ["pglib_opf_case300_ieee.half", 1],
  ["pglib_opf_case2383wp_k.full", 17],
])("and so it is on %s", SLOW, (name, every) => expectSameAlone(indexTable(name).system, every));

test("a spot is some meter's attack, with that meter's reach, in proportion to the tolerance", async () => {
  const study = await openStudy("ieee14");
  const { meters } = await analyze(study, { attacks: true, harm: true });
  const result = await spots(study, { tolerance: 10, top: 3 });
  expect([Object.keys(result), result.spots.length]).toEqual([["solveMs", "spots"], 3]);
  for (const { angles, reachMw, ceilingMw, cost, meters: falsified } of result.spots) {
    const owner = meters.find((meter) => JSON.stringify(meter.angles) === JSON.stringify(angles));
    expect([2 * reachMw, cost, falsified.length]).toEqual([owner.reachMw, owner.index, owner.index]);
    expect(Object.keys(falsified[0])).toEqual(["type", "bus", "toBus", "circuit"]);
    expect(ceilingMw).toBeGreaterThanOrEqual(reachMw - 1e-9);
  }
  expect(meters.reduce((sum, { redundancy }) => sum + redundancy, 0)).toBeCloseTo(meters.length - 13, 9);
});

test("without loads, reach is unknown and not 0", async () => {
  const study = await openStudy("from,to,x\n10,20,0.1");
  expect((await analyze(study, { harm: true })).meters[0].reachMw).toBeNull();
  expect((await spots(study)).spots).toMatchObject([{ cost: 4, reachMw: null, ceilingMw: null }]);
});

test("the new columns come last, and meters are text in CSV and a count in the table", async () => {
  const subject = readSubject("ieee14");
  const { report } = await runAnalysis(subject, { harm: true, attacks: true, zeroInjection: true });
  expect(report.columns.slice(-4)).toEqual(["angles", "zeroInjection", "reachMw", "redundancy"]);
  const answer = await runSpots(subject, {});
  expect(toCsv(answer.report)).toContain("flow:7:8:1 flow:8:7:1 injection:7 injection:8,8:1");
  expect(toTable(spotTable(answer.report, false))).toMatch(/^bus 8 +4 +0 .* 4$/m);
});

test.each([{ top: 0 }, { top: 1.5 }, { tolerance: -1 }, { tolerance: Infinity }])("%o is refused", async (options) => {
  await expect(spots(await openStudy("ieee14"), options)).rejects.toThrow(`${Object.keys(options)[0]} is`);
});

test("a finding of small reaches does not read as safe", async () => {
  const { notices } = await runSpots(readSubject("ieee14"), { tolerance: 0.01 });
  expect(notices.join()).toContain("may hide more");
});
