import { describe, expect, test } from "vitest";
import { powerFlow } from "../../../src/analysis/estimation/power-flow";
import { presentMeters } from "../../../src/grid/meters";
import { zeroInjectionOf } from "../raw/cases";
import { BUS, line, metersOf, power, read, TRAFO3W } from "./nets";

const PATH = { bus: [...BUS, BUS[0]], line: [line(0, 1), line(1, 2), line(2, 3)], ext_grid: [{ bus: 0 }] };
const load = (bus) => ({ bus, p_mw: 8 });
const atBus = (bus, value, measurement_type = "p") => ({ ...power("bus", bus), value, measurement_type });
const flow = (at, side, value, std_dev = 0.1) => ({ ...power("line", at, side), value, std_dev });
const flows = (...measurement) => ({ load: [load(3)], measurement });
const costsOf = (built) => {
  const meters = presentMeters(built.metering.state);
  return Object.fromEntries(metersOf(built).map((name, at) => [name, built.metering.cost[meters[at]]]));
};

describe("zero injection", () => {
  test.each([
    ["a load table", { load: [load(3)] }, [1, 2]],
    ["no loads", {}, []],
    ["only loads out of service", { load: [{ ...load(3), in_service: false }] }, []],
    ["no source", { load: [load(3)], ext_grid: [] }, []],
    ["measured power", { load: [load(3)], measurement: [atBus(1, 4)] }, [2]],
    ["measured reactive power", { load: [load(3)], measurement: [atBus(1, 4, "q")] }, [2]],
    ["a measurement with no value", { load: [load(3)], measurement: [atBus(1, null)] }, [2]],
    ["a measured 0 and a voltage", { load: [load(3)], measurement: [atBus(1, 0), atBus(2, 1, "v")] }, [1, 2]],
    ["only a measured 0", { measurement: [atBus(1, 0)] }, []],
    ["only the source measured", { measurement: [atBus(0, -9)] }, []],
    ["loads given as measurements", { measurement: [atBus(1, 4), atBus(3, 5)] }, [2]],
    ["more flow than measured load", { measurement: [atBus(1, 4), { ...power("line", 0, "from"), value: 9 }] }, []],
    ["more generation than measured load", { measurement: [atBus(1, 4), atBus(0, -40)] }, []],
    [
      "power measured on a load that is switched off",
      { load: [load(3), { ...load(1), in_service: false }], measurement: [{ ...power("load", 1), value: 4 }] },
      [2],
    ],
    ["30 MW in and 2 MW out", flows(flow(0, "to", -30), flow(1, "from", 2)), [2]],
    ["the same, read at the far ends", flows(flow(0, "from", 30), flow(1, "to", -2)), [2]],
    ["flows that balance but for losses", flows(flow(0, "from", 30), flow(1, "from", 29)), [1, 2]],
    ["flows that balance but for noise", flows(flow(0, "to", -3, 1), flow(1, "from", 2, 1)), [1, 2]],
    ["a line that is not measured", flows(flow(0, "to", -30)), [1, 2]],
    ["an unknown element", { load: [load(3)], heat_pump: [{ bus: 2 }] }, [1]],
  ])("with %s", (_, tables, expected) => expect(zeroInjectionOf(read({ ...PATH, ...tables }))).toEqual(expected));

  test("a star point needs no evidence", () => {
    expect(read({ trafo3w: [TRAFO3W] }).grid.buses.filter((bus) => bus.zeroInjection)).toMatchObject([{ star: true }]);
  });
});

test("invents no meters for a file that measures something else, and counts it by kind", () => {
  const built = read({
    ...PATH,
    measurement: [atBus(0, 1, "v"), atBus(1, 1, "v"), atBus(1, 3, "ia"), atBus(1, 1, "f")],
  });
  expect(metersOf(built)).toEqual([]);
  expect(built.notices.join(" ")).toMatch(/2 of voltage magnitude, 1 of current angle and 1 of "f".*has no meters/);
  expect(metersOf(read({ ...PATH, measurement: [power("line", 9, "to")] }))).toEqual([]);
});

test.each([
  ["a bus's only load", [power("load", 0)], { 1: 1 }],
  ["the source", [power("ext_grid", 0)], { 0: 1 }],
  ["one of two elements", [power("load", 1)], {}],
  ["both elements", [power("load", 1), power("sgen", 0)], { 2: 1 }],
  ["both, one of them twice", [power("load", 1), power("load", 1), power("sgen", 0)], { 2: 1 }],
  ["a load and its bus", [power("load", 0), power("bus", 1)], { 1: 2 }],
  ["a load out of service", [power("load", 2)], {}],
  ["an instrument out of service", [{ ...power("line", 1, "to"), in_service: false }], {}],
  ["one line end, by side and by bus", [power("line", 1, "to"), power("line", 1, 2)], { "2>1": 2 }],
])("measurements of %s", (_, measurement, costs) => {
  const loads = [load(1), load(2), { ...load(1), in_service: false }];
  const built = read({ ...PATH, load: loads, sgen: [load(2)], measurement });
  expect(costsOf(built)).toEqual(costs);
  expect(built.notices.some((notice) => notice.startsWith("Left out"))).toBe(Object.keys(costs).length === 0);
});

test("the parts of a fused bus are terms of one sum, not separate instruments", () => {
  const fused = { ...PATH, switch: [{ bus: 2, element: 3, et: "b" }] };
  const measurement = [power("bus", 2), power("bus", 3), power("load", 1)];
  expect(costsOf(read({ ...fused, load: [load(2), load(3)], measurement }))).toEqual({ 2: 1 });
  expect(costsOf(read({ ...fused, measurement: [power("bus", 2)] }))).toEqual({});
});

test("external grids keep their angles", () => {
  const { grid } = read({ line: [line(0, 1)], ext_grid: [0, 1].map((bus) => ({ bus, va_degree: 5 - 9 * bus })) });
  expect(powerFlow(grid).flows[0]).toBeCloseTo(50 * Math.PI, 9);
});
