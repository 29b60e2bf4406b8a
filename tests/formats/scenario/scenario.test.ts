import { strToU8, zlibSync } from "fflate";
import { readFileSync } from "node:fs";
import { parse } from "valibot";
import { expect, test } from "vitest";
import { readFile } from "../../../src/formats/read-file";
import { finite, optional, schemaOf, toLists, toRows } from "../../../src/formats/scenario/columns";
import { decodeLink, encodeLink } from "../../../src/formats/scenario/link";
import { parseScenario, restoreScenario } from "../../../src/formats/scenario/read";
import { scenarioJson, workPart } from "../../../src/formats/scenario/write";
import { buildGrid } from "../../../src/grid/build";
import { ieee14 } from "../../../src/grid/ieee14";
import { scenarioOf } from "../../../src/grid/scenario";
import { syntheticGrid } from "../../../src/grid/synthetic";

const { grid } = buildGrid({
  name: "<b>Töst</b>",
  credit: "Our own.",
  baseMva: 50,
  buses: [
    { id: 7, name: "=1+1", generation: 30, reference: true },
    { id: 3, zeroInjection: true },
    { id: 12, load: 29.5, shunt: 0.5 },
  ],
  branches: [
    { from: 7, to: 3, x: 0.1, tap: 0.98, shift: -2, rating: 80, inService: false },
    { from: 7, to: 3, x: -0.25, circuit: "B" },
    { from: 12, to: 3, x: 0 },
  ],
});
const phasors = (value) => Array(2 * grid.buses.length).fill(value);
const work = {
  scenario: {
    grid,
    positions: Float64Array.of(0, 0, 1.25, -0.5, 2, 0.001),
    metering: {
      state: Uint8Array.of(1, 0, 2, 1, 0, 1, 1, ...phasors(0)),
      cost: Float64Array.of(0.1, 5, 1, 0, 1, 1, 1e12, ...phasors(1)),
      protectionCost: Float64Array.of(1, 1, 1, Infinity, 1, 2.5, 1, ...phasors(1)),
    },
    zeroInjection: true,
    parked: [
      [
        { state: 2, cost: 3, protectionCost: Infinity },
        { state: 0, cost: 1, protectionCost: 1 },
      ],
    ],
  },
  selection: 3,
};
const sample = (name) => readFileSync(new URL(`../../release/samples/page/${name}`, import.meta.url));
const read = (text) => readFile(strToU8(text), "work.json");

test("a scenario survives a file and a link", () => {
  expect(read(scenarioJson(work.scenario, work.selection))).toEqual({ kind: "scenario", ...work });
  expect(restoreScenario(decodeLink(encodeLink(work.scenario, work.selection)))).toEqual(work);
});

/** Version 1 did not keep the rows of the case file. */
const { grid: numbered } = work.scenario;
const [lines, openLines] = [numbered.lines, numbered.openLines].map((some) =>
  some.map((line) => ({ ...line, row: undefined })),
);
const oldWork = { ...work, scenario: { ...work.scenario, grid: { ...numbered, lines, openLines } } };

// These two samples are what version 1 stored. They never change.
test("a version 1 file and link open whole", () => {
  expect(readFile(sample("awkward.scenario.json"), "work.json")).toEqual({ kind: "scenario", ...oldWork });
  expect(restoreScenario(decodeLink(String(sample("awkward.link"))))).toEqual(oldWork);
});

test("a version 1 document is migrated, and its grid may sit beside newer work", () => {
  const old = JSON.parse(sample("awkward.scenario.json"));
  expect(parseScenario(old).version).toBe(2);
  const mixed = { grid: old.grid, positions: old.positions, ...workPart(work.scenario, work.selection) };
  expect(restoreScenario(parseScenario(mixed))).toEqual(oldWork);
});

test("an optional column is stored only when a row needs it", () => {
  const columns = { area: optional(finite, 1), kv: optional(finite) };
  const back = (lists) => toRows(columns, parse(schemaOf(columns), JSON.parse(JSON.stringify(lists))), 2);
  const [plain, special] = [{ area: 1 }, { area: 0, kv: 400 }];
  expect(toLists(columns, [plain, plain])).toStrictEqual({});
  expect(back({})).toStrictEqual([plain, plain]);
  expect(back(toLists(columns, [plain, special]))).toStrictEqual([plain, special]);
  expect(() => back({ kv: ["high", 1] })).toThrow("Expected number");
});

test("a link names a library case instead of carrying it", () => {
  const scenario = { ...ieee14(), library: { id: "some", moved: false } };
  const document = decodeLink(encodeLink(scenario, "none"));
  expect([document.grid, document.positions]).toEqual([undefined, undefined]);
  expect(restoreScenario(document, ieee14())).toEqual({ scenario, selection: "none" });
});

test("a large grid has no link", () => {
  const { grid, positions } = syntheticGrid(3000, 1);
  expect(encodeLink(scenarioOf(grid, positions), "weakest")).toBeUndefined();
});

test("a link that is cut off anywhere is refused", () => {
  const code = encodeLink(work.scenario, work.selection);
  for (let length = 0; length < code.length - 1; length++)
    expect(() => decodeLink(code.slice(0, length))).toThrow("damaged or cut off");
});

test("a link that inflates past the limit is refused", () => {
  const code = Buffer.from(zlibSync(new Uint8Array(260e6), { level: 1 })).toString("base64url");
  expect(() => decodeLink(code)).toThrow("larger than 250 MB");
});

test.each([
  ['"version":2', '"version":3', "has version 3, and this Blindspot reads up to 2"],
  ['"version":2', '"version":0', "version: expected a whole number from 1 to 2"],
  ['"version":2', '"version":"1"', "version: expected a whole number from 1 to 2"],
  ['"tap":[1,1],', "", "grid.lines.tap"],
  ['"1021011"', '"102101"', "meters.state: expected 7 digits"],
  ['"0":0.1', '"0":-1', "meters.cost.0"],
  ['"0":0.1', '"70":1', "there is no meter 70"],
  ['"id":[7,3,12]', '"id":[7,3,13]', "bus 12, which is not among the buses"],
  ['"x":[-0.25,', '"x":[', "grid.lines.x: expected 2 values"],
])("refuses %s changed to %s", (before, after, message) => {
  expect(() => read(scenarioJson(work.scenario, 0).replace(before, after))).toThrow(message);
});
