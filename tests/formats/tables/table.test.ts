import { expect, test } from "vitest";
import { readCoordinates } from "../../../src/formats/tables/coordinates";
import { costsOf, linesOf, metersIn, open, ring } from "./support";

test.each([
  "From Bus  To Bus  R    X\n1         2       0.9  0.5\n2         3       0.8  0.25",
  "From Bus To Bus R X (p.u.)\n1 2 0.9 0.5\n2 3 0.8 0.25",
  "From  To  Line rating  X\n1 2 90 0.5\n2 3 80 0.25",
  "From  To  R    X\n1     2        0.5\n2     3   0.8  0.25",
  "From Bus  To Bus    X\nNew York  San Jose  0.5\nSan Jose  El Paso   0.25",
  "% fbus tbus r x b\n1 2 9 0.5 0\n2 3 9 0.25 0",
  "# Links from North to South\n1 2 0.5\n2 3 0.25",
  "# from A to\n1 2 0.5\n2 3 0.25",
  "# Lines, from, here, to, there\n1,2,0.5\n2,3,0.25",
  "# from to\nto from x\n2 1 0.5\n3 2 0.25",
  "Lines from North to South\nfrom to x\n1 2 0.5\n2 3 0.25",
  "#,from,to,x\n7,1,2,0.5\n8,2,3,0.25",
])("lines up %j", (text) => {
  expect(linesOf(open(text))).toBe("1-2: 0.5, 2-3: 0.25");
});

test.each([
  "Type Bus To Attack cost\nflow 11 12 4\nflow 12 13 9",
  "Meter type From bus To bus Protection cost Cost\nflow 11 12 2 4\nflow 12 13 2 9",
  "type  bus  to_bus  circuit  cost\nflow   11      12              4\nflow   12      13  1           9",
  "type  bus  to_bus  cost  angles\nflow   11      12     4  11:1 12:2\nflow   12      13     9  -",
])("lines up the meters %j", (text) => {
  expect(costsOf(metersIn(text))).toBe("flow 11→12: 4, flow 12→13: 9");
});

test.each([
  "from to line rating x\n1 2 90 0.5",
  "type bus to price of attack\nflow 11 12 4",
  "from\tto\tline\trating\tx\n1\t2\t90\t0.5",
  "# from to\n1 2 3",
])("refuses the header of %j", (text) => {
  expect(() => open(text)).toThrow(/row 1: the header ".*" cannot be lined up/);
});

test("names every column and row that it does not use", () => {
  expect(
    open("Survey\nfrom,to,r,x,,susceptance_pu\n1,2,3,4,new,9\n#2,3,3,4\nfrom,to,r,x,,susceptance_pu").notices,
  ).toEqual([
    "Skipped row 1, above the header.",
    "Skipped row 4, marked as a comment.",
    "Skipped row 5, repeating the header.",
    'Did not use 3 columns: "r", column 5 and "susceptance_pu".',
  ]);
  expect(metersIn("rtu,type,bus,sigma\na,injection,11,2").notices).toEqual([
    'Did not use 2 columns: "rtu" and "sigma".',
  ]);
  const { notices } = readCoordinates(open("bus,lat,lon,x,kv\n11,1,2,3,4\n12,,,,4").table, ring);
  expect(notices.join(" ")).toMatch(/without coordinates: row 3.*2 columns: "kv" and "x"/);
});

test("a name is one bus in any case and spacing", () => {
  const content = open("from,to\nMo i Rana,Alta\nALTA,Vik\nVik,mo  i rana");
  expect(linesOf(content)).toBe("1-2: 1, 2-3: 1, 3-1: 1");
  expect(content.notices.join(" ")).toContain('"ALTA" as "Alta"');
});
