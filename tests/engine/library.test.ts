import { afterEach, describe, expect, test, vi } from "vitest";
import { analyze, flows, InputError, openStudy, protect } from "../../src/engine";
import { numberIn, parseCsv } from "../support/reference";
import { noShared, readShared } from "../support/shared";

const PATH = "from,to,x\n10,20,0.1\n20,30,0.1";
const TABLE = "type,bus,to_bus,protected\ninjection,20,,yes\nflow,30,20\nflow,10,20";

afterEach(() => vi.restoreAllMocks());

test("results are the command's JSON, in bus numbers and with Infinity", async () => {
  const study = await openStudy(PATH, { meters: new TextEncoder().encode(TABLE) });
  const result = await analyze(study, { attacks: true });
  expect(Object.keys(result)).toEqual(["solveMs", "meters"]);
  expect(result.meters).toMatchObject([
    { type: "injection", bus: 20, toBus: null, protected: true, index: Infinity, status: "unattackable" },
    { type: "flow", bus: 30, toBus: 20, circuit: "1", index: 2, lowerBound: 2, status: "exact" },
    { type: "flow", bus: 10, toBus: 20, index: 2 },
  ]);
  expect(["10", "20", "30"]).toEqual(expect.arrayContaining(Object.keys(result.meters[1].angles)));
  expect((await flows(await openStudy("ieee14"))).flows[0]).toMatchObject({ fromBus: 1, toBus: 2 });
});

test("a plan's meters open as a study, and a goal may be rows", async () => {
  const plan = await protect(await openStudy("ieee14"), { threshold: 9 });
  const { meters } = await analyze(await openStudy("ieee14", { meters: plan.meters }));
  expect([plan.optimal, Math.min(...meters.map(({ index }) => index)) >= 9]).toEqual([true, true]);
  const narrow = await protect(await openStudy("ieee14"), { threshold: 9, goal: [{ type: "injection", bus: 8 }] });
  expect(narrow.cost).toBe(1);
});

test("what is assumed, and what the indices leave out, is said", async () => {
  expect((await openStudy(PATH)).notices.join()).toContain("every bus and line end is taken to have one");
  const study = await openStudy(PATH, { meters: [{ type: "flow", bus: 10, toBus: 20, protected: true }] });
  expect(study.notices).toEqual([]);
  expect((await analyze(study)).notices.join()).toContain("unobservable");
});

test("bad arguments are refused by name", async () => {
  const study = await openStudy(PATH);
  for (const [call, message] of [
    [analyze(study, { zeroinjection: true }), 'no option "zeroinjection"'],
    [analyze(study, { timeLimit: NaN }), "timeLimit is"],
    [analyze(study, { method: "best" }), "expected one of exact"],
    [analyze(Promise.resolve(study)), "await openStudy"],
    [protect(study, {}), "either threshold or budget"],
    [protect(study, { threshold: -1 }), "0 or more"],
    [openStudy(PATH, { meters: "type,bus\ninjection,99" }), "meters: row 2"],
    [openStudy(42), "bytes or text"],
  ]) {
    await expect(call).rejects.toThrow(message);
    await expect(call).rejects.toBeInstanceOf(InputError);
  }
});

test("a signal cancels, and stop gives what is proven", async () => {
  const study = await openStudy("ieee14");
  for (const run of [(more) => analyze(study, more), (more) => protect(study, { threshold: 12, ...more })]) {
    await expect(run({ signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  }
  const controller = new AbortController();
  const options = { zeroInjection: true, onProgress: () => controller.abort() };
  const { meters, notices } = await analyze(study, { ...options, stop: controller.signal });
  expect([meters.some(({ status }) => status === "bounded"), notices[0]]).toEqual([
    true,
    expect.stringMatching(/^Stop/),
  ]);
  const again = new AbortController();
  const cancelled = analyze(study, { zeroInjection: true, onProgress: () => again.abort(), signal: again.signal });
  await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
});

test("wherever the deadline falls, the ranges are true and every finite index has its attack", async () => {
  const study = await openStudy("ieee14");
  const truth = (await analyze(study, { zeroInjection: true })).meters.map(({ index }) => index);
  const unproven = new Set();
  for (const tick of [400, 100, 30, 10, 3, 1, 0.3]) {
    for (const timeLimit of [0, 0.1, 0.7]) {
      let now = 0;
      vi.spyOn(performance, "now").mockImplementation(() => (now += tick));
      const { meters } = await analyze(study, { zeroInjection: true, attacks: true, timeLimit });
      meters.forEach(({ index, lowerBound, angles }, at) => {
        expect(lowerBound <= truth[at] && truth[at] <= index).toBe(true);
        expect(Object.keys(angles).length > 0).toBe(index < Infinity);
      });
      unproven.add(meters.filter(({ status }) => status === "bounded").length);
    }
  }
  expect(unproven.size).toBeGreaterThan(2);
});

describe.skipIf(noShared)("the public grids", () => {
  test("a reference table is reproduced", async () => {
    const table = readShared("reference/indices/pglib_opf_case57_ieee.priced.csv");
    const study = await openStudy(readShared("cases/pglib_opf_case57_ieee.m"), { meters: table });
    expect((await analyze(study)).meters.map(({ index }) => index)).toEqual(
      parseCsv(table).map(({ exact }) => numberIn(exact)),
    );
  });
});

test("a path or an unknown name is not taken for a file's text", async () => {
  for (const name of ["ieee118", "./grids/ring.m", "C:\\My grids\\ring, new.RAW"])
    await expect(openStudy(name)).rejects.toThrow(/looks like a name.*ieee14, four-bus/);
  await expect(openStudy(PATH, { meters: "meters.csv" })).rejects.toThrow(/^meters: "meters.csv" looks like a name/);
  expect((await flows(await openStudy("1 2 0.5"))).flows).toHaveLength(1);
});

test("options that are no object are refused", async () => {
  const study = await openStudy(PATH);
  for (const call of [() => analyze(study, 5), () => analyze(study, null), () => protect(study, 8)])
    await expect(call()).rejects.toThrow("takes its options as an object");
});
