import { expect, test } from "vitest";
import { ceilingProgram, sortedCeiling } from "../../src/analysis/harm/ceiling";
import { megawatts } from "../../src/analysis/harm/reach";
import { solveMilp } from "../../src/analysis/milp";
import { AttackBook } from "../../src/engine/attack-book";
import { ceilingOf } from "../../src/engine/ceiling";
import { loadHighs } from "../../src/engine/highs";
import { solve } from "../../src/engine/solve";
import { loadedSystems, trueCeiling } from "../analysis/harm/dense";
import { forAll, gridOf, mixedSystems } from "../support/grids";
import { fullyMetered, indexTable, parseCsv } from "../support/reference";
import { noShared, readShared } from "../support/shared";

test.skipIf(noShared).each(["full", "priced"])(
  "the ceilings of IEEE 118 match, %s",
  { timeout: 60_000 },
  async (layout) => {
    const { grid, system } = indexTable(`pglib_opf_case118_ieee.${layout}`);
    const rows = parseCsv(readShared("reference/ceilings_case118.csv"));
    expect(rows.length).toBe(grid.lines.length);
    for (const [line, row] of rows.entries()) {
      const { full, exact } = await ceilingOf(system, line);
      expect(Math.abs(megawatts(full, 20) - row[layout])).toBeLessThan(1e-4);
      expect(exact).toBe(true);
    }
  },
);

test("no spot reaches past its line's ceiling", { timeout: 60_000 }, () =>
  forAll(loadedSystems(), async (system) => {
    const book = new AttackBook(system, "exact");
    const { full, line } = book.spots(await book.catchUp(await solve(system, {})));
    for (const [spot, reach] of full.entries())
      expect(reach).toBeLessThanOrEqual((await ceilingOf(system, line[spot])).full + 1e-6);
  }),
);

test.each([
  ["plain", undefined],
  ["eight orders apart", [0.001, 0.001, 1, -0.5, 300, 1e5]],
])(
  "with angles and PMUs it is the exact one, which no spot passes, for reactances %s",
  { timeout: 60_000 },
  (_, reactances) =>
    forAll(loadedSystems({ reactances }, mixedSystems), async (system) => {
      const [{ full, exact }, truth] = [await ceilingOf(system, 0), trueCeiling(system, 0)];
      expect(full).toBeGreaterThanOrEqual(truth * (1 - 1e-5) - 1e-5);
      if (exact) expect(full).toBeLessThanOrEqual(truth * (1 + 1e-5) + 1e-5);

      const book = new AttackBook(system, "exact");
      const spots = book.spots(await book.catchUp(await solve(system, {})));
      for (const [spot, line] of spots.line.entries())
        expect(spots.full[spot]).toBeLessThanOrEqual(line < 0 ? 0 : trueCeiling(system, line) * (1 + 1e-5) + 1e-5);
    }),
);

test("a line between reactances that cancel has no ceiling", async () => {
  const ends = [
    [1, 5, 1],
    [1, 5, -1],
    [1, 3, -1],
    [2, 3, 1],
    [4, 1, 1],
    [2, 1, 0.3],
  ];
  const system = fullyMetered(gridOf(5, ends));
  const network = { ...system.network, power: new Float64Array(5).fill(10) };
  expect((await ceilingOf({ ...system, network }, 0)).full).toBe(Infinity);
});

test("what moves no bus's power has no limit at any tolerance", () => {
  expect([megawatts(Infinity, 0), megawatts(7, 0)]).toEqual([Infinity, 0]);
});

test("the sorted sum bounds the linear program, and equals it when it says so", { timeout: 60_000 }, () =>
  forAll(loadedSystems(), async (system) => {
    const { full, exact } = sortedCeiling(system, 0);
    const program = ceilingProgram(system, 0);
    const { values, proven } = solveMilp(await loadHighs(), program);
    const best = proven ? -program.costs.reduce((sum, cost, bus) => sum + cost * values[bus], 0) : Infinity;
    expect(best).toBeLessThanOrEqual(full + 1e-6);
    if (exact) expect(full).toBeCloseTo(best, 5);
  }),
);

test.skipIf(noShared)("out of time, it is an upper bound that says so", async () => {
  const { system } = indexTable("pglib_opf_case118_ieee.priced");
  const { full, exact } = await ceilingOf(system, 0, 0);
  expect(exact).toBe(false);
  expect(full).toBeGreaterThan((await ceilingOf(system, 0)).full);
});

test("without loads it is unknown", async () => {
  expect((await ceilingOf(fullyMetered(gridOf(2, [[1, 2, 1]])), 0)).full).toBeNaN();
});
