import { describe, expect, test } from "vitest";
import { acPowerFlow } from "../../../src/analysis/ac/power-flow";
import { buildGrid } from "../../../src/grid/build";
import { parseCsv, sharedFiles, sharedGrid } from "../../support/reference";
import { noShared, readShared } from "../../support/shared";

const feeder = (far, line = {}) =>
  buildGrid({
    name: "",
    ac: true,
    buses: [
      { id: 1, reference: true, generator: true, setPoint: 1 },
      { id: 2, ...far },
    ],
    branches: [{ from: 1, to: 2, x: 0.5, ...line }],
  }).grid;

test("one lossless line has the voltage of the closed form", () => {
  const { magnitudes, angles, p } = acPowerFlow(feeder({ load: 60 }));
  const angle = Math.asin(2 * 0.6 * 0.5) / 2;
  expect([magnitudes[1], angles[1], p[0]]).toEqual([Math.cos(angle), -angle, 60].map((v) => expect.closeTo(v, 6)));
});

test.each([
  { phase: 90, voltage: 0.2 },
  { phase: -72, voltage: 0.32 },
])("a bad start, %o, gives way to the DC angles", (start) => {
  const { magnitudes, notices } = acPowerFlow(feeder({ load: 60, ...start }));
  expect(magnitudes[1]).toBeCloseTo(Math.sqrt(0.9), 6);
  expect(notices).toEqual([expect.stringContaining("DC angles")]);
});

test("a line of pure resistance needs no exchange of rows", () => {
  expect(acPowerFlow(feeder({ load: 9 }, { r: 1, x: 1e-12 })).magnitudes[1]).toBeCloseTo(0.9, 6);
});

test("an island that nothing feeds is named", () => {
  const { grid } = buildGrid({
    name: "",
    ac: true,
    buses: [{ id: 1 }, { id: 2, load: 5 }],
    branches: [{ from: 1, to: 2 }],
  });
  expect(acPowerFlow(grid).notices.at(-1)).toMatch(/Assumed a source.*no generator, at bus 1/);
});

test("too much load, and no AC data, are told apart", () => {
  expect(() => acPowerFlow(feeder({ load: 101 }))).toThrow(/does not converge.*bus 2/);
  expect(() => acPowerFlow({ ...feeder({}), ac: false })).toThrow(/no AC data/);
});

describe.skipIf(noShared)("MATPOWER's runpf", () => {
  test.each(sharedFiles("reference/ac"))("gives %s", (file) => {
    const name = file.replace(".csv", "");
    const grid = sharedGrid(`${sharedFiles("cases").includes(name) ? "cases" : "formats"}/${name}`);
    const { p, q } = acPowerFlow(grid);
    const expected = parseCsv(readShared(`reference/ac/${file}`));
    const errors = expected.flatMap((row, line) => [
      row.flow_mw - p[2 * line],
      row.flow_mvar - q[2 * line],
      row.to_flow_mw - p[2 * line + 1],
      row.to_flow_mvar - q[2 * line + 1],
    ]);
    expect(p.length).toBe(2 * expected.length);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-4);
  });

  test("gives the losses of PEGASE 13659", () => {
    const { p } = acPowerFlow(sharedGrid("cases/case13659pegase.m"));
    expect(p.reduce((sum, power) => sum + power)).toBeCloseTo(8737.198, 2);
  });

  test("does not converge on PGLib's IEEE 300", () => {
    expect(() => acPowerFlow(sharedGrid("cases/pglib_opf_case300_ieee.m"))).toThrow("does not converge");
  });
});
