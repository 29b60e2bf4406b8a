import { expect, test } from "vitest";
import { readRaw } from "../../../src/formats/raw/raw";
import { TINY_REACTANCE } from "../../../src/grid/build";
import { susceptance } from "../../../src/grid/grid";
import { linesOf } from "./cases";

/** Bus 4 has no base voltage. */
function read(record: string[], revision = 33, tables = "") {
  const buses = "1,'A',400,3\n2,'B',100\n3,'C',20\n4,'D'";
  const text = `0,100,${revision}\n\n\n${buses}\n0\n0\n0\n0\n0\n${record.join("\n")}\n0\n0\n0\n0\n${tables}\n0\nQ`;
  return linesOf(readRaw(text, "a.raw"));
}

// Each gives ratios of 1.05, 0.96 and 1.
const RATIOS = [
  [1, ["1.05,420", "0.96,0", "1,21"]],
  [2, ["420,380", "96,0", ",21"]],
  [3, ["1,420", "0.96,0", "0.8,25"]],
] as const;
// Each gives reactances of 0.08, 0.2 and 0.16 on 100 MVA.
const IMPEDANCES = [
  [1, "0.06,0.08,50, 0,0.2,50, 0,0.16,50"],
  [2, "0.03,0.04,50, 0,0.2,, 0,0.04,25"],
  [3, "1.5e6,0.05,50, 0,0.2,100, 0.75e6,0.05,25"],
] as const;
const CODES = RATIOS.flatMap(([cw, windings]) => IMPEDANCES.map(([cz, pairs]) => ({ cw, cz, windings, pairs })));

test.each(CODES)("converts CW = $cw and CZ = $cz", ({ cw, cz, windings, pairs }) => {
  const [line] = read([`1,2,0,'1',${cw},${cz}`, pairs, ...windings.slice(0, 2)]);
  expect(line.tap).toBeCloseTo(1.05 / 0.96, 10);
  expect(susceptance(line)).toBeCloseTo(1 / (0.08 * 1.05 * 0.96), 9);
  expect(read([`1,2,3,'1',${cw},${cz}`, pairs, ...windings])).toMatchObject([
    { from: 1, to: 11, x: 0.02, tap: 1.05 },
    { from: 2, to: 11, x: 0.06, tap: 0.96 },
    { from: 3, to: 11, x: 0.14, tap: 1 },
  ]);
});

test.each([
  [0, []],
  [1, [1, 2, 3]],
  [2, [1, 3]],
  [3, [1, 2]],
  [4, [2, 3]],
])("STAT = %i leaves the windings at %j", (status, buses) => {
  expect(read([`1,2,3,,,,,,,,,${status}`, IMPEDANCES[0][1], "1", "1", "1"]).map((line) => line.from)).toEqual(buses);
});

test("finds a leg of zero through rounding noise", () => {
  expect(read(["1,2,3", "0,0.1,,0,0.3,,0,0.2", "1", "1", "1"])[0].x).toBe(TINY_REACTANCE);
});

test("takes a blank line for a winding of defaults", () => {
  expect(read(["1,2", ",0.1", "", ""])).toMatchObject([{ x: 0.1, tap: 1 }]);
});

test("needs a base voltage only to convert from kV", () => {
  expect(read(["1,4,0,'1',3,2", "0,0.1,50", "1.1,0", "1,0"])).toMatchObject([{ x: 0.2, tap: 1.1 }]);
  expect(() => read(["1,4,0,'1',2", "0,0.1", "400", "20"])).toThrow(/line 16: .* bus 4 has no base voltage/);
});

test("refuses a load loss beyond the impedance", () => {
  expect(() => read(["1,2,0,'1',1,3", "9e6,0.05,100", "1", "1"])).toThrow(/line 14: the load loss/);
});

test.each([
  [0, [0.04, 0.06, 0.14]],
  [1, [0.06, 0.1, 0.1]],
])("applies a correction where ZCOD = %i says, in revision 34", (code, legs) => {
  const winding = `1,0,0,${"0,".repeat(12)}0,0,1.1,0.9,1.1,0.9,33,7`;
  const record = [`1,2,3,'1'${",".repeat(18)}${code}`, IMPEDANCES[0][1], winding, "1", "1"];
  expect(read(record, 34, "7, 0.8,3,0, 0.9,2,0, 0,0,0").map((line) => line.x)).toEqual(legs);
});
