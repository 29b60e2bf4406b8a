import { expect, test } from "vitest";
import { acPowerFlow } from "../../src/analysis/ac/power-flow";
import { readCdf } from "../../src/formats/cdf";
import { readRaw } from "../../src/formats/raw/raw";
import { readRawx } from "../../src/formats/raw/rawx";
import { decodeLink, encodeLink } from "../../src/formats/scenario/link";
import { ieee14 } from "../../src/grid/ieee14";
import { seededRandom } from "../../src/grid/random";
import { addBus, addLine, reshaped, setPower } from "../../src/grid/reshape";
import { scenarioOf } from "../../src/grid/scenario";
import { syntheticGrid } from "../../src/grid/synthetic";
import { noShared, readShared } from "../support/shared";

const RAW = `0, 100, 33
title
title
1,'A',100,3,1,1,1,1.02,0
2,'B',100,1,1,1,1,0.9,-3
0
2,'1',1,1,1,10,5,0,10,0,-100
0
2,'1',1,0,7
0
1,'1',10,3,99,-99,1.02,2
2,'1',0,4,99,-99,1.05,0
0
1,2,'1',0.01,0.1,0.02,0,0,0,0,0,0,0.03,1
0
1,2,0,'2',1,2,2,300000,0.01,2,'T',1
0.01,0.1,50
1.1,100
1.05,100
0 / BEGIN SWITCHED SHUNT DATA
2,0,0,1,1,1,0,100,' ',20
2,0,0,0,1,1,0,100,' ',500
0
Q`;
const near = (value) => expect.closeTo(value, 9);

test("RAW gives its reactive powers, shunts, resistances and magnetising admittance", () => {
  const { grid, notices } = readRaw(RAW, "");
  expect(grid.buses).toMatchObject([
    { setPoint: 1.02, shunt: 0, shuntMvar: near(-0.4) },
    { loadMvar: near(5 + 9 + 81), shuntMvar: near(7 + 3 + 20), generationMvar: 4, voltage: 0.9, phase: -3 },
  ]);
  expect(grid.buses[1].setPoint).toBeUndefined();
  expect(grid.lines).toMatchObject([
    { r: 0.01, charging: 0.02 },
    { r: near(0.02 * 1.05 ** 2), endShunts: [near(0.003 * (1.1 / 1.05) ** 2), 0, 0, 0] },
  ]);
  expect(notices).toContainEqual(expect.stringMatching(/remote.*: 1\./));
});

test("a fault in an AC field of RAW costs only the AC data", () => {
  const { grid, notices } = readRaw(RAW.replace("' ',20", "' ',x"), "");
  expect([grid.ac, grid.lines.length]).toEqual([undefined, 2]);
  expect(notices).toContainEqual(expect.stringMatching(/AC data \(line 21: BINIT/));
});

test.skipIf(noShared).each([
  ["case14.raw", readRaw],
  ["case14_v34.raw", readRaw],
  ["case14_v35.raw", readRaw],
  ["case14.rawx", (text, name) => readRawx(JSON.parse(text), name)],
  ["ieee14cdf.txt", readCdf],
])("%s has the voltages of the built-in IEEE 14", (name, read) => {
  const { magnitudes } = acPowerFlow(read(new TextDecoder().decode(readShared(`formats/${name}`)), name).grid);
  expect([...magnitudes]).toEqual([...acPowerFlow(ieee14().grid).magnitudes].map((one) => expect.closeTo(one, 5)));
});

test("edits keep the AC data coherent", () => {
  const { grid } = reshaped(ieee14(), (draft) => {
    setPower(draft, 1, { load: 0, generation: 0 });
    addLine(draft, 13, addBus(draft, [0, 0]));
  }).scenario;
  expect([grid.buses[1].setPoint, grid.buses[1].loadMvar]).toEqual([undefined, undefined]);
  expect(grid.lines.at(-1)!.r).toBeGreaterThan(0);
  expect(acPowerFlow(grid).notices).toEqual([]);
});

test.each([2, 30, 250])("a synthetic grid of %i buses has sound voltages", (size) => {
  const { magnitudes } = acPowerFlow(syntheticGrid(size, 1).grid);
  expect(Math.min(...magnitudes)).toBeGreaterThan(0.94);
  expect(Math.max(...magnitudes)).toBeLessThan(1.06);
});

test.each([
  [["voltage", "phase"], true],
  [["loadMvar", "shuntMvar"], undefined],
])("a link that is too long with %s does without them", (keys, ac) => {
  const random = seededRandom(1);
  const { grid } = syntheticGrid(1000, 1);
  for (const bus of grid.buses) for (const key of keys) bus[key] = random();
  const positions = Float64Array.from({ length: 2000 }, (_, at) => at);
  let told = false;
  const code = encodeLink(scenarioOf(grid, positions), "none", () => (told = true));
  expect([decodeLink(code!).grid.ac, told]).toEqual([ac, !ac]);
});

test.each([40, 119, 379])("the overtaxed lines of synthetic seed %i still carry their power in AC", (seed) => {
  expect(Math.min(...acPowerFlow(syntheticGrid(190, seed).grid).magnitudes)).toBeGreaterThan(0.9);
});
