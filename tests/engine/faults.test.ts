// The small inputs in ../shared/faults, from their bytes to their answers.
import { describe, expect, test } from "vitest";
import { analyze, flows, openStudy, protect } from "../../src/engine";
import { noShared, readShared } from "../support/shared";

const open = (file, table) =>
  openStudy(readShared(`faults/${file}`), { name: file, meters: table && readShared(`faults/${table}`) });
const nameOf = ({ bus, toBus }) => (toBus === null ? `${bus}` : `${bus}→${toBus}`);
const indices = async (file, table, options) =>
  Object.fromEntries((await analyze(await open(file, table), options)).meters.map((row) => [nameOf(row), row.index]));

describe.skipIf(noShared)("the known faults", () => {
  test.each([
    ["bridge_thirds.m", "bridge_meters.csv", { 1: 2, 4: 2 }],
    ["ring4.m", "meters_direction_to.csv", { "1→2": 1, "3→2": 1, "3→4": 2, "4→3": 2 }],
    ["load_and_line_measurements.json", undefined, { "3→4": 2, 4: 2 }],
    ["duplicate_measurements.json", undefined, { "3→4": 3 }],
  ])("%s %s", async (file, table, right) => expect(await indices(file, table)).toMatchObject(right));

  test.each([
    ["ring4.m", "meters_out_of_service.csv", [1, 1, 1]],
    ["pypsa_lines_inactive.csv", undefined, Array(10).fill(4)],
    ["only_voltage_measurements.json", undefined, []],
    ["ring4.m", "meters_on_two_sheets.xlsx", [2, 2, 2, 3, 3]],
    ["trafo3w_three_sides_metered.json", undefined, [1, 1, 2, 2, 2]],
  ])("%s %s", async (file, table, right) => expect(Object.values(await indices(file, table)).sort()).toEqual(right));

  test("zero injection needs evidence", async () => {
    expect(await indices("measured_injections_no_load_table.json", undefined, { zeroInjection: true })).toEqual({
      "1→2": 3,
      "1→3": 3,
      2: 3,
      3: Infinity,
      "3→4": 4,
      4: 4,
    });
  });

  test("a workbook's meters serve its own grid, or another", async () => {
    const own = await indices("branches_then_meters.xlsx");
    expect(Object.keys(own)).toHaveLength(2);
    expect(Object.keys(await indices("ring4.m", "branches_then_meters.xlsx"))).toEqual(Object.keys(own));
  });

  test.each([
    ["grid4.csv", "prices_thirds.csv", 30_000, 3, Infinity],
    ["grid4.csv", "prices_crash.csv", 26_000, 2, 6],
    ["path3.m", "long_decimal_cost.csv", 1, 1, 200_000],
  ])("a plan for %s %s", async (file, table, budget, count, level) => {
    const plan = await protect(await open(file, table), { budget });
    expect([plan.protect.length, plan.level, plan.optimal]).toEqual([count, level, true]);
  });

  test.each([
    ["spaced_header.txt", "susceptancePu", [10, 5, 2.5]],
    ["comment_as_header.txt", "susceptancePu", [10, 5]],
    ["two_reference_buses.m", "flowMw", [26.52, -3.48, 7.83, -15.65]],
    ["pandapower_to_excel.xlsx", "flowMw", [38.18, 8.18, 21.82, 10]],
    ["pypower_case.py", "flowMw", [38.18, 8.18, 21.82, 10]],
  ])("the flows of %s", async (file, key, right) => {
    expect((await flows(await open(file))).flows.map((line) => Number(line[key].toFixed(2)))).toEqual(right);
  });
});
