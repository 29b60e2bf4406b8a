import { expect, test } from "vitest";
import { readFile } from "../../../src/formats/read-file";
import { meterReport, toCsv, toJson, withColumns } from "../../../src/formats/report";
import { readMeterTable } from "../../../src/formats/tables/meter-table";
import { buildGrid } from "../../../src/grid/build";

const { grid } = buildGrid({
  name: "Path",
  buses: [{ id: 1 }, { id: 2 }, { id: 3 }],
  branches: [
    { from: 1, to: 2 },
    { from: 2, to: 3 },
  ],
});
const read = (text) => readMeterTable(readFile(new TextEncoder().encode(text), "meters").table, grid);
const withColumn = (header, first, second) => read(`type,bus,to_bus,${header}\nflow,1,2,${first}\nflow,2,3,${second}`);

test.each([
  ["quantity", "P", "Q"],
  ["unit", "MW", "MVAr"],
  ["Units", "kW", "A"],
  ["signal", "P (MW)", "kV"],
  ["quantity,unit", "active power,pu", "I,pu"],
])("only active power is a meter under %s", (...cells) => {
  const { order, notices } = withColumn(...cells);
  expect(order).toEqual([0]);
  expect(notices).toEqual([expect.stringContaining("Left out 1 measurement other than active power")]);
});

test.each([
  ["Pflow", "Qflow", "Vm", "Pinj"],
  ["P", "Q", "V", "P"],
  ["flow (MW)", "reactive power flow", "voltage magnitude", "injection_P"],
])("the type may say it: %s, %s", (p, q, v, injection) => {
  const { order, notices } = read(`type,from,to\n${p},1,2\n${q},2,3\n${v},2,\n${injection},3,`);
  expect(order).toEqual([0, 6]);
  expect(notices).toContain("Left out 2 measurements other than active power: 1 of reactive power and 1 of voltage.");
});

test.each([
  ["quantity", "P", "X", "expected P, Q"],
  ["quantity", "P", "", "is empty"],
  ["unit", "MW", "pu", "expected P, Q"],
  ["quantity,unit", "P,MW", "P,MVAr", "different quantities"],
  ["NO/NC", "NO", "NO", "in or out of service"],
  ["normal", "NC", "NO", "in or out of service"],
  ["decommission_date", "", "2019-05-01", "in or out of service"],
  ["commissioning year", "1990", "2999", "in or out of service"],
  ["stage", "existing", "planned", "in or out of service"],
  ["Schalter", "ein", "aus", "in or out of service"],
  ["term", "1", "2", "expected from or to"],
  ["mounted", "primary", "secondary", "expected from or to"],
])("refuses %s with %s and %s", (header, first, second, message) => {
  expect(() => withColumn(header, first, second)).toThrow(message);
});

test.each([
  ["lifecycle", "active", "retired"],
  ["État", "fermé", "ouvert"],
  ["Статус", "вкл", "откл"],
])("honours %s", (...cells) => expect(withColumn(...cells).order).toEqual([0]));

test("brackets may say which cost it is", () => {
  const { metering } = withColumn("cost (protection),cost (attack)", "5,2", "1,1");
  expect([metering.protectionCost[0], metering.cost[0]]).toEqual([5, 2]);
});

test.each([toCsv, (report) => toJson({ solveMs: 1 }, "meters", report)])("results open again", (write) => {
  const { metering, order } = withColumn("cost,protected,protection_cost", "1.234,yes,3", "2,no,inf");
  const results = { index: Infinity, lowerBound: 2, status: "exact", angles: { 1: 1 }, reachMw: 3, redundancy: 0.5 };
  const again = read(write(withColumns(meterReport(grid, metering, order), Object.keys(results), () => results)));
  expect(again).toEqual({ metering, order, notices: ["The earlier results in the table are worked out afresh."] });
});
