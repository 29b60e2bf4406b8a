// The public models, against the solved state that each carries.
import { unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { acPowerFlow } from "../../../src/analysis/ac/power-flow";
import { readModel } from "../../../src/formats/read-file";
import { DEGREE } from "../../../src/grid/grid";
import { presentMeters } from "../../../src/grid/meters";
import { noShared, sharedPath } from "../../support/shared";

const SMALL = ["cgmes_smallgrid", "cgmes_smallgrid_boundary"];
const filesOf = (zips) =>
  zips.flatMap((zip) =>
    Object.entries(unzipSync(readFileSync(sharedPath(`formats/${zip}.zip`)))).map(([name, bytes]) => ({ name, bytes })),
  );

describe.skipIf(noShared)("public CGMES models", { timeout: 60_000 }, () => {
  test.each([
    [SMALL, 118],
    [["cgmes_simbench_hvmv"], 164],
    [["cgmes_minigrid"], 11],
  ])("the AC power flow of %s gives back its solved voltages", (zips, count) => {
    const { grid } = readModel(filesOf(zips));
    const { magnitudes, angles, notices } = acPowerFlow(grid);
    const origin = grid.buses.find(({ reference }) => reference).phase ?? 0;
    const missed = grid.buses.flatMap(({ star, voltage = 1, phase = 0 }, bus) =>
      star ? [] : Math.hypot(magnitudes[bus] - voltage, angles[bus] - (phase - origin) * DEGREE),
    );
    expect([missed.length, notices]).toEqual([count, []]);
    expect(Math.max(...missed)).toBeLessThan(3e-4);
  });

  test("SmallGrid has its substations and places, in any order, and names its missing boundary", () => {
    const { grid, positions, notices } = readModel(filesOf(SMALL));
    const sites = new Set(grid.buses.map(({ site }) => site).filter(Boolean));
    expect([grid.buses.length, grid.lines.length, sites.size, notices]).toEqual([118, 186, 105, []]);
    expect(positions.filter(Number.isFinite).length).toBeGreaterThanOrEqual(2 * 115);
    expect(readModel(filesOf(SMALL).reverse()).grid).toEqual(grid);
    expect(readModel(filesOf(SMALL.slice(0, 1))).notices.join()).toMatch(/3 buses.*boundary set/);
  });

  test("SimBench has its coordinates and meters", () => {
    const { positions, metering, grid } = readModel(filesOf(["cgmes_simbench_hvmv"]));
    expect(positions.every(Number.isFinite)).toBe(true);
    expect(presentMeters(metering.state).reduce((sum, meter) => sum + metering.cost[meter], 0)).toBe(64);
    expect(grid.buses.filter(({ site }) => /^_|^$/.test(site))).toEqual([]);
  });

  test.each(["cgmes_simbench_hvmv", "cgmes_minigrid", "cgmes3_fullgrid"])(
    "%s has the same branches from its switches alone",
    (zip) => {
      const shape = (files) => {
        const { buses, lines } = readModel(files).grid;
        const at = buses.map(() => []);
        for (const { from, to, uid } of lines) for (const bus of [from, to]) at[bus].push(uid);
        return at.map((own) => own.sort().join()).sort();
      };
      expect(shape(filesOf([zip]).filter(({ name }) => !/_tp/i.test(name)))).toEqual(shape(filesOf([zip])));
    },
  );
});
