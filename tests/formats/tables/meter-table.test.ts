import { expect, test } from "vitest";
import { meterReport, toCsv } from "../../../src/formats/report";
import { findMeterTable } from "../../../src/formats/tables/meter-header";
import { readMeterTable } from "../../../src/formats/tables/meter-table";
import { sheetsOfText } from "../../../src/formats/tables/sheet";
import { buildGrid } from "../../../src/grid/build";
import { PRESENT, PROTECTED, presentMeters, uniformMetering, withMeters } from "../../../src/grid/meters";

const { grid } = buildGrid({
  name: "Test",
  buses: [{ id: 1, name: "North" }, { id: 2 }, { id: 1354 }],
  branches: [
    { from: 1, to: 2 },
    { from: 2, to: 1 },
    { from: 2, to: 1354, circuit: "=A" },
    { from: 1, to: 1354, inService: false },
  ],
});
const read = (text) => readMeterTable(findMeterTable(sheetsOfText(text)), grid);
const summary = ({ metering, order }) => order.map((meter) => [meter, metering.state[meter], metering.cost[meter]]);

test.each([
  "type,bus,to_bus,circuit,cost,protected\nflow,1,2,2,1.5,no\nflow,1354,2,,,yes\ninjection,1,,,2,",
  "Metering plan\n\nMeter Type;From Bus;To-Bus;CKT;Attack cost (€);Protected?\nFLOW;1;2;2,0;1,5;N\n;;;;;\nFlow;1.354;2;;1;TRUE\nInj;North;-;;2;0\n",
  'sep=,\nnote,cost,kind,from,to,circuit,secure\n"a, b","1,5",P flow,1,2,02,\n,1,line,"1,354",2,=a,x\n# spare\n,2.0,bus,Bus 1,,,no',
  "type\tbus\tto bus\tcircuit\tcost\tprotected\tindex\nflow\t1\t2\t2\t1,5\tno\t3\nflow\t1354\t2\t\t1\tyes\tinf\ninjection\t1\t\t\t2\tno\t4",
])("reads %j", (text) => {
  expect(summary(read(text))).toEqual([
    [3, PRESENT, 1.5],
    [5, PROTECTED, 1],
    [6, PRESENT, 2],
  ]);
});

test.each([
  ["flow,1,9", 'row 3: Test has no bus "9"'],
  ["flow,1,2", "row 3: there are 2 lines between buses 1 and 2. Say which circuit: 1 and 2"],
  ["flow,1,2,3", 'row 3: there is no circuit "3" between buses 1 and 2, only 1 and 2'],
  ["flow,1,1354", "row 3: that line between buses 1 and 1354 is out of service"],
  ["injection,2", "row 3: injection 2 is already listed in row 2"],
  ["injection,1,2", "row 3: an injection meter has no to_bus"],
  ["water flow,2,1354", 'row 3: type is "water flow"'],
  ["injection,1,,,n/a", 'row 3: cost is "n/a"'],
  ["injection,1,,,-1", 'row 3: cost is "-1"'],
  ['injection,1,,,"1,500"', 'row 3: "1,500" could be read in two ways'],
  ["injection,1,,,1,maybe", 'row 3: protected is "maybe"'],
  ["injection,1,,,1,5,no", "row 3: there are 7 cells, but the header has 6"],
  ['injection,"1', "row 3: a quoted cell is not closed"],
])("refuses %s", (row, message) => {
  expect(() => read(`type,bus,to_bus,circuit,cost,protected\ninjection,2\n${row}`)).toThrow(message);
});

test("a table that Blindspot writes reads back, and holds no formula", () => {
  const metering = withMeters(uniformMetering(grid, PRESENT), [1, 4], {
    state: PROTECTED,
    cost: 1.234,
    protectionCost: Infinity,
  });
  const csv = toCsv(meterReport(grid, metering, presentMeters(metering.state)));
  expect(csv).toContain(",'=A,");
  expect(read(csv).metering).toEqual(metering);
});
