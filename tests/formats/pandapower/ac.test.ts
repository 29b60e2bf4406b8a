import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { acPowerFlow } from "../../../src/analysis/ac/power-flow";
import { rowsOf } from "../../../src/formats/pandapower/net";
import { readPandapower } from "../../../src/formats/pandapower/pandapower";
import { noShared, sharedPath } from "../../support/shared";
import { line, read, TRAFO3W } from "./nets";

const cable = (from, to, more) => line(from, to, { r_ohm_per_km: 1, c_nf_per_km: 1000, ...more });
const NET = { line: [cable(0, 1), cable(1, 2)], ext_grid: [{ bus: 0, vm_pu: 1.02 }], load: [{ bus: 1, q_mvar: 4 }] };
const near = (value) => expect.closeTo(value, 9);

test("reactive powers are scaled, and a shunt goes by its step and rated voltage", () => {
  const { grid } = read({
    ...NET,
    load: [{ bus: 1, q_mvar: 4, scaling: 0.5 }],
    motor: [{ bus: 1, pn_mech_mw: 4, cos_phi: 0.8 }],
    ward: [{ bus: 1, qs_mvar: 1, qz_mvar: 7 }],
    sgen: [{ bus: 2, q_mvar: 3, scaling: 2 }],
    shunt: [{ bus: 2, q_mvar: -1, step: 3, vn_kv: 50 }],
  });
  expect(grid.buses).toMatchObject([
    { setPoint: 1.02 },
    { loadMvar: near(6), shuntMvar: -7 },
    { generationMvar: 6, shuntMvar: 12 },
  ]);
});

test("the legs of a three-winding transformer add up to the resistance between their sides", () => {
  const trafo3w = [{ ...TRAFO3W, vkr_hv_percent: 1, vkr_mv_percent: 2, vkr_lv_percent: 3, pfe_kw: 200 }];
  const [high, middle, low] = read({ ...NET, trafo3w }).grid.lines.slice(2);
  expect([high.r + middle.r, middle.r + low.r, low.r + high.r]).toEqual([0.02, 0.08, 0.12].map(near));
  expect([high.endShunts, low.endShunts]).toEqual([[0.001, 0, 0.001, 0].map(near), undefined]);
});

test("a line open at one end charges as it would with nothing behind it", () => {
  const open = acPowerFlow(read({ ...NET, switch: [{ et: "l", element: 1, bus: 2, closed: false }] }).grid);
  expect(open.q[0]).toBeCloseTo(acPowerFlow(read(NET).grid).q[0], 2);
});

test("a fault in the AC data costs only that, and a file with none says nothing", () => {
  const faulty = read({ ...NET, load: [{ bus: 1, q_mvar: "lots" }] });
  expect([faulty.grid.ac, faulty.grid.lines.length]).toEqual([undefined, 2]);
  expect(faulty.notices.join()).toMatch(/Left out the AC data.*q_mvar/);
  const bare = read({ ...NET, line: [line(0, 1)] });
  expect([bare.grid.ac, bare.notices]).toEqual([undefined, []]);
});

describe.skipIf(noShared)("public networks", () => {
  const textOf = (path) => readFileSync(sharedPath(path), "utf8");
  const solve = (name) => {
    const json = JSON.parse(textOf(`formats/pandapower_${name}.json`));
    const { grid } = readPandapower(json, name);
    return { json, grid, ...acPowerFlow(grid) };
  };

  test.each(["mv_oberrhein", "example_2.3.1"])("%s gives back its own results", (name) => {
    const { json, grid, magnitudes, notices } = solve(name);
    const solved = new Map(rowsOf(json._object, "res_bus").map((row) => [row.index, row.number("vm_pu")]));
    grid.buses.forEach(({ id }, bus) => expect(magnitudes[bus]).toBeCloseTo(solved.get(id), 5));
    expect(notices).toEqual([]);
  });

  test("case118 has the reference's reactive flows", () => {
    const rows = textOf("reference/ac/case118.m.csv").trim().split("\n").slice(1);
    const wanted = rows.flatMap((row) => [3, 5].map((column) => Number(row.split(",")[column])));
    expect([...solve("case118").q.toSorted()]).toEqual(wanted.sort((a, b) => a - b).map((q) => expect.closeTo(q, 4)));
  });
});
