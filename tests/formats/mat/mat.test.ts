import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { powerFlow } from "../../../src/analysis/estimation/power-flow";
import { looksLikeMat, readMat } from "../../../src/formats/mat/mat";
import { susceptance } from "../../../src/grid/grid";
import { parseCsv } from "../../support/reference";
import { noShared, readShared } from "../../support/shared";
import { fuzz } from "../../support/fuzz";

const STORAGE = { 2: Uint8Array, 3: Int16Array, 4: Uint16Array, 5: Int32Array, 6: Uint32Array, 9: Float64Array };

/** Writes MAT-files. An array is a function of its name, which only a variable has. */
function writer(little) {
  const pack = (type, values) => {
    const bytes = Buffer.from(STORAGE[type].from(values).buffer);
    const width = STORAGE[type].BYTES_PER_ELEMENT;
    return little || width === 1 ? bytes : bytes[`swap${8 * width}`]();
  };
  const element = (type, bytes) => {
    const tag = pack(6, bytes.length > 0 && bytes.length <= 4 ? [bytes.length * 65_536 + type] : [type, bytes.length]);
    return Buffer.concat([tag, bytes], Math.ceil((tag.length + bytes.length) / 8) * 8);
  };
  const data = (type, values) => element(type, pack(type, values));
  const array =
    (kind, size, ...parts) =>
    (name = "") =>
      element(14, Buffer.concat([data(6, [kind, 0]), data(5, size), element(1, Buffer.from(name)), ...parts]));
  const sizeOf = (rows) => [rows.length, rows[0].length];
  const columnsOf = (rows) => [...rows[0]].map((_, column) => rows.map((row) => row[column]));
  const compress = (bytes) => Buffer.concat([pack(6, [15, deflateSync(bytes).length]), deflateSync(bytes)]);
  return {
    array,
    data,
    matrix: (rows, type = 9) => array(6, sizeOf(rows), data(type, columnsOf(rows).flat())),
    chars: (...rows) =>
      array(
        4,
        sizeOf(rows),
        data(
          4,
          columnsOf(rows)
            .flat()
            .map((char) => char.charCodeAt(0)),
        ),
      ),
    utf8: (text) => array(4, [1, text.length], element(16, Buffer.from(text))),
    cell: (...items) => array(1, [items.length, 1], ...items.map((item) => item())),
    sparse(rows) {
      const columns = columnsOf(rows).map((column) => [...column.entries()].filter(([, value]) => value !== 0));
      const starts = [0, ...columns.map((_, at) => columns.slice(0, at + 1).flat().length)];
      const [rowOf, values] = [0, 1].map((part) => columns.flat().map((entry) => entry[part]));
      return array(5, sizeOf(rows), data(5, rowOf), data(5, starts), data(9, values));
    },
    struct(fields) {
      const names = Buffer.from(
        Object.keys(fields)
          .map((name) => name.padEnd(32, "\0"))
          .join(""),
      );
      return array(2, [1, 1], data(5, [32]), element(1, names), ...Object.values(fields).map((field) => field()));
    },
    file(variables, compressed = false) {
      const header = Buffer.concat([Buffer.from("MATLAB 5.0 MAT-file".padEnd(124)), pack(4, [0x0100, 0x4d49])]);
      const arrays = Object.entries(variables).map(([name, variable]) => variable(name));
      return Buffer.concat([header, ...(compressed ? arrays.map(compress) : arrays)]);
    },
  };
}

const BUS = [
  [1, 3, 0, 0, 0],
  [2, 1, -300, 0, 0],
  [7, 1, 20, 0, 0],
];
const BRANCH = [
  [1, 2, 0, 0.1, 0, 0, 0, 0, 0, 0, 1],
  [2, 7, 0, 0.25, 0, 0, 0, 0, 0.5, 0, 1],
];
const read = (bytes) => readMat(bytes, "cases/three.mat");

describe.each([true, false])("little-endian: %s", (little) => {
  const { array, data, matrix, chars, utf8, cell, sparse, struct, file } = writer(little);
  const fields = {
    baseMVA: matrix([[100]], 2),
    bus: matrix(BUS, 3),
    gen: matrix([[1, 35, 0, 0, 0, 1, 100, 1]], 2),
    branch: matrix(BRANCH),
  };
  const mpc = struct(fields);
  const handle = array(16, [1, 1], data(2, [1, 2, 3, 4, 5]));
  const caseWith = (more) => file({ mpc: struct({ ...fields, ...more }) });

  test.each([
    ["a struct", file({ mpc })],
    ["a compressed struct among other variables", file({ f: handle, note: utf8("hello"), grid: mpc }, true)],
    ["a nested struct", file({ study: struct({ f: handle, runs: cell(utf8("a"), struct({ base: mpc })) }) })],
    ["separate variables", file(fields, true)],
    ["a sparse matrix", caseWith({ branch: sparse(BRANCH) })],
  ])("reads %s", (_, bytes) => {
    expect(looksLikeMat(bytes)).toBe(true);
    const { grid, notices } = read(bytes);
    expect(grid).toMatchObject({ name: "three", baseMva: 100 });
    expect(grid.buses.map(({ id, load }) => [id, load])).toEqual(BUS.map(([id, , load]) => [id, load]));
    expect(grid.lines.map(susceptance)).toEqual([10, 8]);
    expect(notices).toEqual([]);
  });

  test("reads names and coordinates", () => {
    const namesIn = (bus_name) => read(caseWith({ bus_name })).grid.buses.map((bus) => bus.name);
    expect(namesIn(cell(utf8("Växjö"), chars("Łódź"), utf8("")))).toEqual(["Växjö", "Łódź", ""]);
    expect(namesIn(chars("A  ", "Bee", "C  "))).toEqual(["A", "Bee", "C"]);
    expect(read(caseWith({ bus_name: handle })).notices[0]).toMatch("Left out the bus names");
    expect([
      ...read(
        caseWith({
          bus_xy: matrix([
            [1, 2],
            [3, 4],
            [5, 6],
          ]),
        }),
      ).positions,
    ]).toEqual([1, -2, 3, -4, 5, -6]);
  });

  test("prefers mpc among several cases, and says so", () => {
    expect(read(file({ results: mpc, mpc })).notices).toEqual([
      'The file holds several cases. Read "mpc", and left out "results".',
    ]);
  });

  test.each([
    [file({ x: matrix([[1]]) }), 'it holds "x"'],
    [file({ bus: fields.bus, branch: fields.branch }), "no baseMVA"],
    [caseWith({ bus: utf8("text") }), "mpc.bus is not a matrix"],
    [caseWith({ bus: array(6, [1000, 2e9], data(9, [1])) }), "damaged"],
    [caseWith({ bus: array(5, [1e6, 1e6]) }), "more than Blindspot opens"],
    [file({ many: array(1, [2e9, 2e9], mpc()) }), "damaged"],
    [file({ deep: Array.from({ length: 200 }).reduce((inner) => cell(inner), mpc) }), "no MATPOWER case"],
    [file({ mpc }, true).subarray(0, -9), "cut off"],
  ])("explains fault %#", (bytes, message) => expect(() => read(bytes)).toThrow(message));

  test("fails cleanly when damaged", () => {
    const more = { branch: sparse(BRANCH), bus_name: cell(utf8("é"), chars("b"), utf8("c")) };
    fuzz(caseWith(more), read, { runs: 3000 });
    fuzz(file(fields, true), read);
  });
});

test.each([
  ["MATLAB 7.3 MAT-file, Platform", "version 7.3"],
  ["\x89HDF\r\n\x1a\n", "HDF5"],
  ["Octave-1-L\0", "Octave's own binary"],
  ["# Created by Octave 9\n# name: mpc\n# type: scalar struct\n", "Octave's own text"],
  ["\0\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\x04\0\0\0bus\0", "version 4"],
])("says how to save %j instead", (head, kind) => {
  const bytes = Buffer.from(head, "latin1");
  expect(looksLikeMat(bytes)).toBe(true);
  expect(() => read(bytes)).toThrow(new RegExp(`${kind}.*'-v7'`));
});

test("leaves text alone", () => {
  for (const text of ["", "function mpc = case9\n".repeat(20)]) expect(looksLikeMat(Buffer.from(text))).toBe(false);
});

test.skipIf(noShared)("agrees with MATPOWER on the IEEE reliability test system", () => {
  const { grid } = read(readShared("formats/case24_ieee_rts.mat"));
  const { flows } = powerFlow(grid);
  const rows = parseCsv(readShared("reference/flows/case24_ieee_rts.mat.csv"));
  expect(
    grid.lines.map((line, at) => [grid.buses[line.from].id, grid.buses[line.to].id, susceptance(line), flows[at]]),
  ).toEqual(rows.map((row) => Object.values(row).map((cell) => expect.closeTo(Number(cell), 5))));
});
