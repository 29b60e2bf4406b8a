import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { gridFromMatrices } from "../../../src/formats/matpower/matrices";
import { decodeText } from "../../../src/formats/text";
import { susceptance } from "../../../src/grid/grid";
import { noShared, readShared, sharedPath } from "../../support/shared";
import { after, read } from "./cases";

const idsWhere = ({ grid }, property) => grid.buses.filter((bus) => bus[property]).map((bus) => bus.id);

test("names the row when a matrix has no lines", () => {
  const bus = { rows: 2, columns: 5, values: [1, 2, 3, 9, 0, 0, 0, 0, 0, 0] };
  const branch = { rows: 0, columns: 0, values: [] };
  expect(() => gridFromMatrices({ name: "", baseMva: 100, bus, branch })).toThrow(/^row 2 of bus: bus 2 has type 9/);
});

test.each([
  ["", [1], 0],
  ["mpc.gen(1, GEN_STATUS) = 0;", [2], 1],
  ["mpc.bus(3, BUS_TYPE) = REF;", [1], 1],
  ["mpc.bus(2, BUS_TYPE) = REF;", [1, 2], 0],
  ["mpc.gen = [];", [1], 0],
])("chooses the reference as MATPOWER does: %s", (code, references, notices) => {
  expect(idsWhere(after(code), "reference")).toEqual(references);
  expect(after(code).notices).toHaveLength(notices);
});

test.each([
  ["", [3]],
  ["mpc.bus(3, BS) = 1;", [3]],
  ["mpc.bus(3, QD) = 1;", []],
  ["mpc.bus(3, GS) = 1;", []],
  ["mpc.gen(2, [GEN_BUS PG]) = [3 0];", []],
  ["mpc.dcline = [1 3 1];", []],
  ["mpc.dcline = [1 3 1]; c = idx_dcline; mpc.dcline(1, c.BR_STATUS) = 0;", [3]],
  ["mpc = rmfield(mpc, 'gen');", []],
])("finds zero injections: %s", (code, ids) => {
  expect(idsWhere(after(`mpc.bus(3, PD) = 0; ${code}`), "zeroInjection")).toEqual(ids);
});

test.each([
  ["mpc.dcline = [1 3 1];", /1 DC line.*1–3/],
  ["mpc.bus_name = {'a'};", /1 name for 3 buses/],
  ["mpc.bus_name = names();", /bus names \(line 5/],
  ["mpc.bus_coords = [1 2];", /bus coordinates/],
])("gives a notice for %s", (code, notice) => expect(after(code).notices).toEqual([expect.stringMatching(notice)]));

test("puts north at the top", () => {
  expect([...after("mpc.bus_coords = [1 2; 3 4; 5 6];").positions]).toEqual([1, -2, 3, -4, 5, -6]);
  const { positions } = after("mpc.bus_geo = [3 60 10; 1 61 12];");
  expect([...positions]).toEqual([expect.closeTo(6), -61, NaN, NaN, expect.closeTo(5), -60]);
});

describe.skipIf(noShared)("public cases", () => {
  const named = (folder, ending) =>
    noShared ? [] : readdirSync(sharedPath(folder)).filter((name) => name.endsWith(ending));
  const open = (name) =>
    read(decodeText(readShared(`${named("cases", name).length > 0 ? "cases" : "formats"}/${name}`)));
  const rowsOf = (path) =>
    decodeText(readShared(path))
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(","));

  test.each(named("reference/flows", ".m.csv"))("susceptances and injections match %s", (file) => {
    const { buses, lines } = open(file.replace(".csv", "")).grid;
    const rows = rowsOf(`reference/flows/${file}`).map((row) => row.map(Number));
    expect(lines.map(({ from, to }) => [buses[from].id, buses[to].id])).toEqual(rows.map((row) => row.slice(0, 2)));
    const surplus = buses.map((bus) => bus.generation - bus.load - bus.shunt);
    lines.forEach((line, at) => {
      expect(susceptance(line) / rows[at][2]).toBeCloseTo(1, 8);
      surplus[line.from] -= rows[at][3];
      surplus[line.to] += rows[at][3];
    });
    expect(buses.filter((bus, at) => !bus.reference && Math.abs(surplus[at]) > 1e-4)).toEqual([]);
  });

  test.each(named("reference/indices", ".zero_injection.csv"))("zero injections match %s", (file) => {
    const guarded = rowsOf(`reference/indices/${file}`).filter((row) => row[0] === "injection" && row[5] === "yes");
    const built = open(file.replace(".zero_injection.csv", ".m"));
    expect(idsWhere(built, "zeroInjection")).toEqual(guarded.map((row) => Number(row[1])));
  });
});
