import fc from "fast-check";
import { expect, test } from "vitest";
import { attackFinder } from "../../src/analysis/attack-on";
import { realise } from "../../src/analysis/exact/realise";
import { rowsOf } from "../../src/analysis/exact/rows";
import { plan } from "../../src/engine/plan";
import { solve } from "../../src/engine/solve";
import { buildGrid } from "../../src/grid/build";
import { PROTECTED, withMeters } from "../../src/grid/meters";
import { flowMeter, numberingOf } from "../../src/grid/numbering";
import { forAll, meteredWith } from "../support/grids";
import { changedMeters } from "../support/oracle";

/** A Wheatstone bridge. When its arms keep one ratio, power goes from bus 1 to bus 4 and no protected meter sees it. */
function bridge([a, b, c, d], tap = 1) {
  const branches = [
    { from: 1, to: 2, x: a, tap },
    { from: 2, to: 4, x: b },
    { from: 1, to: 3, x: c },
    { from: 3, to: 4, x: d },
    { from: 2, to: 3, x: 1 },
  ];
  const { grid } = buildGrid({ name: "bridge", buses: [1, 2, 3, 4].map((id) => ({ id })), branches });
  const [one, two, three, four] = [0, 1, 2, 3].map((bus) => numberingOf(grid).injection(bus));
  const guards = [two, three, flowMeter(4, 0)];
  return { system: meteredWith(grid, [one, four], guards), open: meteredWith(grid, [one, four, ...guards]), one, four };
}

const ends = async ({ system, one, four }, method) => {
  const { index, lower } = (await solve(system, { method })).bounds();
  return [index[one], lower[one], index[four], lower[four]];
};

const awkward = fc.integer({ min: 1, max: 9999 }).map((seed) => Math.sqrt(seed) / 37);

test("a ratio that only rounding breaks still lets its attack through", () =>
  forAll(
    fc.tuple(awkward, awkward, awkward, fc.constantFrom("exact", "big-m")),
    async ([a, c, ratio, method]) => {
      const balanced = bridge([a, a * ratio, c, c * ratio]);
      const proven = method === "exact" ? 2 : 1;
      expect(await ends(balanced, method)).toEqual([2, proven, 2, proven]);
      const { system, one, four } = balanced;
      const attack = attackFinder(system, method)(one, (await solve(system, { method })).witnessOf(one));
      expect(changedMeters(system, attack.angles, 1e-6)).toEqual([one, four]);
    },
    40,
  ));

test("reactances converted from ohms keep their ratios, also between meters that are not protected", () => {
  const ohms = fc.integer({ min: 1, max: 400 }).map((tenths) => tenths / 10);
  const factors = fc.constantFrom(1 / 3, 100 / 138 ** 2, 100 / 345 ** 2, Math.PI / 100);
  return forAll(
    fc.tuple(ohms, ohms, fc.constantFrom(2, 3, 1.5, 0.7), factors),
    async ([a, c, ratio, factor]) => {
      const { open, one, four } = bridge([a, a * ratio, c, c * ratio].map((x) => x * factor));
      const system = withMeters(withMeters(open, [flowMeter(4, 0)], { cost: 10 }), [one + 1, one + 2], { cost: 10 });
      expect(await ends({ system, one, four })).toEqual([2, 2, 2, 2]);
    },
    40,
  );
});

test("a bridge that is really out of balance, however slightly, stops the attack", async () => {
  for (const error of [1e-2, 1e-5, 1e-8])
    expect(await ends(bridge([1 / 3, 2 / 3 + error, 0.1, 0.2]))).toEqual(Array(4).fill(Infinity));
});

test("a plan does not lean on rounding", async () => {
  // No two arms are in a plain ratio, which would be read exactly.
  const { open, one, four } = bridge([Math.PI, Math.E].flatMap((x) => [x / 10, (x * Math.SQRT2) / 10]));
  const system = withMeters(open, [one, four], { protectionCost: 10 });
  for (const threshold of [3, Infinity]) {
    const { meters } = (await plan(system, { threshold })).planning.plan;
    const after = withMeters(system, meters, { state: PROTECTED });
    expect((await solve(after)).bounds().lower[one]).toBeGreaterThanOrEqual(threshold);
  }
});

test("a tap counts in deciding what cancels", async () => {
  expect(await ends(bridge([0.2, 0.2, 0.1, 0.2], 0.5))).toEqual([2, 2, 2, 2]);
  expect(await ends(bridge([0.1, 0.2, 0.1, 0.2], 0.5))).toEqual(Array(4).fill(Infinity));
});

test("an attack is checked on H itself, whatever the search's own rows say", () => {
  const { open, one } = bridge([0.1, 0.2, 0.1, 0.2]);
  const rows = rowsOf(open);
  const witness = { rows: [0, 3].map((bus) => rows.rowOf[one + bus]) };
  expect(realise(open, one, witness).cost).toBe(2);
  const row = rows.rowOf[one + 1];
  rows.real[rows.first[row] + 1] *= 1.5;
  rows.real[rows.first[rows.rowOf[one + 2]] + 1] *= 1.5;
  expect(() => realise(open, one, witness)).toThrow("check on H");
});
