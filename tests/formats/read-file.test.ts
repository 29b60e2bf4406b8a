import { gzipSync, strToU8 } from "fflate";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { readFile } from "../../src/formats/read-file";
import { readCoordinates } from "../../src/formats/tables/coordinates";
import { readMeterTable } from "../../src/formats/tables/meter-table";
import { ieee14 } from "../../src/grid/ieee14";
import { placeOf } from "../../src/grid/numbering";
import { fuzz } from "../support/fuzz";
import { fullyMetered, sharedFiles, sharedGrid } from "../support/reference";
import { noShared } from "../support/shared";

const read = (text) => readFile(strToU8(text), "sample.txt");
const linesOf = ({ grid }) => grid.lines.map(({ from, to, x }) => [grid.buses[from].id, grid.buses[to].id, x]);

test.each([
  "1,2,0.5\n2,30\n",
  "# from to x\n1 2 0.5\n\n2   30\n",
  "1;2;0,5\r\n2;30;\r\n",
  "1\t2\t0,5\n2\t30",
  "1, 2, 0.5\n2, 30",
  "Lines\nType,From Bus,To Bus,R,X (p.u.),Status\nline,1,2,9,0.5,1\ntrafo,2,30,9,,yes\nline,1,30,1,1,0",
  "from_bus,to_bus,susceptance_pu,flow_mw\n1,2,2,0\n2,30,1,0",
])("reads the branch list %j", (text) => {
  expect(linesOf(read(text))).toEqual([
    [1, 2, 0.5],
    [2, 30, 1],
  ]);
});

test("a branch list may name its buses, and be gzipped", () => {
  const { grid } = readFile(gzipSync(strToU8("source,target\nOslo,Bergen\nBergen,Bodø")), "norway.csv.gz");
  expect([grid.name, ...grid.buses.map(({ id, name }) => `${id} ${name}`)]).toEqual([
    "norway",
    "1 Oslo",
    "2 Bergen",
    "3 Bodø",
  ]);
});

test("coordinates have north up, and may leave buses out", () => {
  const { positions, notices } = readCoordinates(read("Bus;Lat;Lon\n2;61;10\n1;59,0;-4\n99;0;0").table, ieee14().grid);
  expect([...positions.slice(0, 5)]).toEqual([expect.closeTo(-2), -59, expect.closeTo(5), -61, NaN]);
  expect(notices.join(" ")).toMatch(/12 other buses.*1 unknown bus: "99" \(row 4\)/);
});

test.each([
  ["", "the file is empty"],
  [" \n\n", "the file is empty"],
  ["Dear colleague,\nhere is the grid.", "not recognised"],
  ["<!DOCTYPE html><html>", "web page"],
  ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"],
  ['{"a": 1}', "neither a pandapower network nor"],
  ['{"format": "blindspot-scenario", "ver', "cut off"],
  ['{\n"a": 1,,\n"b": 2}', "line 2: this is not valid JSON"],
  ["1,2,0.01,0.1\n", "row 1: with more than three columns"],
  ["from,to,x\n1,2,big", 'row 2: x is "big"'],
  ["1,2\n3,four", 'row 2: expected a bus, but found "four"'],
])("refuses %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([
  "type,bus,to_bus,circuit,cost,protected\nflow,1,2,1,1.5,no\ninjection,3,,,2,yes\n",
  "from,to,x,circuit,status\n1,2,0.1,A,1\n2,3,0.2,B,0\n",
  "bus,x,y\n1,0.5,2\n2,3,4\n",
  String(readFileSync(new URL("../release/samples/page/awkward.scenario.json", import.meta.url))),
])("damaged copies of sample %# give only messages", (text) => {
  const { grid } = ieee14();
  const readWhole = (bytes) => {
    const { kind, table } = readFile(bytes, "sample");
    if (table) (kind === "meters" ? readMeterTable : readCoordinates)(table, grid);
  };
  expect(() => fuzz(strToU8(text), readWhole, { runs: 1500 })).not.toThrow();
});

describe.skipIf(noShared)("the public samples", () => {
  test.each(sharedFiles("formats").filter((name) => !name.includes("boundary")))("%s opens", (name) => {
    expect(sharedGrid(`formats/${name}`).lines.length).toBeGreaterThan(1);
  });
});

describe.skipIf(noShared)("every format gives the same indices", () => {
  /** By the buses' ranks, since pandapower numbers them from 0. */
  function indicesOf(grid) {
    const { index } = cutBounds(fullyMetered(grid));
    const ids = grid.buses.map((bus) => bus.id).sort((a, b) => a - b);
    const rank = (bus) => ids.indexOf(grid.buses[bus]?.id);
    return Array.from(
      index,
      (value, meter) => `${rank(placeOf(grid, meter).bus)} ${rank(placeOf(grid, meter).toBus)} ${value}`,
    ).sort();
  }
  test.each(["case14.m", "case14.raw", "case14_v34.raw", "case14_v35.raw", "ieee14cdf.txt"])("%s", (file) => {
    expect(indicesOf(sharedGrid(`formats/${file}`))).toEqual(indicesOf(ieee14().grid));
  });
  test.each(["case118.m", "ieee118cdf.txt", "pandapower_case118.json"])("%s", (file) => {
    expect(indicesOf(sharedGrid(`formats/${file}`))).toEqual(indicesOf(sharedGrid("cases/pglib_opf_case118_ieee.m")));
  });
});
