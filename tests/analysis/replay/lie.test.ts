import { expect, test } from "vitest";
import { shiftAttack } from "../../../src/analysis/attack";
import { attackFinder } from "../../../src/analysis/attack-on";
import { rings, verdictOn } from "../../../src/analysis/estimation/detection";
import { acSlotsOf } from "../../../src/analysis/estimation/slots";
import { alarmChance } from "../../../src/analysis/replay/chance";
import { falsify, replay, targetOf } from "../../../src/analysis/replay/lie";
import { snapshotter } from "../../../src/analysis/replay/snapshot";
import { solve } from "../../../src/engine/solve";
import { ieee14 } from "../../../src/grid/ieee14";
import { PRESENT, presentMeters } from "../../../src/grid/meters";
import { systemOf } from "../../../src/grid/system";
import { acSystems } from "../../support/ac";
import { forAll } from "../../support/grids";

const norm = (values) => Math.hypot(...values);

async function cheapestAttacks(system) {
  const { witnessOf } = await solve(system);
  const find = attackFinder(system, "exact");
  return presentMeters(system.state)
    .filter((meter) => system.state[meter] === PRESENT)
    .map((meter) => ({ meter, attack: find(meter, witnessOf(meter)) }))
    .filter(({ attack }) => attack?.cost < Infinity);
}

const isCut = ({ angles }) => new Set(angles.values()).size === 1;

test("an AC attack has its size, touches only its own meters, and leaves no more residual than it says: none for a cut", async () => {
  const seen = { cuts: 0, others: 0 };
  await forAll(
    acSystems(),
    async ({ grid, system }) => {
      const snapshot = snapshotter(grid, system, "ac")();
      for (const { meter, attack } of await cheapestAttacks(system)) {
        const size = meter % 2 ? 7 : -4;
        const { added, leftover } = falsify(snapshot, { way: "ac", meter, attack, size });
        const own = attack.meters.flatMap((other) => acSlotsOf(system.network, other));
        expect([...added.keys()].filter((slot) => added[slot] !== 0 && !own.includes(slot))).toEqual([]);
        expect(added[targetOf(system.network, meter, attack)]).toBeCloseTo(size, 4);
        // From the true state, so that the estimator has to find the false one itself.
        const residual = norm(replay(snapshot, 0, 0, { added }).residuals);
        expect(residual).toBeLessThan((isCut(attack) ? 0 : leftover) + 1e-8);
        seen[isCut(attack) ? "cuts" : "others"]++;
      }
    },
    120,
  );
  expect(Math.min(seen.cuts, seen.others)).toBeGreaterThan(5);
});

const { grid, metering } = ieee14();
const full = snapshotter(grid, systemOf(grid, metering), "ac")();
const onBus1 = { meter: 0, attack: shiftAttack(full.system, [0]) };
const alarm = (snapshot, lie, seed = 1) => rings(verdictOn(replay(snapshot, 1, seed, falsify(snapshot, lie)), 1, 0.01));

test("at 100 MW the lone lie and the DC attack ring in AC, and the AC attack only if a meter is left out", () => {
  const lie = { ...onBus1, size: 100 };
  expect(["alone", "dc", "ac"].map((way) => alarm(full, { ...lie, way }))).toEqual([true, true, false]);
  expect(alarm(full, { ...lie, way: "ac", dropped: [1] })).toBe(true);
});

test("no AC state gives a flow beyond what its line can carry", () => {
  expect(falsify(full, { ...onBus1, way: "ac", size: 3000 })).toBeUndefined();
  expect(alarm(full, { ...onBus1, way: "ac", size: 1500 })).toBe(false);
});

test("through a zero-injection bus, the fitted state hides what turning alone would not", async () => {
  const snapshot = snapshotter(
    grid,
    systemOf(grid, { ...metering, state: metering.state.map((state, meter) => (meter < 40 ? state : 0)) }, true),
    "ac",
  )();
  const levelled = (await cheapestAttacks(snapshot.system)).filter(({ attack }) => !isCut(attack));
  const leftovers = levelled.map((aim) => falsify(snapshot, { ...aim, way: "ac", size: 50 }).leftover);
  expect(leftovers.length).toBeGreaterThan(0);
  expect(Math.max(...leftovers)).toBeLessThan(1e-6);
});

test("the chance of an alarm is what many replays show", () => {
  const chance = alarmChance(full, 1, 0.01);
  for (const lie of [
    { way: "alone", size: 4 },
    { way: "dc", size: 20 },
    { way: "ac", size: 200 },
  ]) {
    const rung = Array.from({ length: 300 }, (_, seed) => alarm(full, { ...onBus1, ...lie }, seed)).filter(Boolean);
    expect(Math.abs(chance({ ...onBus1, ...lie }) - rung.length / 300)).toBeLessThan(0.08);
  }
});
