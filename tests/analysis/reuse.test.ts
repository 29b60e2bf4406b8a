// A stale proof is a false "safe", so every step of a long run of edits is held against the brute force.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { attackFinder } from "../../src/analysis/attack-on";
import { summarise, trivialBounds } from "../../src/analysis/bounds";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { Search } from "../../src/analysis/exact/search";
import { analyze, openStudy } from "../../src/engine";
import { ABSENT, PRESENT, presentMeters, PROTECTED, withMeters } from "../../src/grid/meters";
import { numberingOf } from "../../src/grid/numbering";
import { seededRandom } from "../../src/grid/random";
import { sitesByBus, sitesFrom } from "../../src/grid/sites";
import { forAll, mixedSystems, smallSystems } from "../support/grids";
import { changedMeters, costOf, trueIndices } from "../support/oracle";
import { indexTable, numberIn, parseCsv } from "../support/reference";
import { noShared, readShared } from "../support/shared";

const PRICES = [0, 0.5, 1, 1, 2, 3, 7];

/** A random edit of the meters, their costs and protection, the sites or the attacker; or a step back. */
function edited(history, random, plain) {
  const system = history.at(-1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const { count, firstPhasor } = numberingOf(system.network);
  const some = Array.from({ length: pick([1, 1, 1, 2, 8]) }, () =>
    Math.floor(random() * (plain ? firstPhasor : count)),
  );
  const withSites = (change) => {
    const byBus = sitesByBus(system.sites);
    change(byBus, Math.floor(random() * byBus.length));
    return { ...system, sites: sitesFrom(byBus) };
  };
  return pick([
    () => withMeters(system, some, { state: ABSENT }),
    () => withMeters(system, some, { state: PRESENT }),
    () => withMeters(system, some, { state: PRESENT }),
    () => withMeters(system, some.slice(0, 1), { state: PROTECTED }),
    () => withMeters(system, some, { cost: pick(PRICES) }),
    () => ({ ...pick(history) }),
    ...(plain
      ? []
      : [
          () => withSites((byBus, bus) => (byBus[bus].cost = pick(PRICES))),
          () => withSites((byBus, bus) => (byBus[bus] = { ...pick(byBus) })),
          () => withSites((byBus, bus) => (byBus[bus] = pick(byBus))),
          () => ({ ...system, attacker: pick(["meters", "sites"]) }),
        ]),
  ])();
}

function solved(system, cuts, earlier) {
  const search = new Search(system, cuts, { earlier });
  const first = search.bounds();
  search.advance(Infinity);
  const witnesses = presentMeters(system.state).flatMap((meter) => search.witnessOf(meter) ?? []);
  return { search, first, earlier: { system, lower: search.bounds().lower, witnesses } };
}

test.each([
  ["meters", smallSystems({ buses: 6, lines: 8, prices: [[1], PRICES] }), true],
  ["sites and PMUs", mixedSystems({ buses: 4, lines: 6, prices: [[1], PRICES] }), false],
])("edits of %s keep only the proofs that still hold", (_, systems, plain) =>
  forAll(
    fc.tuple(systems, fc.nat(), fc.boolean()),
    ([start, seed, withCuts]) => {
      const [history, random] = [[start], seededRandom(seed)];
      for (let earlier; history.length < 20; history.push(edited(history, random, plain))) {
        const system = history.at(-1);
        const truth = Float64Array.from(trueIndices(system));
        // Without the cuts' help, far more rests on what is carried over.
        const run = solved(system, withCuts ? cutBounds(system) : trivialBounds(system), earlier);
        expect(run.first.lower.some((lower, meter) => lower > truth[meter])).toBe(false);
        expect(run.search.bounds()).toEqual({ index: truth, lower: truth });
        const attackOn = attackFinder(system, "exact");
        for (const meter of presentMeters(system.state).filter((meter) => truth[meter] < Infinity)) {
          const changed = changedMeters(system, attackOn(meter, run.search.witnessOf(meter)).angles);
          expect([changed.targets.includes(meter), costOf(system, changed)]).toEqual([true, truth[meter]]);
        }
        earlier = run.earlier;
      }
    },
    40,
  ),
);

describe.skipIf(noShared)("on the public grids", () => {
  test.each(["pglib_opf_case118_ieee.half", "pglib_opf_case57_ieee.priced"])("%s, edited, is as if fresh", (name) => {
    const [history, random] = [[indexTable(name).system], seededRandom(7)];
    for (let earlier; history.length < 40; history.push(edited(history, random, true))) {
      const system = history.at(-1);
      const run = solved(system, cutBounds(system), earlier);
      expect(run.search.bounds()).toEqual(solved({ ...system }, cutBounds(system)).search.bounds());
      earlier = run.earlier;
    }
  });

  test("a meter that is added far from the rest leaves nearly all proven at once", () => {
    const { system } = indexTable("pglib_opf_case300_ieee.half");
    const next = withMeters(system, [system.state.indexOf(ABSENT)], { state: PRESENT });
    const open = (earlier) => {
      const { meters, proven } = summarise(solved(next, cutBounds(next), earlier).first);
      return meters - proven;
    };
    expect(10 * open(solved(system, cutBounds(system)).earlier)).toBeLessThan(open());
  });

  test("IEEE 300 with zero injection has the reference's indices below 11, and an attack on all the rest", async () => {
    const table = parseCsv(readShared("reference/capped/pglib_opf_case300_ieee.csv"));
    const study = await openStudy(readShared("cases/pglib_opf_case300_ieee.m"));
    const { meters } = await analyze(study, { zeroInjection: true, enough: 11 });
    const keyOf = (type, bus, toBus, circuit) => [type, bus, toBus ?? "", circuit ?? ""].join();
    const found = new Map(meters.map((row) => [keyOf(row.type, row.bus, row.toBus, row.circuit), row]));
    const rows = table.map((row) => found.get(keyOf(row.type, row.bus, row.to_bus, row.circuit)));
    for (const key of ["index", "lowerBound"])
      expect(rows.map((row) => Math.min(row[key], 11))).toEqual(table.map(({ capped }) => numberIn(capped)));
    expect(meters.filter(({ index, status }) => index === Infinity && status !== "unattackable")).toEqual([]);
    expect(meters.some(({ status }) => status === "bounded")).toBe(true);
  });
});
