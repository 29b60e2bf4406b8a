import { beforeEach, expect, test } from "vitest";
import { ABSENT, PRESENT } from "../../src/grid/meters";
import { moveBus, toggleMeter, toggleProtection } from "../../src/store/edits";
import {
  currentScenario,
  goAside,
  leaveAside,
  redo,
  select,
  systemOfScenario,
  undo,
  useWork,
} from "../../src/store/work";

const work = useWork.getState;
const first = work();
beforeEach(() => useWork.setState(first, true));

test("undo and redo bring back the very scenario, with its selection", () => {
  select(3);
  toggleMeter(3);
  const edited = currentScenario();
  expect([edited.metering.state[3], first.scenario.metering.state[3]]).toEqual([ABSENT, PRESENT]);
  expect(work().selection).toBe("weakest");
  undo();
  expect(currentScenario()).toBe(first.scenario);
  expect(work().selection).toBe(3);
  redo();
  expect(currentScenario()).toBe(edited);
});

test("there is nothing to undo at the start, and nothing to redo after a new edit", () => {
  undo();
  expect(work()).toBe(first);
  toggleMeter(0);
  undo();
  toggleProtection(1);
  const before = work();
  redo();
  expect(work()).toBe(before);
  expect(before.past.map(({ label }) => label)).toEqual(["protect flow 2→1"]);
});

test("the history forgets its oldest steps beyond 200", () => {
  toggleMeter(0);
  const oldestKept = currentScenario();
  for (let step = 0; step < 200; step++) toggleMeter(1);
  for (let step = 0; step < 201; step++) undo();
  expect(currentScenario()).toBe(oldestKept);
});

test("undo in a lesson cannot reach the user's work, which comes back with its history", () => {
  toggleMeter(0);
  const own = work();
  goAside(first.scenario, "none");
  toggleMeter(1);
  goAside(first.scenario, "none");
  undo();
  expect(currentScenario()).toBe(first.scenario);
  leaveAside();
  expect(work()).toBe(own);
});

test("the system changes with the meters, and not with the drawing", () => {
  const system = systemOfScenario(currentScenario());
  moveBus(0, 5, 5);
  expect(systemOfScenario(currentScenario())).toBe(system);
  toggleMeter(0);
  expect(systemOfScenario(currentScenario())).not.toBe(system);
});
