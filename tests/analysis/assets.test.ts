// Angle meters, PMUs and the site attacker, against the brute force.
import loadHighs from "highs";
import { expect, test } from "vitest";
import { attackFinder } from "../../src/analysis/attack-on";
import { BigM } from "../../src/analysis/big-m";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { Ledger } from "../../src/analysis/exact/ledger";
import { Proof } from "../../src/analysis/exact/proof";
import { rowsOf } from "../../src/analysis/exact/rows";
import { observabilityOf } from "../../src/analysis/observability";
import { solve } from "../../src/engine/solve";
import { ABSENT, presentMeters, withMeters } from "../../src/grid/meters";
import { numberingOf } from "../../src/grid/numbering";
import { islandsOf } from "../../src/grid/topology";
import { forAll, mixedSystems } from "../support/grids";
import { changedMeters, costOf, rank, readingsOf, trueIndices } from "../support/oracle";

function expectAttacks(system, { index }, witnessOf = () => undefined) {
  const attackOn = attackFinder(system, "exact");
  for (const meter of presentMeters(system.state).filter((meter) => index[meter] < Infinity)) {
    const attack = attackOn(meter, witnessOf(meter));
    const changed = changedMeters(system, attack.angles);
    expect(attack.meters).toEqual(changed);
    expect([changed.targets.includes(meter), costOf(system, changed)]).toEqual([true, index[meter]]);
  }
}

test("the cuts bracket the true index, each with an attack of its cost", () =>
  forAll(mixedSystems(), (system) => {
    const [truth, cuts] = [trueIndices(system), cutBounds(system)];
    const wrong = presentMeters(system.state).filter((at) => cuts.lower[at] > truth[at] || cuts.index[at] < truth[at]);
    expect(wrong).toEqual([]);
    expectAttacks(system, cuts);
  }));

test("the search finds the true index", () =>
  forAll(mixedSystems(), async (system) => {
    const truth = Float64Array.from(trueIndices(system));
    const { bounds, witnessOf } = await solve(system);
    expect(bounds()).toEqual({ index: truth, lower: truth });
    expectAttacks(system, bounds(), witnessOf);
  }));

test("branch and bound alone never passes the true index", () =>
  forAll(mixedSystems({ prices: [[1], [0, 1, 2, 3, 7]] }), (system) => {
    const truth = trueIndices(system);
    const ledger = new Ledger(rowsOf(system));
    for (const meter of presentMeters(system.state)) {
      const row = ledger.rows.rowOf[meter];
      if (row < 0 || truth[meter] === Infinity) continue;
      for (const proof = new Proof(ledger, row); !proof.done; proof.advance(1, Infinity))
        expect(ledger.lower[row]).toBeLessThanOrEqual(truth[meter]);
      expect(ledger.upper[row]).toBe(truth[meter]);
    }
  }));

test("big M agrees", async () => {
  const highs = await loadHighs();
  await forAll(
    mixedSystems({ buses: 4, lines: 5 }),
    (system) => {
      const bigM = new BigM(highs, system, cutBounds(system));
      bigM.advance(Infinity);
      expect(bigM.bounds().index).toEqual(Float64Array.from(trueIndices(system)));
    },
    20,
  );
});

test("observability and critical meters follow the rank", () =>
  forAll(
    mixedSystems(),
    (system) => {
      const rankOf = (some) => rank(readingsOf(some).map(({ row }) => row));
      const { islandOf, count } = islandsOf(system.network);
      const numbering = numberingOf(system.network);
      const meters = presentMeters(system.state);
      const anchored = new Set(
        meters.filter((at) => numbering.isPhasor(at)).map((at) => islandOf[numbering.busOf(at)]),
      );
      const { missing, critical } = observabilityOf(system);
      expect(missing).toBe(system.network.busCount - count + anchored.size - rankOf(system));
      expect(meters.filter((meter) => critical[meter])).toEqual(
        meters.filter((meter) => rankOf(withMeters(system, [meter], { state: ABSENT })) < rankOf(system)),
      );
    },
    150,
  ));

test("the older cuts decline", () =>
  forAll(
    mixedSystems().filter(({ attacker }) => attacker === "sites"),
    (system) => expect(() => cutBounds(system, "edges-only")).toThrow("older than sites"),
    3,
  ));
