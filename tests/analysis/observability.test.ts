import { expect, test } from "vitest";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { Search } from "../../src/analysis/exact/search";
import { observabilityOf, tupleSystem } from "../../src/analysis/observability";
import { presentMeters } from "../../src/grid/meters";
import { forAll, smallSystems } from "../support/grids";
import { minimalAttacks, rank, wholeH } from "../support/oracle";

test("observability and critical meters agree with ranks in whole numbers", () =>
  forAll(smallSystems(), (system) => {
    const H = wholeH(system.network);
    const meters = presentMeters(system.state);
    const rankOf = (some) => rank(some.map((meter) => H[meter]));
    const { missing, unobservableLines, critical } = observabilityOf(system);
    expect(missing).toBe(rank(H) - rankOf(meters));
    const lines = [...system.network.from.keys()];
    expect(unobservableLines).toEqual(lines.filter((line) => rankOf([...meters, 2 * line]) > rankOf(meters)));
    expect(meters.filter((meter) => critical[meter])).toEqual(
      meters.filter((meter) => rankOf(meters.filter((other) => other !== meter)) < rankOf(meters)),
    );
  }));

test("a critical tuple is the smallest set with its meter whose loss lowers the rank", () =>
  forAll(smallSystems(), (system) => {
    const [meter] = presentMeters(system.state);
    if (meter === undefined) return;
    const counted = tupleSystem(system);
    const search = new Search(counted, cutBounds(counted), meter);
    search.advance(Infinity);
    const sizes = minimalAttacks(system)
      .filter((set) => set.includes(meter))
      .map((set) => set.length);
    expect(search.bounds().index[meter]).toBe(Math.min(...sizes));
  }));
