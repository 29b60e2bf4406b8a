import { afterEach, describe, expect, test, vi } from "vitest";
import { attackFinder } from "../../src/analysis/attack-on";
import { trivialBounds } from "../../src/analysis/bounds";
import { Search } from "../../src/analysis/exact/search";
import { servePeer } from "../../src/engine/peers";
import { solve } from "../../src/engine/solve";
import { presentMeters } from "../../src/grid/meters";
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
      const [idle, busy] = [
        new Search(system, trivialBounds(system)),
        new Search(copy, trivialBounds(copy), { startAt: 0.5 }),
      ];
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
  test.each([
    ["with peers", servePeer],
    ["with peers that never answer", () => {}],
  ])("%s gives the reference's indices, and ends them", async (_, serve) => {
    const { system, meters, exact } = indexTable("pglib_opf_case118_ieee.priced");
    // The clock runs so fast that this search counts as long.
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => (now += 8));
    const end = vi.fn();
    const threads = { cores: 3, start: (port) => (serve(port), end) };
    const { index, lower } = (await solve(system, { threads })).bounds();
    expect([meters.map((meter) => index[meter]), meters.map((meter) => lower[meter])]).toEqual([exact, exact]);
    expect(end).toHaveBeenCalledTimes(2);
  });
});
