import { describe, expect, test } from "vitest";
import { powerFlow } from "../../../src/analysis/estimation/power-flow";
import { buildGrid } from "../../../src/grid/build";
import { ieee14 } from "../../../src/grid/ieee14";
import { susceptance } from "../../../src/grid/grid";
import { parseCsv, sharedFiles, sharedGrid } from "../../support/reference";
import { noShared, readShared } from "../../support/shared";

const flowsOf = (buses, lines) =>
  powerFlow(buildGrid({ name: "", buses, branches: lines.map(([from, to, x]) => ({ from, to, x })) }).grid);

test("a series capacitor that cancels its line leaves a zero pivot, and still solves", () => {
  const buses = [{ id: 1, reference: true }, { id: 2 }, { id: 3 }, { id: 4, load: 10 }, { id: 5 }];
  const { flows } = flowsOf(buses, [
    [1, 3, 1],
    [3, 2, 0.5],
    [2, 4, -0.5],
    [3, 5, 1],
    [5, 4, 1],
    [1, 5, 1],
    [3, 4, 1],
  ]);
  expect([flows[1], flows[6]]).toEqual([expect.closeTo(10 - flows[4], 8), expect.closeTo(0, 8)]);
});

test("each island has a reference bus, and a flow without a solution says so", () => {
  const buses = [
    { id: 1, load: 5 },
    { id: 2, generation: 1 },
    { id: 3, reference: true },
    { id: 4, load: 7 },
  ];
  const { flows, notices } = flowsOf(buses, [
    [1, 2, 1],
    [3, 4, 1],
  ]);
  expect([...flows, ...notices]).toEqual([
    expect.closeTo(-5),
    expect.closeTo(7),
    expect.stringContaining("1 island without one: 2"),
  ]);
  expect(() =>
    flowsOf(buses, [
      [3, 4, 1],
      [3, 4, -1],
    ]),
  ).toThrow("reactances cancel near bus 4");
});

describe.skipIf(noShared)("MATPOWER's flows", () => {
  function expectFlows(grid, file) {
    const { flows } = powerFlow(grid);
    const near = (text) => expect.toSatisfy((value) => Math.abs(value - text) <= 1e-7 * Math.abs(text) + 1e-8);
    expect(
      grid.lines.map((line, at) => [grid.buses[line.from].id, grid.buses[line.to].id, susceptance(line), flows[at]]),
    ).toEqual(
      parseCsv(readShared(`reference/flows/${file}`)).map((row) => [
        +row.from_bus,
        +row.to_bus,
        near(row.susceptance_pu),
        near(row.flow_mw),
      ]),
    );
  }
  test.each(sharedFiles("reference/flows"))("%s", (file) => {
    const source = file.replace(".csv", "");
    expectFlows(sharedGrid(`${sharedFiles("cases").includes(source) ? "cases" : "formats"}/${source}`), file);
  });
  test("the built-in IEEE 14", () => expectFlows(ieee14().grid, "case14.m.csv"));
});
