import { describe, expect, test } from "vitest";
import { powerFlow } from "../../../src/analysis/estimation/power-flow";
import { looksLikePandapower, readPandapower } from "../../../src/formats/pandapower/pandapower";
import { InputError } from "../../../src/grid/errors";
import { susceptance } from "../../../src/grid/grid";
import { sharedGrid } from "../../support/reference";
import { noShared, readShared } from "../../support/shared";
import { fuzz } from "../../support/fuzz";
import { BUS, endsOf, line, metersOf, netOf, power, read, TAP, TRAFO, TRAFO3W } from "./nets";

const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 6)]));

test("reads each way of wrapping a network", () => {
  const net = netOf({ line: [line(0, 1)] });
  const text = JSON.stringify(net._object).replace("{", '{"name": "a \\"NaN", "f_hz": NaN,');
  for (const json of [net, net._object, { ...net, _object: text }]) {
    expect(looksLikePandapower(json)).toBe(true);
    expect(readPandapower(json, "a.json").grid.lines).toMatchObject([{ x: 0.1 }]);
  }
  expect([null, [], { bus: [] }].some(looksLikePandapower)).toBe(false);
});

test("converts lines, impedances and switches with an impedance", () => {
  const { grid, metering } = read({
    line: [line(1, 2, { index: 7, parallel: 2 }), line(0, 1, { index: 3 })],
    impedance: [{ from_bus: 0, to_bus: 2, xft_pu: 0.03, sn_mva: 10 }],
    switch: [{ bus: 2, element: 1, et: "b", closed: true, z_ohm: Math.sqrt(5) }],
  });
  expect(endsOf(grid)).toEqual(["0-1", "1-2", "0-2", "2-1"]);
  expect(grid.lines.map(({ x }) => x)).toEqual([0.1, 0.05, 0.3, 0.01]);
  expect(metering).toBeUndefined();
});

test.each([
  [
    { parallel: 2, shift_degree: 150 },
    { x: 0.04, tap: 1, shift: 150 },
  ],
  [{ vn_lv_kv: 50 }, { x: 0.02, tap: 2 }],
  [TAP, { x: 0.08, tap: 1.1 }],
  [
    { ...TAP, tap_side: "lv", tap_changer_type: "Ratio" },
    { x: 0.08 * 1.21, tap: 1 / 1.1 },
  ],
  [{ ...TAP, tap_changer_type: null }, { tap: 1 }],
  [
    { ...TAP, tap_step_percent: 50, tap_step_degree: 90 },
    { tap: Math.SQRT2, shift: 45 },
  ],
  [
    { ...TAP, tap_step_percent: 50, tap_phase_shifter: true },
    { tap: 1, shift: 60 },
  ],
  [
    { ...TAP, tap_side: "lv", tap_step_degree: 2, tap_changer_type: "Ideal" },
    { tap: 1, shift: -4 },
  ],
  [
    { ...TAP, tap_dependency_table: true, id_characteristic_table: 0 },
    { x: 0.16, tap: 1.2, shift: 1 },
  ],
])("converts a transformer with %j", (change, expected) => {
  const step = { id_characteristic: 0, step: 3, voltage_ratio: 1.2, angle_deg: 1, vk_percent: 8, vkr_percent: 0 };
  const { grid } = read({ trafo: [{ ...TRAFO, ...change }], trafo_characteristic_table: [step] });
  expect(grid.lines).toMatchObject([near(expected)]);
});

test("makes a star of a three-winding transformer", () => {
  const built = read({ trafo3w: [TRAFO3W], measurement: [power("trafo3w", 0, "mv"), power("trafo3w", 0, 0)] });
  expect(endsOf(built.grid)).toEqual(["0-3", "3-1", "3-2"]);
  expect(built.grid.lines.map(({ x }) => x)).toEqual([0.1, 0.2, 0.3]);
  expect(metersOf(built)).toEqual(["0>3", "1>3"]);
  const atStar = read({ trafo3w: [{ ...TRAFO3W, ...TAP, tap_at_star_point: true }] });
  expect(atStar.grid.lines[0]).toMatchObject(near({ x: 0.1 / 1.21, tap: 1.1 }));
});

test("leaves out what is switched off", () => {
  const { grid } = read({
    bus: [...BUS, { vn_kv: 100, in_service: false }],
    line: [line(0, 1), line(1, 2), line(0, 2, { in_service: false, length_km: null }), line(2, 3)],
    trafo: [TRAFO],
    trafo3w: [TRAFO3W, { ...TRAFO3W, in_service: false }],
    switch: ["l", "t", "t3", "b"].map((et) => ({ bus: 1, element: 0, et, closed: false })),
  });
  expect(endsOf(grid)).toEqual(["1-2", "0-4", "4-2"]);
  expect(grid.buses.map(({ id }) => id)).toEqual([0, 1, 2, 4]);
});

test("sums what each bus injects", () => {
  const { grid, notices } = read({
    bus: [...BUS, ...BUS],
    ext_grid: [{ bus: 0 }],
    load: [
      { bus: 1, p_mw: 10, scaling: 0.5 },
      { bus: 3, p_mw: 9, in_service: false },
    ],
    motor: [{ bus: 1, pn_mech_mw: 4, loading_percent: 40, efficiency_percent: 80 }],
    xward: [{ bus: 1, ps_mw: 1, pz_mw: 3 }],
    sgen: [{ bus: 2, p_mw: 6 }],
    dcline: [{ from_bus: 1, to_bus: 2, p_mw: 10, loss_percent: 10, loss_mw: 1 }],
    shunt: [
      { bus: 2, p_mw: 1, step: 2, vn_kv: 50 },
      { bus: 3, p_mw: 0, q_mvar: 5 },
    ],
    tcsc: [{ from_bus: 4, to_bus: 5, in_service: true }],
  });
  expect(grid.buses.slice(0, 3)).toMatchObject([
    { reference: true },
    { load: 18, shunt: 3 },
    { generation: 14, shunt: 8 },
  ]);
  expect(grid.buses.filter((bus) => bus.zeroInjection).map(({ id }) => id)).toEqual([3]);
  expect(notices.at(-1)).toMatch('1 element of "tcsc"');
});

test("meters a fused bus only if all of its injection is measured", () => {
  const tables = {
    line: [line(0, 2)],
    switch: [{ bus: 2, element: 1, et: "b", closed: true }],
    load: [1, 2].map((bus) => ({ bus, p_mw: 1 })),
  };
  const measurement = [power("line", 0, 2), power("line", 0, "to"), power("line", 0, null), power("bus", 2)];
  const partly = read({ ...tables, measurement });
  expect(partly.grid.buses).toMatchObject([{ id: 0 }, { id: 1, load: 2 }]);
  expect(metersOf(partly)).toEqual(["1>0"]);
  expect(partly.notices.join(" ")).toMatch(
    /Fused 1 bus.*Left out 1 measurement.*Left out 1 measurement.*costs at 1 place/,
  );
  expect(metersOf(read({ ...tables, measurement: [...measurement, power("bus", 1)] }))).toEqual(["1>0", "1"]);
});

test("reads both kinds of coordinates", () => {
  const drawn = read({ bus_geodata: [{ index: 1, x: 4, y: 60 }] });
  expect([...drawn.positions]).toEqual([NaN, NaN, 4, -60, NaN, NaN]);
  const mapped = read({ bus: [{ geo: '{"coordinates": [10.124, 60], "type": "Point"}' }] });
  expect([...mapped.positions]).toEqual([expect.closeTo(5.062, 9), -60]);
});

test.each([
  [{ line: [line(0, 9)] }, "index 0 of the line table: to_bus is 9, which is not among the buses"],
  [{ line: [line(0, 1, { length_km: null })] }, "length_km is missing"],
  [{ trafo: [{ ...TRAFO, sn_mva: 0 }] }, "sn_mva is 0; expected a positive number"],
  [{ load: [{ bus: 0, p_mw: "much" }] }, 'p_mw is "much"'],
  [{ bus: [] }, "no buses"],
])("explains fault %#", (tables, message) => expect(() => read(tables)).toThrow(message));

test("fails cleanly when any table is damaged", () => {
  const net = netOf({
    bus: BUS.map((bus) => ({ ...bus, geo: "[1, 2]" })),
    line: [line(0, 1)],
    trafo: [{ ...TRAFO, ...TAP }],
    trafo3w: [TRAFO3W],
    switch: [{ bus: 2, element: 1, et: "b", closed: true }],
    shunt: [{ bus: 1, p_mw: 1 }],
    measurement: [power("bus", 1), power("line", 0, "to")],
  })._object;
  for (const [name, { _object }] of Object.entries(net).slice(1)) {
    const readWith = (bytes) => readPandapower({ ...net, [name]: Buffer.from(bytes).toString() }, "");
    fuzz(Buffer.from(_object), readWith, { words: ["null", "true", "[]", "{}"] });
  }
  for (const json of [null, 1, { _object: "[" }, { bus: [] }])
    expect(() => readPandapower(json, "")).toThrow(InputError);
});

describe.skipIf(noShared)("public networks", () => {
  const jsonOf = (name) => JSON.parse(readShared(`formats/pandapower_${name}.json`));

  test("case118 is IEEE 118", () => {
    const linesOf = ({ lines }) =>
      lines
        .map((line) =>
          [Math.min(line.from, line.to), Math.max(line.from, line.to), susceptance(line).toPrecision(8)].join(),
        )
        .sort();
    expect(linesOf(readPandapower(jsonOf("case118"), "").grid)).toEqual(linesOf(sharedGrid("formats/case118.m")));
  });

  test("the estimation example has three meters", () => {
    expect(metersOf(readPandapower(jsonOf("3bus_wls"), ""))).toEqual(["0>1", "0>2", "1"]);
  });

  test.each([
    ["mv_oberrhein", 1],
    ["example_2.3.1", 0.02],
  ])("%s has its stored AC flows, but for the losses", (name, losses) => {
    const json = jsonOf(name);
    const { grid, lineOfBranch } = readPandapower(json, "");
    const { flows } = powerFlow(grid);
    const { index, data } = JSON.parse(json._object.res_line._object);
    index
      .toSorted((a, b) => a - b)
      .forEach((id, at) => {
        expect(Math.abs((flows[lineOfBranch[at]] ?? 0) - data[index.indexOf(id)][0])).toBeLessThan(losses);
      });
  });
});
