// An alarm that should not ring makes a meter look safe. Each test here fails without one guard against that.
import { expect, test } from "vitest";
import { shiftAttack } from "../../../src/analysis/attack";
import { attackFinder } from "../../../src/analysis/attack-on";
import { voltageSlot } from "../../../src/analysis/estimation/slots";
import { falsify, replay } from "../../../src/analysis/replay/lie";
import { drawSamples } from "../../../src/analysis/replay/samples";
import { snapshotter } from "../../../src/analysis/replay/snapshot";
import { solve } from "../../../src/engine/solve";
import { buildGrid } from "../../../src/grid/build";
import { InputError } from "../../../src/grid/errors";
import { ieee14 } from "../../../src/grid/ieee14";
import { ABSENT, PRESENT, uniformMetering } from "../../../src/grid/meters";
import { numberingOf } from "../../../src/grid/numbering";
import { systemOf } from "../../../src/grid/system";

const { grid } = ieee14();
const norm = (values) => Math.hypot(...values);
/** Just enough meters to make IEEE 14 observable. */
const SPARSE = [0, 2, 6, 10, 14, 23, 24, 28, 32, 34, 44, 45, 47];

function snapshotOf(grid, has) {
  const none = uniformMetering(grid, ABSENT);
  const state = none.state.map((_, meter) => (has(numberingOf(grid).kindOf(meter), meter) ? PRESENT : ABSENT));
  return snapshotter(grid, systemOf(grid, { ...none, state }), "ac")();
}
const isPower = (kind) => kind === "flow" || kind === "injection";
const full = snapshotOf(grid, isPower);

function onBus(snapshot, bus, size, way = "ac") {
  const attack = shiftAttack(snapshot.system, [bus]);
  return falsify(snapshot, { way, meter: attack.meters[0], attack, size });
}

const chain = (branches) =>
  buildGrid({
    name: "",
    ac: true,
    buses: [1, 2, 3].map((id) => (id === 1 ? { id, reference: true, setPoint: 1 } : { id, load: 10 })),
    branches,
  }).grid;

test("the estimator starts from the pretended state, since from the true one it can stick", () => {
  const snapshot = snapshotOf(grid, (kind) => kind === "injection");
  const lie = onBus(snapshot, 3, 600);
  expect(norm(replay(snapshot, 0, 0, lie).residuals)).toBeLessThan(1e-8);
});

test("short steps keep the estimate from leaping to negative voltages", () => {
  expect(norm(replay(full, 0, 0, { added: onBus(full, 3, 600).added }).residuals)).toBeLessThan(1e-8);
});

test("residuals are normalised at the estimate, wherever the search began", () => {
  const lie = onBus(full, 3, 300);
  const [near, far] = [lie, { added: lie.added }].map((some) => replay(full, 0, 0, some).sensitivity);
  expect(norm(full.slots.map((slot) => near[slot] - far[slot]))).toBeLessThan(1e-6);
});

test("an estimate that does not settle says so", () => {
  expect([30, 1e6].map((size) => replay(full, 0, 0, onBus(full, 3, size, "dc")).converged)).toEqual([true, false]);
});

test("a voltage is falsified if the attack has every meter that gives it, and only then", () => {
  const resistive = chain([
    { from: 1, to: 2, x: 0.1 },
    { from: 2, to: 3, r: 0.05, x: 0 },
  ]);
  const snapshot = snapshotOf(
    resistive,
    (kind, meter) => isPower(kind) || meter === numberingOf(resistive).at("angle", 2),
  );
  const slot = voltageSlot(snapshot.system.network, 2);
  const attack = shiftAttack(snapshot.system, [2]);
  const lie = { way: "ac", meter: attack.meters[0], attack, size: -20 };

  // No turn sends less power through a resistance, so the attack has to move the magnitude.
  const whole = falsify(snapshot, lie);
  expect(whole.added[lie.meter]).toBeCloseTo(-20, 8);
  expect(whole.added[slot]).toBeGreaterThan(0.5);
  expect(norm(replay(snapshot, 0, 0, whole).residuals)).toBeLessThan(1e-8);
  expect(falsify(snapshot, { ...lie, dropped: attack.meters.slice(-1) }).added[slot]).toBe(0);
  expect(falsify(snapshot, { ...lie, size: -400 })).toBeUndefined();
});

test("an attack with more levels has its exact size, and leaves little that the estimator could explain away", async () => {
  const snapshot = snapshotOf(grid, (kind, meter) => SPARSE.includes(meter));
  const { witnessOf } = await solve(snapshot.system);
  const leftovers = SPARSE.map((meter) => {
    const attack = attackFinder(snapshot.system, "exact")(meter, witnessOf(meter));
    const lie = falsify(snapshot, { way: "ac", meter, attack, size: 30 });
    expect(lie.added[meter]).toBeCloseTo(30, 8);
    expect(lie.leftover).toBeLessThan(1.05 * norm(replay(snapshot, 0, 0, lie).residuals) + 0.03);
    return lie.leftover;
  });
  expect(Math.max(...leftovers)).toBeGreaterThan(1);
});

test("a sample whose power flow or estimate fails is drawn again, with the same label", () => {
  const recipe = { way: "alone", targets: [{ meter: 0 }], noise: 1, seed: 1 };
  const first = (take) => {
    const stream = drawSamples(grid, take, recipe);
    return [0, 1, 2].map(() => stream.next().value);
  };
  const unsettled = { ...full, estimate: (readings) => ({ ...full.estimate(readings), converged: false }) };
  const diverging = () => {
    throw new InputError("no convergence");
  };
  const takes = [diverging, () => unsettled, () => full];
  const [powerFlow, estimate, sample] = first(() => takes.shift()());
  expect([powerFlow, estimate, sample.fit.converged]).toEqual(["powerFlow", "estimate", true]);
  expect(!sample.lie).toBe(!first(() => full)[0].lie);
  expect(() => [...drawSamples(grid, diverging, recipe)]).toThrow(/gave up.*power flow/);
});
