import { describe, expect, test } from "vitest";
import { looksLikeMatpower, readMatpower } from "../../../src/formats/matpower/matpower";
import { decodeText } from "../../../src/formats/text";
import { InputError } from "../../../src/grid/errors";
import { seededRandom } from "../../../src/grid/random";
import { mutate } from "../../support/mutate";
import { after, BASE, read, sample } from "./cases";

test("reads an untidy case and converts its units", () => {
  const { grid, notices } = read(decodeText(sample("feeder.m")));
  expect(grid).toMatchObject({ name: "feeder", baseMva: 10, openLines: [{ from: 0, to: 3 }] });
  expect(grid.buses).toMatchObject([
    { id: 10, name: "Mühle", reference: true, generation: 1.25 },
    { id: 20, name: "King's Cross; 50% ]", load: 1.5, zeroInjection: false },
    { id: 30, name: 'Old "Quarry"', generator: false, generation: 0, zeroInjection: true },
    { id: 40, name: "Pier", load: 0.5, shunt: 0.25, generation: 1.5 },
  ]);
  expect(grid.lines).toMatchObject([
    { x: 0.1, tap: 1, rating: 5, circuit: "1" },
    { x: 0.2, tap: 0.95, shift: -3, rating: 0 },
    { x: 0.5 },
    { from: 1, to: 0, circuit: "2" },
  ]);
  expect(notices).toHaveLength(2);
});

test("reads version 1, whatever its outputs are called", () => {
  const text = decodeText(sample("version1.m"));
  expect(read(text).grid).toMatchObject({ name: "version1", buses: [{ generation: 40 }, { load: 40 }] });
  expect(read(text.replaceAll("branch", "lines"))).toEqual(read(text));
});

test.each([
  ["another struct name", BASE.replaceAll("mpc", "grid")],
  ["loose variables", BASE.replaceAll("mpc.", "")],
  ["a function with no name", `function mpc =\n${BASE}`],
  ["an Octave script", `1;\nfunction y = twice(x)\ny = 2 * x;\nendfunction\n${BASE}`],
  ["no-break spaces", BASE.replaceAll(" ", "\u00a0")],
  ["a very long header", "% padding\n".repeat(200_000) + BASE],
  ["one line", BASE.replaceAll("\n", " ")],
  ["nested block comments", `${BASE}%{\n %{\n %}\nmpc.bus = 1;\n%}\n\x1a`],
  ["a comment after a continuation", BASE.replace("20 5", "20 ...\n% note\n5")],
  ["a function that cannot be read", `${BASE}function other\n?!`],
])("reads %s", (_, text) => {
  expect(looksLikeMatpower(text)).toBe(true);
  expect(read(text)).toEqual(read(BASE));
  expect(read(text).grid.name).toBe("test");
});

test.each(["", "type,bus\ninjection,1", '{"bus": [1]}', "% mpc.bus = [", " ".repeat(100_000)])(
  "does not claim other text (%#)",
  (text) => expect(looksLikeMatpower(text)).toBe(false),
);

test("reads numbers exactly as JavaScript does", () => {
  const random = seededRandom(1);
  const loads = Array.from({ length: 3000 }, (_, at) =>
    ((random() - 0.5) * 10 ** ((at % 23) - 11)).toPrecision(1 + (at % 19)),
  );
  const rows = loads.map((load, at) => `${at + 1} 1 ${load} 0 0`);
  expect(after(`mpc.bus = [${rows.join("\n")}];`).grid.buses.map((bus) => bus.load)).toEqual(loads.map(Number));
});

test("reports rising progress", () => {
  const fractions = [];
  readMatpower("% padding\n".repeat(300_000) + BASE, "a.m", (fraction) => fractions.push(fraction));
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

describe("refuses, with the line and the cause", () => {
  test.each([
    [`${BASE}mpc.bus = [\n1 3 0 0\n2 1 0 0 0\n3 1 0 0 0];`, /^line 6: .*4 values; expected 5/],
    [`${BASE}mpc.gencost = [\n2 0 0`, /^line 5: .*never closed/],
    [`mpc.areas = [1 1\n${BASE}`, /^line 1: .*never closed/],
    [`${BASE}mpc.bus = [1 3 0 0 0\n2 1 1O 0 0];`, /^line 6: .*found "O 0 0/],
    [`${BASE}mpc.bus = [1 3 0 0 0\n2 1 oops 0 0];`, /^line 6: .*"oops"/],
    [`${BASE}mpc.bus = [1 3 0 0];`, /^line 5: .*4 columns; expected at least 5/],
    [`${BASE}mpc.bus = [1 3 0 0 0\n2 7 0 0 0];`, /^line 6: bus 2 has type 7/],
    [`${BASE}mpc.bus = [mpc.bus\n2 1 0 0 0 0];`, /^line 6: bus 2 is listed twice/],
    [`${BASE}mpc.gen(1, 1) = 9;`, /^line 3: a generator is at bus 9/],
    [`${BASE}mpc.branch(1, 11) = NaN;`, /^line 4: the status is NaN/],
    [`${BASE}4 1 0 0 0 0;\n];`, /^line 5: .*"\[" missing/],
    [`${BASE}if 1\n`, /^line 5: .*no "end"/],
    [`${BASE}end\nmpc.bus(1, 3) = 1;`, /^line 6: .*after the closing "end"/],
    [BASE.replace("mpc.bus", "mpc.buses"), /^line 4: .*no bus matrix/],
    [BASE.replace("mpc.branch", "% "), /^line 4: .*no branch matrix/],
    [BASE.replace("baseMVA", "base"), /^line 4: .*no MVA base/],
    [BASE.replaceAll("mpc", "a") + "b = a;", /several cases \(a and b\)/],
    [`mpc.bus = [${"1\n".repeat(250_001)}`, /more than 250,000 buses/],
  ])("%#: $1", (text, message) => expect(() => read(text)).toThrow(message));
});

test.each([
  "mpc.bus = 1:1e12;",
  "mpc.bus = zeros(1e9);",
  "mpc.bus = zeros(0, 1e15);",
  "mpc.bus(1e9, 1e9) = 1;",
  "mpc.bus = (1:1e5)' * (1:1e5);",
  "mpc.bus = ones(999) * ones(999);",
  "mpc.bus = [mpc.bus; mpc.bus];".repeat(60),
  `a = {'x'}; ${"a = {a; a};".repeat(60)} mpc.bus = a;`,
  `mpc.bus = ${"(".repeat(5000)}1${")".repeat(5000)};`,
  `mpc.bus = ${"[".repeat(50_000)}`,
  `mpc.bus = ${"-".repeat(50_000)}1;`,
  `mpc.bus = 1${"+1".repeat(50_000)};`,
  `mpc.bus = 1${"'".repeat(50_000)};`,
  `mpc${".a".repeat(50_000)} = 1;`,
  "if 1\n".repeat(50_000),
])("refuses what would exhaust the stack or memory (%#)", (code) => expect(() => after(code)).toThrow(InputError));

test.each(["feeder.m", "version1.m"])("throws only InputError for damaged copies of %s", (name) => {
  const bytes = sample(name);
  const words = ["(:)", "(end+1, :)", " = []", "if ", "function ", "%{\n", "zeros(2)", "min()", ".x", "1:3", "'"];
  for (let seed = 0; seed < 1500 * Number(process.env.RUNS ?? 1); seed++) {
    try {
      read(decodeText(mutate(bytes, seed, words)));
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`seed ${seed}`, { cause: error });
    }
  }
});
