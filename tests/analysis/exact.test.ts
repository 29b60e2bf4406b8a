import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { attackFinder } from "../../src/analysis/attack-on";
import { BigM } from "../../src/analysis/big-m";
import { statusOf } from "../../src/analysis/bounds";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { guaranteeOf } from "../../src/analysis/cut/guarantee";
import { Ledger } from "../../src/analysis/exact/ledger";
import { Proof } from "../../src/analysis/exact/proof";
import { rowsOf } from "../../src/analysis/exact/rows";
import { Search } from "../../src/analysis/exact/search";
import { presentMeters } from "../../src/grid/meters";
import { guardedPath, triangle } from "../../src/grid/paper";
import { forAll, gridOf, meteredWith, smallSystems, systemIn } from "../support/grids";
import { changedMeters, costOf, trueIndices } from "../support/oracle";
import { INDEX_TABLES, indexTable } from "../support/reference";
import { noShared } from "../support/shared";

function finished(solver) {
  solver.advance(Infinity);
  return solver;
}
const solved = (system) => finished(new Search(system, cutBounds(system)));

/** Each finite index has angles that change its meter and cost just that, by the oracle's own reading of H. */
function expectAttacks(system, solver) {
  const { index } = solver.bounds();
  const attackOn = attackFinder(system, "exact");
  for (const meter of presentMeters(system.state).filter((meter) => index[meter] < Infinity)) {
    const attack = attackOn(meter, solver.witnessOf(meter));
    const changed = changedMeters(system, attack.angles);
    expect(changed).toEqual(attack.meters);
    expect([changed.includes(meter), costOf(system, changed), attack.cost]).toEqual([true, index[meter], index[meter]]);
  }
}

test("a triangle with only injection meters has index 2, where the cut says 3", () => {
  const bounds = solved(systemIn(triangle())).bounds();
  expect([bounds.index[6], statusOf(bounds, 6)]).toEqual([2, "exact"]);
});

test("a protected injection on a path leaves index 2, where the cut says infinity", () => {
  const bounds = solved(systemIn(guardedPath())).bounds();
  expect([bounds.index[0], statusOf(bounds, 0), statusOf(bounds, 5)]).toEqual([2, "exact", "unattackable"]);
});

test("the search agrees with a brute force", () =>
  forAll(smallSystems({ buses: 7, lines: 10 }), (system) => {
    const truth = Float64Array.from(trueIndices(system));
    const search = solved(system);
    expect(search.bounds()).toEqual({ index: truth, lower: truth });
    expectAttacks(system, search);
  }));

test("branch and bound alone, with no help from cuts, brackets the index at every step", () =>
  forAll(smallSystems(), (small) => {
    const system = { ...small, cost: small.cost.map((cost) => Math.round(10 * cost)) };
    const truth = trueIndices(system);
    const ledger = new Ledger(rowsOf(system));
    for (const meter of presentMeters(system.state).filter((meter) => truth[meter] < Infinity)) {
      const row = ledger.rows.rowOf[meter];
      for (const proof = new Proof(ledger, row); !proof.done;) {
        proof.advance(1, Infinity);
        expect(ledger.lower[row] <= truth[meter] && truth[meter] <= ledger.upper[row]).toBe(true);
      }
      expect(ledger.upper[row]).toBe(truth[meter]);
    }
  }));

test("costs far apart take few passes", () =>
  forAll(
    smallSystems(),
    (small) => {
      const system = { ...small, cost: small.cost.map((cost, meter) => (meter % 3 ? cost : 1e9 * cost)) };
      expect(solved(system).bounds().lower).toEqual(Float64Array.from(trueIndices(system)));
    },
    60,
  ));

test("no cut passes the true index by more than Theorem 2's bound", () =>
  forAll(smallSystems({ reactances: [1, 1, 0.5, 0.3] }), (system) => {
    const [truth, { index }, { errorBound }] = [trueIndices(system), cutBounds(system), guaranteeOf(system)];
    for (const meter of presentMeters(system.state))
      expect(index[meter]).toBeLessThanOrEqual(truth[meter] + errorBound + 1e-9);
  }));

const highs = await loadHighs();

test("big M on HiGHS agrees with a brute force", () =>
  forAll(
    smallSystems({ buses: 5, lines: 7 }),
    (system) => {
      const bigM = finished(new BigM(highs, system, cutBounds(system)));
      expect(bigM.bounds().index).toEqual(Float64Array.from(trueIndices(system)));
      expectAttacks(system, bigM);
    },
    30,
  ));

test("big M is not fooled by a reading below its tolerance", () => {
  // Shifting bus 1 changes the flow on its weak line a hundred million times less than that on its strong one.
  const system = meteredWith(
    gridOf(3, [
      [1, 2, 1e-4],
      [1, 3, 1e4],
      [2, 3, 1e-4],
    ]),
    [0, 2, 4, 5],
  );
  expect(finished(new BigM(highs, system, cutBounds(system))).bounds().index[0]).toBe(2);
});

describe.skipIf(noShared)("exact indices of the public grids", () => {
  test.each(INDEX_TABLES)("%s", (name) => {
    const { system, meters, exact } = indexTable(name);
    const search = solved(system);
    const { index, lower } = search.bounds();
    expect([meters.map((meter) => index[meter]), meters.map((meter) => lower[meter])]).toEqual([exact, exact]);
    if (!name.endsWith("2383wp_k.full")) expectAttacks(system, search);
  });

  test("a search that is stopped early keeps true ranges and real attacks", () => {
    const { system, meters, exact } = indexTable("pglib_opf_case118_ieee.zero_injection");
    const search = new Search(system, cutBounds(system));
    search.advance(performance.now() + 20);
    const { index, lower } = search.bounds();
    expect(meters.filter((meter, row) => lower[meter] > exact[row] || index[meter] < exact[row])).toEqual([]);
    expectAttacks(system, search);
  });
});
