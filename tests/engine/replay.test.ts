import { expect, test } from "vitest";
import { replayText, sampleCsv, sampleJson } from "../../src/cli/replay-tables";
import { analyze, flows, openStudy, replay, samples } from "../../src/engine";
import { replay as runReplay } from "../../src/engine/replay/replay";
import { readSubject } from "../../src/engine/study";
import { parseCsv } from "../support/reference";
import { noShared, readShared } from "../support/shared";

const ieee14 = await openStudy("ieee14");
const { meters: full } = await analyze(ieee14);
const changed = (change, more = []) =>
  openStudy("ieee14", { meters: [...full.map((meter) => ({ ...meter, ...change(meter) })), ...more] });
const placeText = ({ type, bus, toBus }) => [type, bus, toBus ?? []].flat().join(" ");

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

test.skipIf(noShared)("AC flows are the reference's, and DC flows have nothing new", async () => {
  const study = await openStudy(readShared("formats/case14.m"));
  const [dc, ac] = [await flows(study), await flows(study, { ac: true })];
  const rows = parseCsv(readShared("reference/ac/case14.m.csv"));
  rows.forEach((row, at) => {
    const expected = [row.flow_mw, row.flow_mvar, row.to_flow_mw, row.to_flow_mvar];
    expect(Object.values(ac.flows[at]).slice(3)).toEqual(expected.map((value) => expect.closeTo(Number(value), 4)));
  });
  expect(ac.lossesMw).toBeCloseTo(
    rows.reduce((sum, row) => sum + Number(row.flow_mw) + Number(row.to_flow_mw), 0),
    3,
  );
  expect([Object.keys(dc), Object.keys(dc.flows[0]).at(-1)]).toEqual([["flows"], "flowMw"]);
});

test("a grid with no AC data says so, and replays in DC", async () => {
  const study = await openStudy("from,to\n1,2\n2,3\n1,3");
  await expect(flows(study, { ac: true })).rejects.toThrow(/AC/);
  await expect(replay(study, { model: "ac" })).rejects.toThrow(/AC/);
  await expect(replay(study, { way: "ac" })).rejects.toThrow("needs the AC model");
  expect((await replay(study, { noise: 0 })).ways).toMatchObject({ alone: { alarm: true }, dc: { alarm: false } });
});

test("an AC attack leaves no residual, on as many meters as its index, where the other ways ring", async () => {
  const result = await replay(ieee14, { meter: "flow 4→7", mw: -100, model: "ac", noise: 0 });
  const target = result.readings.find(({ reading }) => reading === "p_flow_4_7");
  expect(target.reported - target.true).toBeCloseTo(-100, 8);
  expect(Math.max(...result.readings.map(({ residual }) => Math.abs(residual)))).toBeLessThan(1e-8);
  for (const reading of result.readings) expect(reading.falsified).toBe(reading.reported !== reading.true);
  expect(new Set(result.readings.filter(({ falsified }) => falsified).map(placeText)).size).toBe(result.index);
  expect(Object.values(result.ways).map(({ alarm }) => alarm)).toEqual([true, true, false]);
  expect(result.ways.alone.suspects.map(({ reading }) => reading)).toEqual(["p_flow_4_7"]);
  expect(result.notices.join()).toContain("assume 1 MW");
});

test("each reading is listed once, in its own unit", async () => {
  const meters = [...full.filter(({ type }) => type === "flow"), { type: "pmu", bus: 2 }, { type: "angle", bus: 2 }];
  const { readings } = await replay(await openStudy("ieee14", { meters }), { model: "ac" });
  const named = Object.fromEntries(readings.map((row) => [row.reading, row]));
  expect([readings.length, Object.keys(named).length]).toEqual([92, 92]);
  expect(named.voltage_1).toMatchObject({ type: "reference", cost: null, unit: "p.u.", true: expect.closeTo(1.06) });
  expect(named.angle_pmu_2).toMatchObject({ unit: "degrees", true: expect.closeTo(-4.98) });
  expect(named.q_pmu_2_1).toMatchObject({ type: "pmu", toBus: 1, unit: "Mvar", true: named.q_flow_2_1.true });
});

test("a meter has many names, and the default is the weakest", async () => {
  const labels = { "flow 4 7": { name: "Mill Road", tag: "T-1" }, "flow 1 2": { name: "injection 9" } };
  const study = await changed((meter) => labels[placeText(meter)], [{ type: "pmu", bus: 4 }]);
  const found = async (meter, where = study) => (await replay(where, { meter })).meter;
  for (const name of [
    "flow 4→7",
    "Flow 4-7",
    "4->7",
    "4–7",
    "4 to 7",
    "flow:4:7:1",
    "mill road",
    "T-1",
    "flow 4→7 (Mill Road · T-1)",
  ])
    expect(placeText(await found(name))).toBe("flow 4 7");
  for (const name of ["injection 4", "inj4", "bus 4", "injection at bus 4", { type: "injection", bus: 4 }])
    expect(placeText(await found(name))).toBe("injection 4");
  expect(placeText(await found("PMU 4"))).toBe("pmu 4");
  await expect(found("injection 9")).rejects.toThrow("fits flow 1→2 and injection 9");
  await expect(found("4-8")).rejects.toThrow("no line between buses 4 and 8");
  await expect(found("Mill")).rejects.toThrow("no meter is called that");
  await expect(found({ type: "flow", bus: 4 })).rejects.toThrow("expected a name");
  const twin = await openStudy("from,to,circuit\n1,2,A\n1,2,B");
  expect((await found("flow 2→1 (circuit B)", twin)).circuit).toBe("B");
  await expect(found("1-2", twin)).rejects.toThrow("Say which circuit");
  expect((await replay(ieee14)).index).toBe(Math.min(...full.map(({ index }) => index)));
});

test("no attack is called impossible without proof", async () => {
  const study = await changed(({ type, bus }) => ({ protected: type === "flow" && bus === 7 }));
  await expect(replay(study, { meter: "7-8" })).rejects.toThrow("is protected");
  await expect(replay(study, { meter: "PMU 3" })).rejects.toThrow("no meter at PMU 3");
  await expect(replay(study, { meter: "8-7" })).rejects.toThrow("proven unattackable");
  expect(await replay(study, { meter: "8-7", way: "alone" })).toMatchObject({ alarm: true, ways: { dc: null } });
  await expect(replay(ieee14, { meter: "7-8", model: "ac", mw: 5000 })).rejects.toThrow("A smaller attack may");

  // No cut gets past the protected injection, and the search is given no time.
  const meters = "type,bus,to_bus,protected\ninjection,2,,yes\nflow,3,2\nflow,1,2";
  const path = await openStudy("from,to\n1,2\n2,3", { meters });
  expect(await replay(path, { meter: "1-2" })).toMatchObject({ index: 2, status: "exact" });
  for (const meter of ["1-2", undefined]) {
    await expect(replay(path, { meter, timeLimit: 0 })).rejects.toThrow("does not mean that there is none");
    await expect(all(samples(path, { meter, timeLimit: 0, samples: 1 }))).rejects.toThrow("does not mean");
  }
});

test("a CSV has the verdicts, and users' text stays text", async () => {
  const table = "type,bus,to_bus,name\nflow,1,2,=1+1\nflow,2,1,";
  const [grid, meters] = ["from,to\n1,2", table].map((text) => ({ bytes: Buffer.from(text), name: "some" }));
  const answer = await runReplay(readSubject(grid, meters), { meter: "=1+1", way: "alone" });
  const [row] = parseCsv(replayText("csv", answer));
  expect(row).toMatchObject({ name: "'=1+1", falsified: "yes", alarm: "yes", dc_alarm: "no", status: "exact" });
});

test.each(["dc", "ac"])("%s samples are seeded, and their labels are true", async (model) => {
  const options = { model, noise: 0, seed: 3 };
  const rows = await all(samples(ieee14, { ...options, samples: 30 }));
  expect(await all(samples(ieee14, { ...options, samples: 4 }))).toEqual(rows.slice(0, 4));
  expect(await all(samples(ieee14, { ...options, samples: 4, seed: 4 }))).not.toEqual(rows.slice(0, 4));
  expect(new Set(rows.map(({ attacked }) => attacked)).size).toBe(2);
  for (const { attacked, target, index, falsifiedMeters, falsifiedReadings, readings, chiSquare, loadFactor } of rows) {
    expect([falsifiedMeters.length, falsifiedMeters.includes(target)]).toEqual([index ?? 0, attacked]);
    expect(chiSquare).toBeLessThan(1e-12);
    expect(Math.abs(readings.p_injection_7) > 1e-5).toBe(falsifiedReadings.includes("p_injection_7"));
    if (attacked) continue;
    expect(Math.abs(readings.p_injection_14 / (-14.9 * loadFactor) - 1)).toBeLessThan(0.1);
    if (model === "ac") expect(readings.q_injection_14 / readings.p_injection_14).toBeCloseTo(5 / 14.9, 5);
  }
  const csv = parseCsv((await all(sampleCsv(rows))).join(""));
  expect(csv.map((row) => Number(row.p_flow_1_2))).toEqual(rows.map(({ readings }) => readings.p_flow_1_2));
  expect(JSON.parse((await all(sampleJson(rows))).join("")).samples).toHaveLength(30);
});

test("a draw with no AC attack is made again and counted, but not for ever", async () => {
  const stream = samples(ieee14, { model: "ac", mw: 1000, samples: 20 });
  const rows = await all(stream);
  const redrawn = rows.reduce((sum, row) => sum + row.redrawn, 0);
  expect(redrawn).toBeGreaterThan(0);
  expect(stream.notices.at(-1)).toContain("with no AC attack");
  for (const row of rows) expect(row.falsifiedMeters.length > 0).toBe(row.attacked);
  await expect(all(samples(ieee14, { model: "ac", meter: "7-8", mw: 5000, samples: 20 }))).rejects.toThrow("gave up");
});

test("samples leave out what is not proven, and can be cancelled", async () => {
  const cancel = new AbortController();
  const stream = samples(ieee14, { zeroInjection: true, timeLimit: 0, samples: Infinity, signal: cancel.signal });
  for (let row = 0; row < 30; row++) expect([null, "exact"]).toContain((await stream.next()).value.status);
  expect(stream.notices[0]).toMatch(/Left out: 1 protected.*not proven/);
  cancel.abort(new Error("enough"));
  await expect(stream.next()).rejects.toThrow("enough");
});

test("an alarm that proves little says why", async () => {
  const said = async (options, study = ieee14) => (await replay(study, { model: "ac", ...options })).notices.join(" ");
  expect(await said({ significance: 0.999 })).toContain("false alarm from the noise");
  expect(await said({ way: "dc", mw: 1e6 })).toContain("did not converge");
  expect(await said({ noise: 50 })).toContain("is a lot for this grid");
  expect(await said({})).not.toMatch(/false alarm|did not converge|a lot/);
  const injections = await openStudy("ieee14", { meters: full.filter(({ type }) => type === "injection") });
  expect(await said({ zeroInjection: true, mw: 100, noise: 1e-3 }, injections)).toContain(
    "not show the meter to be safe",
  );
});

test("no sample is labelled attacked for a lie too small to tell", () =>
  expect(all(samples(ieee14, { model: "ac", mw: 1e-11, samples: 4 }))).rejects.toThrow("falsifies nothing"));

test("an AC attack beside a resistive line is also fitted from the true state", async () => {
  const buses = ["1 3 7 3 0 0", "2 1 10 7 2 0", "3 1 14 4 0 -5", "4 2 18 6 2 0", "5 1 0 0 0 8", "6 1 0 0 0 8"];
  const lines =
    "2 1 0 .09, 2 3 0 .1, 2 4 .03 .1, 5 2 .06 .02, 6 3 0 .1, 6 5 .01 .13, 6 4 0 .03, 6 4 .03 0, 4 3 0 .13, 5 4 .05 .08";
  const study = await openStudy(`mpc.baseMVA = 100;
    mpc.bus = [${buses.map((bus) => `${bus} 1 1 0 110 1 1.1 .9`).join(";")}];
    mpc.gen = [1 0 0 99 -99 1 100 1 99 0; 4 10 0 99 -99 1 100 1 99 0];
    mpc.branch = [${lines.replace(/,|$/g, " 0 0 0 0 0 0 1;")}];`);
  const options = { model: "ac", zeroInjection: true, attacker: "sites", noise: 0 };
  const { alarm } = await replay(study, { ...options, meter: "6-4 circuit 1", mw: -20 });
  expect(alarm).toBe(false);
});
