// Each way in which an edit can undo a proof. No cut and no earlier attack helps here: either would hide a stale bound.
import { expect, test } from "vitest";
import { trivialBounds } from "../../src/analysis/bounds";
import { Ledger } from "../../src/analysis/exact/ledger";
import { Proof } from "../../src/analysis/exact/proof";
import { leftoverOf } from "../../src/analysis/exact/reuse";
import { rowsOf } from "../../src/analysis/exact/rows";
import { Search } from "../../src/analysis/exact/search";
import { ABSENT, PRESENT, PROTECTED, uniformMetering, withMeters } from "../../src/grid/meters";
import { numberingOf } from "../../src/grid/numbering";
import { sitesByBus, sitesFrom } from "../../src/grid/sites";
import { systemOf } from "../../src/grid/system";
import { forAll, gridOf, smallSystems } from "../support/grids";
import { trueIndices } from "../support/oracle";

function expectNothingStale(before, after) {
  const earlier = { system: before, lower: Float64Array.from(trueIndices(before)), witnesses: [] };
  const search = new Search(after, trivialBounds(after), { earlier });
  const truth = Float64Array.from(trueIndices(after));
  expect(search.bounds().lower.some((lower, meter) => lower > truth[meter])).toBe(false);
  search.advance(Infinity);
  expect(search.bounds()).toEqual({ index: truth, lower: truth });
}

function finished(system) {
  const search = new Search(system, trivialBounds(system));
  search.advance(Infinity);
  return search;
}

// Four buses, each joined to all the others: nothing reduces, and rank alone finds no attack.
const lines = [1, 2, 3].flatMap((from) =>
  [2, 3, 4].filter((to) => to > from).map((to) => [from, to, (from + 2 * to) / 10]),
);
const grid = gridOf(4, lines);
const full = systemOf(grid, uniformMetering(grid, PRESENT));
const bySites = { ...full, attacker: "sites" };
const [first, , ...others] = sitesByBus(full.sites);

test.each([
  ["a change of attacker", full, bySites],
  ["merging two sites", bySites, { ...bySites, sites: sitesFrom([first, first, ...others]) }],
  ["a saving of less than today's unit", withMeters(full, [0], { cost: 1.5 }), full],
  ["removing many meters", full, withMeters(full, [0, 1, 2, 3, 4, 5, 6], { state: ABSENT })],
  ["ending a protection", withMeters(full, [0, 2, 4], { state: PROTECTED }), full],
])("%s leaves no stale proof", (_, before, after) => expectNothingStale(before, after));

test("removing a PMU weakens its angle and each of its flows", () => {
  const numbering = numberingOf(grid);
  const system = withMeters(full, [numbering.at("pmu", 0)], { state: PRESENT });
  const { weakened } = leftoverOf(full, { system, lower: trivialBounds(system).lower, witnesses: [] });
  expect(weakened.toSorted((a, b) => a - b)).toEqual([0, 2, 4, numbering.at("angle", 0)]);
});

test("a leaf's earlier bound counts for the row that it folds into only less what the leaf adds", () => {
  // Bus 5 is read by a dear flow meter and by the injection next to it.
  const leafy = gridOf(5, [...lines, [1, 5, 1]]);
  const all = systemOf(leafy, uniformMetering(leafy, PRESENT));
  const system = withMeters(all, [13, numberingOf(leafy).injection(4)], { state: ABSENT });
  const dear = withMeters(withMeters(system, [12], { cost: 20 }), [numberingOf(leafy).injection(0)], { cost: 30 });
  expectNothingStale(dear, { ...dear });
});

test("ruling out the attacks on a weakened row proves no more than the earlier bound", () => {
  const system = withMeters(full, [10], { cost: 100 });
  const rows = rowsOf(system);
  const ledger = new Ledger(rows);
  // Those are so dear that one glance rules them out, up to any limit.
  const [target, weakened] = [rows.rowOf[0], rows.rowOf[10]];
  ledger.suspects = { rows: [weakened], floor: new Float64Array(rows.count).fill(5) };
  const proof = new Proof(ledger, target, Infinity, 9);
  proof.advance(Infinity);
  expect([ledger.lower[target], ledger.upper[target]]).toEqual(Array(2).fill(trueIndices(system)[0]));
});

test("a protection that only rounding makes can lower an index, so no earlier bound stands", () => {
  // The first line becomes a bridge, through buses 5 and 6, that is out of balance only in the last digits.
  const arms = (bus, x) => [
    [1, bus, x],
    [bus, 2, x * Math.SQRT2],
  ];
  const bridged = gridOf(6, [[5, 6, 1], ...arms(5, Math.PI / 10), ...arms(6, Math.E / 10), ...lines.slice(1)]);
  const guards = [4, 5].map((bus) => numberingOf(bridged).injection(bus));
  const all = withMeters(systemOf(bridged, uniformMetering(bridged, PRESENT)), guards, { state: PROTECTED });
  const before = withMeters(all, [0], { cost: 100 });
  const after = withMeters(before, [0], { state: PROTECTED });
  const earlier = { system: before, lower: finished(before).bounds().lower, witnesses: [] };
  const { index } = finished(after).bounds();
  expect(index[2] < earlier.lower[2]).toBe(true);
  const { lower } = new Search(after, trivialBounds(after), { earlier }).bounds();
  expect(lower.some((least, meter) => least > index[meter])).toBe(false);
});

test("a search goes on to its end where its least cost is lost beside its bounds", () =>
  forAll(smallSystems({ prices: [[1e12, 1e12, 1e-9]] }), (system) => expect(finished(system).done).toBe(true), 100));
