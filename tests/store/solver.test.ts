import { FakeWorker, until, workerOn } from "../support/workers";
import { beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { ieee14 } from "../../src/grid/ieee14";
import { presetStates } from "../../src/grid/meters";
import { numberingOf } from "../../src/grid/numbering";
import { scenarioOf } from "../../src/grid/scenario";
import { drawLine } from "../../src/store/drawing-edits";
import { changeMeter, edit, moveBus, toggleMeter } from "../../src/store/edits";
import { useNotices } from "../../src/store/notices";
import { useResults } from "../../src/store/results";
import { keepProving, preview, proveSelected, setMethod, startSolver, stopSearch } from "../../src/store/solver";
import { commit, currentScenario, redo, select, systemOfScenario, undo } from "../../src/store/work";
import { gridOf } from "../support/grids";

const results = useResults.getState;
const injection = (id) => numberingOf(currentScenario().grid).injection(id - 1);
const open = (scenario) => commit("open", { scenario, selection: "weakest" });
const solved = () =>
  until(
    () => results().phase === "done" && results().selected?.attack && results().observability && results().redundancy,
  );

/** The cuts bound its indices by 1 and 3, and the search finds 2. */
function triangle() {
  const grid = gridOf(3, [
    [1, 2, 1],
    [2, 3, 1],
    [1, 3, 1],
  ]);
  const scenario = scenarioOf(grid, new Float64Array(6));
  return { ...scenario, metering: { ...scenario.metering, state: presetStates(grid, { kind: "injections" }) } };
}

/** Everything that is shown from now on. */
function record() {
  const shown = [];
  onTestFinished(useResults.subscribe((now) => shown.push(now)));
  return shown;
}

beforeAll(startSolver);
beforeEach(async () => {
  FakeWorker.doomed = false;
  setMethod("exact");
  open(ieee14());
  await solved();
  await until(() => !FakeWorker.all.some(({ busy }) => busy));
});

test("the results follow an edit and its undoing", async () => {
  toggleMeter(injection(8));
  expect(results().phase).toBe("cutting");
  await until(() => results().phase === "done" && results().selected?.attack.cost === 3);
  expect(results().summary).toMatchObject({ meters: 53, index: 3 });
  undo();
  await until(() => results().phase === "done" && results().selected?.attack.cost === 4);
  expect(results().summary).toMatchObject({ meters: 54, index: 4 });
});

test("the redundancies follow an edit, and never come before the spots", async () => {
  const shown = record();
  const isNew = ({ redundancy }) => Number.isNaN(redundancy?.[injection(8)]);
  toggleMeter(injection(8));
  await until(() => isNew(results()));
  expect(shown.find(isNew).ranking).toBe(false);
});

test("moving a bus asks and changes nothing", () => {
  const before = results();
  moveBus(0, 5, 5);
  expect(results()).toBe(before);
});

test("the answer to an edit that has been undone never shows", async () => {
  const worker = workerOn("cuts");
  worker.hold();
  toggleMeter(injection(8));
  await until(() => worker.held.length > 0);
  const shown = record();
  undo();
  worker.release();
  await solved();
  expect(shown.filter(({ summary }) => summary?.meters === 53)).toEqual([]);
  expect(results().bounds).toEqual(cutBounds(systemOfScenario(currentScenario())));
});

test("an outdated answer bridges an edit, but goes if the new one is slow", async () => {
  const [worker, { bounds }] = [workerOn("cuts"), results()];
  worker.hold();
  toggleMeter(injection(8));
  expect(results().bounds).toBe(bounds);
  await until(() => !results().bounds);
  expect([results().phase, results().summary, results().observability]).toEqual(["cutting", undefined, undefined]);
  worker.release();
  await solved();
});

test("nothing of one grid's results is shown on another", () => {
  toggleMeter(0);
  open(triangle());
  expect(results()).toEqual({ method: "exact", phase: "cutting", ranking: true });
});

test("one meter's attack does not outstay the selection of another", async () => {
  const worker = FakeWorker.all.findLast(
    ({ terminated, received }) => !terminated && received.at(-1)?.input.meter === results().selected.meter,
  );
  worker.hold();
  select(injection(4));
  await until(() => !results().selected);
  worker.release();
  await until(() => results().selected?.meter === injection(4));
});

test.each([
  ["a selection", () => select(0)],
  ["an edit", () => toggleMeter(0)],
])("%s ends a preview", async (_, act) => {
  preview(injection(4));
  await until(() => results().previewed?.attack);
  act();
  expect(results().previewed).toBeUndefined();
});

/** Stops in the very update that starts the search. A held worker would not do: its updates take another channel. */
function stopAtOnce() {
  const end = useResults.subscribe(({ phase }) => {
    if (phase !== "searching") return;
    end();
    stopSearch();
  });
}

test("a stopped search keeps its ranges and adds nothing, until it goes on", async () => {
  stopAtOnce();
  open(triangle());
  await until(() => !results().ranking && !workerOn("search").busy);
  expect(results().phase).toBe("stopped");
  expect(results().summary).toMatchObject({ lower: 1, index: 3, proven: 0 });

  keepProving();
  await until(() => results().phase === "done" && results().selected?.attack.cost === 2);
  expect(results().summary).toMatchObject({ lower: 2, index: 2, proven: 3 });
});

test("a stopped search wakes to prove the selected meter", async () => {
  stopAtOnce();
  open(triangle());
  await until(() => !results().ranking && !workerOn("search").busy);
  select(injection(2));
  proveSelected();
  expect(results().phase).toBe("searching");
  await until(() => results().phase !== "searching");
  expect([results().bounds.lower[injection(2)], results().bounds.index[injection(2)]]).toEqual([2, 2]);
});

const jobsAsked = (name) => FakeWorker.all.flatMap(({ received }) => received.filter((job) => job.name === name));

test.each([
  ["a meter", () => toggleMeter(injection(8))],
  ["a line", () => drawLine(0, 13)],
  ["the zero-injection option", () => edit("trust", { zeroInjection: true })],
])("undo and redo of %s bring back every result at once", async (_, act) => {
  const before = results();
  act();
  await solved();
  await until(() => results().redundancy !== before.redundancy && !workerOn("search").busy);
  const [after, asked] = [results(), jobsAsked("cuts").length + jobsAsked("search").length];
  undo();
  expect(results()).toEqual(before);
  redo();
  expect(results()).toEqual(after);
  await until(() => !FakeWorker.all.some(({ busy }) => busy));
  expect(jobsAsked("cuts").length + jobsAsked("search").length).toBe(asked);
});

test("the proofs reach the search across several quick edits, with the system that they are of", async () => {
  open(triangle());
  await solved();
  const [{ state }, { lower }] = [systemOfScenario(currentScenario()), results().bounds];
  changeMeter(injection(1), { cost: 2 });
  changeMeter(injection(2), { cost: 3 });
  await until(() => results().phase === "done");
  const { earlier } = jobsAsked("search").findLast(({ input }) => input.earlier).input;
  expect([earlier.system.state, earlier.system.cost[injection(1)], earlier.lower]).toEqual([state, 1, lower]);
  expect(earlier.witnesses).not.toEqual([]);
});

test("a run that an edit overtook goes on from its cuts when the edit is undone", async () => {
  const end = useResults.subscribe(({ phase }) => {
    if (phase !== "searching") return;
    end();
    toggleMeter(0);
  });
  open(triangle());
  await until(() => results().phase === "done" && results().summary.meters === 4);
  undo();
  expect(results()).toMatchObject({ phase: "searching", summary: { meters: 3, proven: 0 } });
  await until(() => results().phase === "done");
  expect(results().summary).toMatchObject({ index: 2, proven: 3 });
});

test("another method does not inherit the search's proofs", async () => {
  open(triangle());
  await solved();
  setMethod("cut");
  await until(() => results().phase === "done" && results().selected?.attack.cost === 3);
  expect(results()).toMatchObject({ method: "cut", summary: { proven: 0 } });
});

test("workers that keep crashing give a notice, leave the work alone, and can be tried again", async () => {
  FakeWorker.doomed = true;
  toggleMeter(injection(8));
  const scenario = currentScenario();
  await until(() => results().phase === "failed" && !results().bounds);
  expect(currentScenario()).toBe(scenario);
  // Those from before the edit would make the grid look safer than it is.
  expect(results().spots).toBeUndefined();

  FakeWorker.doomed = false;
  useNotices.getState().notices.at(-1).action.run();
  await solved();
  expect(results().summary.index).toBe(3);
});

test("a stop just after an edit does not leave the spots from before it", async () => {
  const before = results().spots;
  toggleMeter(injection(8));
  await until(() => results().phase !== "cutting");
  stopSearch();
  await until(() => !results().ranking && results().redundancy);
  expect(results().spots).not.toBe(before);
  expect(results().spots.cost[0]).toBe(3);
});
