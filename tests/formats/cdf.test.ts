import { expect, test } from "vitest";
import { looksLikeCdf, readCdf } from "../../src/formats/cdf";
import { readMatpower } from "../../src/formats/matpower/matpower";
import { decodeText } from "../../src/formats/text";
import type { BuiltGrid } from "../../src/grid/build";
import { InputError } from "../../src/grid/errors";
import { mutate } from "../support/mutate";
import { noShared, readShared } from "../support/shared";
import { linesOf, zeroInjectionOf } from "./raw/cases";

const FULL = ` 01/02/03 HARBOUR BOARD         50.0  2003 W A made-up grid
BUS DATA FOLLOWS                             9 ITEMS
   1 North 1 1 1   1  1  3 1.040    0.0      0.0      0.0     80.0    10.0   132.0  1.040    50.0   -50.0   0.0    0.0        0
   2 South Quay    1  1  0 1.010  -2.50     60.0     10.0      0.0     0.0   132.0  0.0       0.0     0.0   0.02   0.1        0
  30 Dock     1.0  1  1  0 1.000  -3.00      0.0      0.0      0.0     0.0    33.0  0.0       0.0     0.0   0.0    0.2        0
4000 Pier          1  1  1 0.990  -4.00      0.0      5.0      0.0     0.0    33.0  0.0       0.0     0.0   0.0    0.0        0
-999
BRANCH DATA FOLLOWS                          2 ITEMS
   1    2  1  1 1 0  0.01000   0.05000     0.0200   120     0     0    0 0  0.0       0.0 0.0    0.0     0.0    0.0   0.0
   2    1  1  1 1 0  0.01000   0.06000     0.0200   120     0     0    0 0  0.0       0.0 0.0    0.0     0.0    0.0   0.0
   2   30  1  1 0 4  0.0       0.20000     0.0       60     0     0    0 0  0.975   -11.5 0.90001.10000 .00400  0.0   0.0
  30 4000  1  1 3 0  0.0      -0.10000     0.0        0     0     0    0 0  0.0       0.0 0.0    0.0     0.0    0.0   0.0
-999
END OF DATA
`;
const read = (text: string) => readCdf(text, "cases/harbour.cdf");

test("goes by the bus heading", () => {
  expect([FULL, `TAPE\n${FULL}`, "1, 2, 0.1", "% BUS DATA FOLLOWS"].map(looksLikeCdf)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("reads buses and branches, whatever the headings count", () => {
  const built = read(FULL);
  expect(built.grid).toMatchObject({ name: "harbour", baseMva: 50 });
  expect(built.grid.buses).toMatchObject([
    { id: 1, name: "North 1 1 1", reference: true, generation: 80 },
    { id: 2, name: "South Quay", load: 60, shunt: 1, generator: false },
    { id: 30 },
    { id: 4000 },
  ]);
  expect(zeroInjectionOf(built)).toEqual([30]);
  expect(linesOf(built)).toMatchObject([
    { from: 1, to: 2, circuit: "1", x: 0.05, tap: 1, rating: 120 },
    { from: 2, to: 1, circuit: "2", x: 0.06 },
    { circuit: "1", tap: 0.975, shift: -11.5 },
    { circuit: "3", x: -0.1 },
  ]);
  expect(built.notices).toEqual([expect.stringMatching(/repeats a circuit number: 2–1/)]);
});

const numbersOf = (built: BuiltGrid) => [
  built.grid.baseMva,
  built.grid.buses.map((bus) => ({ ...bus, name: "" })),
  built.grid.lines,
];

test.each<[string, (text: string) => string]>([
  ["a TAPE line", (text) => `TAPE\n${text}`],
  ["single spaces", (text) => text.replace(/ +/g, " ")],
  ["no-break spaces", (text) => text.replaceAll(" ", "\u00a0")],
  ["tabs", (text) => text.replace(/ {2,}/g, "\t")],
  ["blanks for zeros", (text) => text.replace(/(?<= )0(\.0)?(?= |$)/gm, (zero) => " ".repeat(zero.length))],
  ["fields that touch", (text) => text.replace("   80.0    10.0 ", "80.0000010.00000")],
  ...[1, 2, 3, 5, 8].flatMap((by): [string, (text: string) => string][] => [
    [`an indent of ${by}`, (text) => text.replace(/^/gm, " ".repeat(by))],
    [`a slip of ${by} columns`, (text) => text.replace(/^([ \d]{4} .{14})(?= +\d)/gm, `$1${" ".repeat(by)}`)],
  ]),
])("reads the same with %s", (_, change) => expect(numbersOf(read(change(FULL)))).toEqual(numbersOf(read(FULL))));

const withCard = (start: string, card: string) => read(FULL.replace(new RegExp(`^${start}.*`, "m"), card));
const BLANKS = `  1  1  0 1.010  -2.50     60.0      10.0     0.0     0.0   132.0${" ".repeat(27)}0.04    0.1`;

test.each([0, 1, 4])("finds the shunt after blank fields, with a slip of %i columns", (slip) => {
  const { grid } = withCard("   2 South", `   2 South Quay  ${" ".repeat(slip)}${BLANKS}`);
  expect(grid.buses[1]).toMatchObject({ load: 60, shunt: 2 });
});

test.each([
  ["   2 South", `2 South${BLANKS.replace(/ +/g, " ")}`],
  ["   2   30", "2 30 1 1 0 4 0.0 0.2 0.0 0.975 -11.5"],
])("refuses a card whose blank fields cannot be placed (%#)", (start, card) => {
  expect(() => withCard(start, card)).toThrow("check its columns");
});

test("assumes 100 MVA when there is no title", () => {
  const built = read(FULL.slice(FULL.indexOf("BUS DATA")));
  expect([built.grid.baseMva, built.notices[0]]).toEqual([100, expect.stringContaining("100 MVA")]);
});

test("refuses a file cut anywhere before the branches end", () => {
  for (let length = 0; length < FULL.lastIndexOf("-999") + 4; length++) {
    expect(() => read(FULL.slice(0, length))).toThrow(/^line \d+: the file is truncated/);
  }
});

test.each([
  ["60.0", "6o.0", /line 4: cannot read a bus/],
  ["1  1  1 0.990", "1  1  7 0.990", /line 6: bus 4000 has type 7/],
  ["0.06000", "0,06000", /line 10: cannot read a branch/],
  ["  30 4000", "  30 4001", /line 12: .*bus 4001/],
  ["-999\nEND", "END", /line 13: the branch data has no closing -999/],
])("refuses %j changed to %j", (from, to, message) => expect(() => read(FULL.replace(from, to))).toThrow(message));

test("gives a grid or an InputError when damaged", () => {
  for (let seed = 0; seed < 1500; seed++) {
    try {
      read(decodeText(mutate(Buffer.from(FULL), seed, ["\n-999\n", "BUS DATA FOLLOWS"])));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
});

test.skipIf(noShared).each([14, 118])("ieee%icdf.txt has the lines of the MATPOWER case", (size) => {
  const summary = (built: BuiltGrid) =>
    linesOf(built).map(({ from, to, circuit, x, tap }) => [from, to, circuit, x, tap].join(" "));
  const matpower = readMatpower(decodeText(readShared(`cases/pglib_opf_case${size}_ieee.m`)), "case.m");
  expect(summary(read(decodeText(readShared(`formats/ieee${size}cdf.txt`))))).toEqual(summary(matpower));
});
