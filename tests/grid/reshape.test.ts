import { expect, test } from "vitest";
import { ieee14 } from "../../src/grid/ieee14";
import { ABSENT, PRESENT, PROTECTED, settingOf, withMeters } from "../../src/grid/meters";
import { meterName } from "../../src/grid/names";
import { addBus, addLine, removeBus, reshaped } from "../../src/grid/reshape";

const start = ieee14();
const priced = {
  ...start,
  metering: withMeters({ ...start.metering, cost: start.metering.cost.map((_, meter) => meter) }, [5], {
    state: PROTECTED,
  }),
};
const byName = ({ grid, metering }) =>
  Object.fromEntries([...metering.state.keys()].map((meter) => [meterName(grid, meter), settingOf(metering, meter)]));

test("meters follow their buses and lines when a bus is removed", () => {
  const { scenario, meterAfter } = reshaped(priced, (draft) => removeBus(draft, 3));
  expect([scenario.grid.buses.length, scenario.grid.lines.length]).toEqual([13, 15]);
  expect(byName(priced)).toMatchObject(byName(scenario));
  for (const [before, after] of meterAfter)
    expect(meterName(scenario.grid, after)).toBe(meterName(priced.grid, before));
});

test("a line that is switched out and in again keeps its meters", () => {
  const out = reshaped(priced, ({ lines }) => (lines[2].open = true)).scenario;
  expect(byName(out)).not.toHaveProperty("flow 3→2");
  expect(byName(reshaped(out, ({ lines }) => (lines.at(-1).open = false)).scenario)).toEqual(byName(priced));
});

test("what is drawn has meters only on a fully metered grid", () => {
  const draw = (draft) => addLine(draft, 0, addBus(draft, [9, 9]));
  const partly = { ...start, metering: withMeters(start.metering, [0], { state: ABSENT }) };
  expect(byName(reshaped(start, draw).scenario)["flow 15→1"].state).toBe(PRESENT);
  expect(byName(reshaped(partly, draw).scenario)["flow 15→1"].state).toBe(ABSENT);
});
