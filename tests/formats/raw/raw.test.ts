import { describe, expect, test } from "vitest";
import { looksLikeRaw, readRaw } from "../../../src/formats/raw/raw";
import { Row } from "../../../src/formats/raw/rows";
import { decodeText } from "../../../src/formats/text";
import { InputError } from "../../../src/grid/errors";
import { susceptance } from "../../../src/grid/grid";
import { mutate } from "../../support/mutate";
import { noShared, readShared } from "../../support/shared";
import { linesOf, sample, zeroInjectionOf } from "./cases";

const read = (text: string) => readRaw(text, "cases/harbour.raw");
const REVISIONS = [30, 33, 35];
const withoutComments = (text: string) => text.replace(/^( *0) \/.*$/gm, "$1");

test.each([
  ["1,'A, B/C',2 / it's a comment", ["1", "A, B/C", "2"]],
  ["1,'O'HARE','KINGS' LYNN ',2", ["1", "O'HARE", "KINGS' LYNN", "2"]],
  [`1 "A 'B'" 'it''s'\t'' 2`, ["1", "A 'B'", "it's", "", "2"]],
  ["1 , ,,'JONES'', 2", ["1", "", "", "JONES'", "2"]],
])("splits %s", (text, fields) => expect(new Row(text, 1).fields).toEqual(fields));

describe("looksLikeRaw", () => {
  test.each(REVISIONS)("knows revision %i", (revision) => expect(looksLikeRaw(sample(revision))).toBe(true));

  test("knows a header with every field omitted", () => expect(looksLikeRaw(",,\n\n\n1,,,\n0\n0\nQ")).toBe(true));

  test.each([
    "",
    "1, 2, 0.1\n2, 3, 0.1\n",
    "0, 1, 0.1\n0, 2, 0.1\n1, 2, 0.1\n0, 3, 0.2\n",
    "0 1 33\n1 2 30\n2 3 35\n0 3 31\n",
    "from,to,x\n1,2,0.1\n",
    '{ "bus": [0, 100, 33] }',
    "function mpc = case2\nmpc.baseMVA = 100;\n",
  ])("passes over %j", (text) => expect(looksLikeRaw(text)).toBe(false));
});

describe("revision 33", () => {
  const built = read(sample(33));

  test("reads buses, with loads at the solved voltage and the shunts of lines", () => {
    expect(built.grid.name).toBe("harbour");
    expect(built.grid.buses.slice(0, 3)).toMatchObject([
      { name: "O'HARE, N/S", reference: true, generation: 150 },
      { name: "KINGS' LYNN", load: expect.closeTo(50 + 11 + 121), shunt: 3 },
      { generation: 35, generator: true },
    ]);
    expect(zeroInjectionOf(built)).toEqual([5, 7, 11]);
  });

  test("lists lines, then two-winding transformers, then the legs of stars", () => {
    expect(linesOf(built)).toMatchObject([
      { from: 1, to: 2, circuit: "A", x: 0.02, rating: 900 },
      { from: 3, to: 5, x: 0.05 },
      { from: 5, to: 7 },
      { from: 7, to: 8, circuit: "1", x: 0.03 },
      { from: 1, to: 5, circuit: "T2", x: 0.088, tap: 1.05, rating: 200 },
      { from: 2, to: 11, circuit: "T3", x: 0.02, tap: 1.05 },
      { from: 3, to: 11, x: 0.08 },
      { from: 4, to: 11, x: 0.22, shift: 30, rating: 60 },
    ]);
    expect(built.notices.join(" ")).toMatch(/isolated bus: 6.*5–99.*star bus.*correction table.*1 DC line/);
  });

  test("takes extended names for bus numbers", () => {
    const named = sample(33).replace(" 3,  5,", "'QUAY        132.00','-DOCK 132',");
    expect(read(named).grid).toEqual(built.grid);
    expect(() => read(named.replace("QUAY        132.00", "QUAY"))).toThrow(/line 25: several buses/);
  });
});

test("reads revision 35, with switching devices, complex corrections and coordinates", () => {
  const built = read(sample(35));
  expect(built.grid.buses).toMatchObject([{ generation: 52 }, {}, { load: 60, generation: 8 }, {}, {}]);
  expect(linesOf(built)).toMatchObject([
    { from: 1, to: 2, rating: 900 },
    { from: 3, to: 4, circuit: "@1", x: 0.0002, rating: 300 },
    { from: 4, to: 5, x: 0.0001 },
    { from: 2, to: 3, x: 0.155, shift: 25 },
  ]);
  expect(built.grid.openLines).toHaveLength(2);
  expect(zeroInjectionOf(built)).toEqual([4]);
  const [northX, northY, southX, southY, unknown] = built.positions!;
  expect([northX, southX, northY < southY, unknown]).toEqual([1, 0.5, true, NaN]);
});

test("reads revision 30, with shunts in the bus records and its own order of sections", () => {
  const built = read(sample(30));
  expect(built.grid.buses[1]).toMatchObject({ name: "SOUTH 2", load: 49, shunt: 3 });
  expect(linesOf(built).map((line) => line.x)).toEqual([0.02, 0.03, 0.2]);
  expect(zeroInjectionOf(built)).toEqual([3]);
});

describe.each(REVISIONS)("the sample of revision %i", (revision) => {
  const text = sample(revision);

  test("reads the same without its revision, comments or Q, and double-spaced", () => {
    const unnumbered = text.replace(new RegExp(`,? ${revision}\\b.*`), "");
    const spaced = text.replace(/\n(?= ?\d(?! of))/g, "\n\n");
    for (const other of [unnumbered, withoutComments(unnumbered), text.replace(/Q\n$/, ""), spaced]) {
      expect(looksLikeRaw(other)).toBe(true);
      expect(read(other).grid).toEqual(read(text).grid);
    }
    expect(read(unnumbered).notices).toContain(`The file gives no revision, so it was read as revision ${revision}.`);
  });

  test("is refused if cut anywhere before the transformers end", () => {
    const end = revision === 30 ? text.indexOf("1.0 0.0\n0") + 8 : text.indexOf("0 / END OF TRANSFORMER");
    for (let length = text.indexOf("\n", 50); length <= end; length++) {
      expect(() => read(text.slice(0, length))).toThrow(/^line \d+: the file is truncated/);
    }
  });

  test("gives a grid or an InputError when damaged", () => {
    for (let seed = 0; seed < 1000; seed++) {
      try {
        const damaged = decodeText(mutate(Buffer.from(text), seed, ["\n0\n", "\nQ\n", "@!", "1e-320", "1e308"]));
        looksLikeRaw(damaged);
        read(damaged);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  });
});

test("vouches for no zero injection when the DC data is cut", () => {
  const built = read(sample(33).split(" 8, 2, 20.0")[0]);
  expect(zeroInjectionOf(built)).toEqual([11]);
  expect(built.notices.join(" ")).toMatch(/missing or unusable: 1.*truncated.*no bus counts as zero-injection/);
});

test.each([
  ["0, 100.00, 33", "1, 100.00, 33", /line 1: this is a change case/],
  ["0, 100.00, 33", "0, 100.00, 36", /line 1: this is RAW revision 36/],
  ["132.0,2", "132.0,7", /line 6: the bus type \(field 4\) is 7/],
  ["'DOCK        '", "'DOCK", /line 8: a quote is not closed/],
  [" 4,'1 ',1", " 44,'1 ',1", /line 14: a load is at bus 44/],
  ["5.0D-2", "five", /line 25: X \(field 5\) is "five"/],
  [" 7,  8,", " 7,  9,", /line 27: a branch is at bus 9/],
  [" 132.0, 132.0\n", "", /line 38: the transformer data ends in the middle of a record/],
])("refuses %j changed to %j", (from, to, message) => {
  expect(() => read(sample(33).replace(from, to))).toThrow(message);
});

test("reports progress", () => {
  const buses = Array.from({ length: 50_000 }, (_, at) => `${at + 1},'B',1,1\n`).join("");
  const seen: number[] = [];
  readRaw(`0,100,33\n\n\n${buses}0\nQ`, "many.raw", (fraction) => seen.push(fraction));
  expect(seen.length).toBeGreaterThan(3);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBe(1);
});

test.skipIf(noShared).each([
  ["case14.raw", "case14.raw"],
  ["case14_v34.raw", "case14.raw"],
  ["case14_v35.raw", "case14.raw"],
  ["case73.raw", "case73.raw"],
  ["three_winding_test.raw", "three_winding_test.raw"],
])("%s has MATPOWER's lines, and its flows balance at the buses", (file, reference) => {
  const built = read(decodeText(readShared(`formats/${file}`)));
  const rows = decodeText(readShared(`reference/flows/${reference}.csv`))
    .trim()
    .split("\n")
    .slice(1);
  const expected = rows.map((row) => row.split(",").map(Number));
  expect(linesOf(built).map((line) => [line.from, line.to, susceptance(line)])).toEqual(
    expected.map(([from, to, b]) => [from, to, expect.closeTo(b, 6)]),
  );
  for (const { id, generation, load, shunt } of built.grid.buses.filter((bus) => !bus.reference)) {
    const out = expected.reduce((sum, [from, to, , flow]) => sum + (from === id ? flow : to === id ? -flow : 0), 0);
    expect(generation - load - shunt).toBeCloseTo(out, 5);
  }
  expect(built.notices.join(" ")).not.toContain("correction");
});
