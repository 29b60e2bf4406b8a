import { FakeWorker, until } from "../support/workers";
import { afterEach, expect, test } from "vitest";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { ieee14 } from "../../src/grid/ieee14";
import { ABSENT } from "../../src/grid/meters";
import { changesOf, isAbort, Lane } from "../../src/workers/lane";
import { systemIn } from "../support/grids";

const PATIENT = 1e6;
const system = systemIn(ieee14());
const edited = { ...system, state: system.state.with(0, ABSENT) };
const cuts = (lane, system) => lane.run("cuts", { system, method: "cut" });
const wasAborted = (job) => job.then(() => false, isAbort);

async function warmLane(graceMs = PATIENT) {
  const lane = new Lane(graceMs);
  await cuts(lane, system);
  return { lane, worker: FakeWorker.all.at(-1) };
}

afterEach(() => void (FakeWorker.doomed = false));

test("a part that a system has lost is sent as lost", () => {
  const [state, cost] = [[1], [2]];
  expect(changesOf({ state, cost }, { state, cost: [2], ownState: state })).toStrictEqual({
    cost,
    ownState: undefined,
  });
});

test("a worker is sent only what changed, and still answers for the whole system", async () => {
  const { lane, worker } = await warmLane();
  expect((await cuts(lane, edited)).bounds).toEqual(cutBounds(edited));
  expect((await cuts(lane, system)).bounds).toEqual(cutBounds(system));
  expect(Object.keys(worker.received[1].input.system)).toEqual(["state"]);
});

test("an answer that is already on its way is dropped when a new job comes", async () => {
  const { lane, worker } = await warmLane();
  worker.hold();
  const old = wasAborted(cuts(lane, system));
  await until(() => worker.held.length > 0);
  const next = cuts(lane, edited);
  worker.release();
  expect(await old).toBe(true);
  expect((await next).bounds).toEqual(cutBounds(edited));
  expect(worker.terminated).toBe(false);
});

test("of a burst of jobs only the last is run", async () => {
  const { lane, worker } = await warmLane();
  const outcomes = await Promise.all([system, system, edited].map((one) => wasAborted(cuts(lane, one))));
  expect(outcomes).toEqual([true, true, false]);
  expect(worker.received).toHaveLength(2);
});

test("a cancelled job's updates stop, and its worker lives on", async () => {
  const { lane, worker } = await warmLane();
  const compare = (listener) => lane.run("compare", { system, methods: ["cut", "exact", "cut"] }, listener);
  const heard = { whole: 0, cancelled: 0 };
  const cancelled = compare(() => {
    heard.cancelled++;
    lane.cancel();
  });
  expect(await wasAborted(cancelled)).toBe(true);
  await compare(() => void heard.whole++);
  expect(heard.cancelled).toBe(1);
  expect(heard.whole).toBeGreaterThan(1);
  expect(worker.terminated).toBe(false);
});

test("a superseded job that does not end is killed, and the next gets a new worker", async () => {
  const { lane, worker } = await warmLane(1);
  worker.hold();
  const stuck = wasAborted(cuts(lane, system));
  await until(() => worker.held.length > 0);
  expect((await cuts(lane, edited)).bounds).toEqual(cutBounds(edited));
  expect([await stuck, worker.terminated]).toEqual([true, true]);
});

test("a job whose worker crashes is run again in another", async () => {
  const { lane, worker } = await warmLane();
  worker.hold();
  const job = cuts(lane, edited);
  await until(() => worker.held.length > 0);
  worker.crash();
  expect((await job).bounds).toEqual(cutBounds(edited));
});

test("a job that crashes twice fails, and the lane goes on", async () => {
  const { lane } = await warmLane();
  FakeWorker.doomed = true;
  await expect(cuts(lane, edited)).rejects.toThrow("the background worker stopped");
  FakeWorker.doomed = false;
  expect((await cuts(lane, edited)).bounds).toEqual(cutBounds(edited));
});

test("a job's own error reaches the caller, and is not tried again", async () => {
  const { lane, worker } = await warmLane();
  await expect(lane.run("unpackLink", { code: "nonsense" })).rejects.toThrow(/link/);
  expect(worker.received.map(({ name }) => name)).toEqual(["cuts", "unpackLink"]);
});
