import { afterEach, describe, expect, test, vi } from "vitest";
import { attackFinder } from "../../src/analysis/attack-on";
import { trivialBounds } from "../../src/analysis/bounds";
import { Search } from "../../src/analysis/exact/search";
import { servePeer } from "../../src/engine/peers";
import { solve } from "../../src/engine/solve";
import { ABSENT, PRESENT, presentMeters, withMeters } from "../../src/grid/meters";
import { forAll, mixedSystems } from "../support/grids";
import { changedMeters, costOf, trueIndices } from "../support/oracle";
import { indexTable } from "../support/reference";
import { noShared } from "../support/shared";

afterEach(() => vi.restoreAllMocks());

test("one search learns all that another has proven, with its attacks", () =>
  forAll(
    mixedSystems(),
    (system) => {
      const copy = structuredClone(system);
      const [idle, busy] = [new Search(system, trivialBounds(system)), new Search(copy, trivialBounds(copy))];
      // No other search does the rest, so it must do more than its share.
      busy.levels.share = { own: 1, of: 3 };
      busy.advance(Infinity);
      const news = structuredClone(busy.exchange.news());
      if (news) idle.exchange.absorb(news);
      const truth = Float64Array.from(trueIndices(system));
      expect(idle.bounds()).toEqual({ index: truth, lower: truth });
      for (const meter of presentMeters(system.state).filter((meter) => truth[meter] < Infinity)) {
        const { angles } = attackFinder(system, "exact")(meter, idle.witnessOf(meter));
        expect(costOf(system, changedMeters(system, angles))).toBe(truth[meter]);
      }
    },
    100,
  ));

describe.skipIf(noShared)("a long search", () => {
  async function expectTheReference(start, earlierOf) {
    const { system, meters, exact } = indexTable("pglib_opf_case118_ieee.priced");
    // The clock runs so fast that this search counts as long.
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => (now += 8));
    const { index, lower } = (
      await solve(system, { threads: { cores: 3, start }, earlier: earlierOf?.(system) })
    ).bounds();
    expect([meters.map((meter) => index[meter]), meters.map((meter) => lower[meter])]).toEqual([exact, exact]);
  }

  test.each([
    ["with peers", servePeer],
    ["with peers that never answer", () => {}],
  ])("%s gives the reference's indices, and ends them", async (_, serve) => {
    const end = vi.fn();
    await expectTheReference((port) => (serve(port), end));
    expect(end).toHaveBeenCalledTimes(2);
  });

  test("goes on alone where no thread may start", async () => {
    const start = vi.fn(() => {
      throw new ReferenceError("Worker is not defined");
    });
    await expectTheReference(start);
    expect(start).toHaveBeenCalled();
  });

  // News names rows by number, and the row of a removed meter stays in the matrix.
  test("after an edit numbers its rows as its peers do", () =>
    expectTheReference(
      (port) => (servePeer(port), () => {}),
      (system) => {
        const removed = [...system.state.keys()].filter((meter) => system.state[meter] === ABSENT).slice(0, 6);
        const before = withMeters(system, removed, { state: PRESENT });
        return { system: before, lower: trivialBounds(before).lower, witnesses: [] };
      },
    ));
});
