import { describe, expect, test } from "vitest";
import { powerFlow } from "../../src/analysis/estimation/power-flow";
import { readFile } from "../../src/formats/read-file";
import { scenarioJson } from "../../src/formats/scenario/write";
import { scenarioOf } from "../../src/grid/scenario";
import { zeroInjectionOf } from "./raw/cases";

const read = (text) => readFile(Buffer.from(text), "path");

// The same path 1–2–3 in each format. Bus 1 is a reference at 2°, and bus 3 a second one if it has an angle.
const matpower = ({ load = 30, angle, more = "" }) => `mpc.baseMVA = 100;
mpc.bus = [1 3 0 0 0 0 1 1 2; 2 1 0 0 0 0 1 1 7; 3 ${angle ? 3 : 1} ${load} 0 0 0 1 1 ${angle ?? 0}];
mpc.gen = [1 0 0 0 0 1 100 1; 3 0 0 0 0 1 100 ${angle ? 1 : 0}];
mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1; 2 3 0 0.1 0 0 0 0 0 0 1];
${more}`;
const rawOf =
  (revision) =>
  ({ load = 30, angle }) => {
    const area = revision === 30 ? "0,0,1,1" : "1,1,1";
    return `0, 100, ${revision}\n\n\n1,'A',110,3,${area},1.0,2\n2,'B',110,1,${area},1.0,7
3,'C',110,${angle ? 3 : 1},${area},1.0,${angle ?? 0}\n0\n3,'1',1,1,1,${load}\n0
${revision === 30 ? "" : "0\n"}1,'1',0\n0\n1,2,'1',0,0.1\n2,3,'1',0,0.1\n0\n0\nQ`;
  };
const cdf = ({ load = 30, angle }) => `BUS DATA FOLLOWS
1 A 1 1 3 1.0 2.0 0.0 0.0 0.0 0.0
2 B 1 1 0 1.0 7.0 0.0 0.0 0.0 0.0
3 C 1 1 ${angle ? 3 : 0} 1.0 ${angle ?? 0} ${load} 0.0 0.0 0.0
-999\nBRANCH DATA FOLLOWS\n1 2 1 1 1 0 0.0 0.1\n2 3 1 1 1 0 0.0 0.1\n-999`;

describe.each(Object.entries({ matpower, raw30: rawOf(30), raw33: rawOf(33), cdf }))("%s", (_, write) => {
  test("a file with no loads shows no zero injection", () => {
    expect(zeroInjectionOf(read(write({})))).toEqual([2]);
    const empty = read(write({ load: 0 }));
    expect(zeroInjectionOf(empty)).toEqual([]);
    expect(empty.notices).toContain("The file has no loads, so no bus counts as zero-injection.");
  });

  test("two reference buses keep their angles, also in a scenario", () => {
    const { grid } = read(write({ angle: -7 }));
    const reopened = read(scenarioJson(scenarioOf(grid, new Float64Array(6)), "none")).scenario.grid;
    // 9° across 0.2 p.u.
    for (const one of [grid, reopened]) expect(powerFlow(one).flows[0]).toBeCloseTo(25 * Math.PI, 9);
  });
});

test.each([
  ["an empty gen matrix", matpower({ more: "mpc.gen = [];" }), []],
  ["storage", matpower({ more: "mpc.storage = [2 5 0];" }), []],
  ["an empty storage matrix", matpower({ more: "mpc.storage = [];" }), [2]],
])("zero injection with %s", (_, text, expected) => expect(zeroInjectionOf(read(text))).toEqual(expected));

test("an unknown angle matters only among several references", () => {
  for (const more of ["mpc.bus(1, 9) = guess(1);", "mpc.bus(1, 9) = NaN;"]) {
    expect(read(matpower({ more })).grid.buses[0].reference).toBe(true);
    expect(() => read(matpower({ angle: 1, more }))).toThrow(/guess|angle of reference bus 1/);
  }
});

test.each([
  ["the type before the name", "1,3,0,0,0,0,1,1.0,0,'A',110,1\n2,1,9,2,0,0,1,1.0,0,'B',110,1\n0\n0\n0\n0"],
  ["no names", "1,3,0,0,0,0,1,1.0,0\n2,1,9,2,0,0,1,1.0,0\n0\n0\n0\n0"],
  [
    "ratios in the branches",
    "1,'A',110,3,0,0,1,1,1.0,0\n2,'B',110,1,0,0,1,1,1.0,0\n0\n2,'1',1,1,1,9\n0\n1,'1',9,0,9,-9,1\n0\n" +
      "1,2,'1',0,0.1,0,0,0,0,1.05,0,0,0,0,0,1\n0\n0\nQ",
  ],
])("an early RAW layout with %s is refused by name", (_, records) => {
  expect(() => read(`0 100.0\nold\ncase\n${records}`)).toThrow("revision before 30");
});
