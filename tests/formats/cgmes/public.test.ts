// The public models, against the solved state that each carries.
import { unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Model } from "../../../src/formats/cgmes/model";
import { readXml } from "../../../src/formats/cgmes/xml";
import { readModel } from "../../../src/formats/read-file";
import { presentMeters } from "../../../src/grid/meters";
import { noShared, sharedPath } from "../../support/shared";

const SMALL = ["cgmes_smallgrid", "cgmes_smallgrid_boundary"];
const filesOf = (zips) =>
  zips.flatMap((zip) =>
    Object.entries(unzipSync(readFileSync(sharedPath(`formats/${zip}.zip`)))).map(([name, bytes]) => ({ name, bytes })),
  );

/** The MW by which each bus misses its balance, with AC flows from the solved voltages and the reader's branches. */
function mismatches(files) {
  const { grid } = readModel(files);
  const model = new Model();
  for (const { bytes, name } of files) readXml(bytes, name, model, () => {});
  const voltages = grid.buses.map(({ uid, kv }) => {
    const [solved] = model.linkedTo(model.at(uid), "SvVoltage", "TopologicalNode");
    return solved && { size: solved.number("v") / kv, angle: solved.number("angle") };
  });
  const rest = grid.buses.map(
    ({ generation, load, shunt }, bus) => generation - load - shunt * (voltages[bus]?.size ?? NaN) ** 2,
  );
  for (const { from, to, x, tap, shift, uid } of grid.lines) {
    // The DC model has no resistance and no vector groups, so those come straight from the file.
    const ends = model.linkedTo(model.at(uid), "PowerTransformerEnd", "PowerTransformer");
    const sum = (property) =>
      [model.at(uid), ...ends].reduce(
        (sum, one) => sum + (one.optional(property) ?? 0) / (one.optional("ratedU") ?? 1) ** 2,
        0,
      );
    const r = (x * sum("r")) / sum("x");
    const [near, far] = [voltages[from]?.size / tap, voltages[to]?.size];
    const apart = voltages[from]?.angle - voltages[to]?.angle - shift;
    const angle = ((apart - 30 * Math.round(apart / 30)) * Math.PI) / 180;
    const sent = (a, b, angle) =>
      (100 * (r * (a * a - a * b * Math.cos(angle)) + x * a * b * Math.sin(angle))) / (r * r + x * x);
    rest[from] -= sent(near, far, angle);
    rest[to] -= sent(far, near, -angle);
  }
  return rest.filter(Number.isFinite).map(Math.abs);
}

describe.skipIf(noShared)("public CGMES models", { timeout: 60_000 }, () => {
  // What is left is mostly the transformers' iron losses.
  test.each([
    [SMALL, 118],
    [["cgmes_simbench_hvmv"], 164],
    [["cgmes_minigrid"], 7],
  ])("%s balances at its solved voltages", (zips, buses) => {
    const missed = mismatches(filesOf(zips));
    expect(missed).toHaveLength(buses);
    expect(Math.max(...missed)).toBeLessThan(0.2);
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
