import fc from "fast-check";
import { buildGrid } from "../../src/grid/build";
import { ABSENT, PRESENT, PROTECTED, uniformMetering, withMeters } from "../../src/grid/meters";
import { sitesFrom } from "../../src/grid/sites";
import { systemOf } from "../../src/grid/system";
import { written } from "./oracle";

/** A grid with buses 1 to n, from [from, to, x] triples. */
export function gridOf(busCount, lines) {
  const buses = Array.from({ length: busCount }, (_, at) => ({ id: at + 1 }));
  return buildGrid({ name: "test", buses, branches: lines.map(([from, to, x]) => ({ from, to, x })) }).grid;
}

export function meteredWith(grid, present, guarded = []) {
  const metering = withMeters(uniformMetering(grid, ABSENT), present, { state: PRESENT });
  return systemOf(grid, withMeters(metering, guarded, { state: PROTECTED }));
}

export const systemIn = ({ grid, metering }) => systemOf(grid, metering);

/** Lists of prices as spreadsheets make them, whose sums Blindspot gets exactly. */
export const EXACT_PRICES = [
  [written(1, 3), written(2, 3), 1],
  [written(25000, 3, 15), 12500, written(50000, 3, 15)],
  [written(1, 7), written(1, 3, 15), 0.1, 0],
  [0.001, 0.002, 1e9, 1e9 + 0.001],
  [0.001, written(1e9, 3), 1, 1e9],
  [999_999_999, 1e9, 1_000_000_001, 2e9],
];

/** Prices of 17 digits with no pattern, of which the last few may be lost. */
export const LONG_PRICES = [
  [0.12345678901234568, Math.SQRT2, Math.PI, 1],
  [Math.E * 1e5, 110000.00000000001, 0.1 + 0.2, written(1, 3)],
  [Math.SQRT2 / 1000, Math.PI / 1000, 1e9, Math.E * 1e9],
];

/** Small systems with parallel lines, islands, equal and negative reactances, decimal costs and protected meters. */
export function smallSystems({
  buses = 6,
  lines = 9,
  reactances = [1, 1, 1, 0.5, 0.2, 0.3, 0.6, -1, -0.2],
  prices = [[1], [1, 2, 3], [0, 0.1, 0.2, 0.3, 1, 2.5, 40]],
} = {}) {
  const states = fc.constantFrom(
    [ABSENT, PRESENT],
    [ABSENT, ABSENT, PRESENT],
    [ABSENT, ABSENT, ABSENT, PRESENT, PRESENT, PRESENT, PRESENT, PROTECTED],
    [PRESENT],
  );
  const costs = fc.constantFrom(...prices);
  return fc
    .tuple(fc.integer({ min: 2, max: buses }), states, states, costs)
    .chain(([count, flows, injections, cost]) => {
      const bus = fc.integer({ min: 1, max: count });
      const meter = (choices) =>
        fc.tuple(fc.constantFrom(...choices), fc.constantFrom(...cost), fc.constantFrom(...cost));
      const line = fc
        .tuple(bus, bus, fc.constantFrom(...reactances), meter(flows), meter(flows))
        .filter(([a, b]) => a !== b);
      return fc
        .tuple(
          fc.array(line, { minLength: count - 1, maxLength: lines, size: "max" }),
          fc.array(meter(injections), { minLength: count, maxLength: count }),
        )
        .map(([branches, atBuses]) => {
          const meters = [
            ...branches.flatMap((branch) => branch.slice(3)),
            ...atBuses,
            ...Array(2 * count).fill([ABSENT, 1, 1]),
          ];
          return systemOf(gridOf(count, branches), {
            state: Uint8Array.from(meters, (setting) => setting[0]),
            cost: Float64Array.from(meters, (setting) => setting[1]),
            protectionCost: Float64Array.from(meters, (setting) => setting[2]),
          });
        });
    });
}

/** Those, with angle meters and PMUs too, either attacker, and sites whose buses need not be neighbours. */
export function mixedSystems({
  buses = 5,
  lines = 7,
  reactances,
  prices = [[1], [1, 2, 3], [0, 0.1, 0.5, 1, 2.5, 40]],
} = {}) {
  const phasors = fc.constantFrom(
    [ABSENT],
    [ABSENT, ABSENT, PRESENT],
    [ABSENT, ABSENT, ABSENT, PRESENT, PRESENT, PROTECTED],
  );
  return fc
    .tuple(smallSystems({ buses, lines, reactances, prices }), phasors, phasors, fc.constantFrom(...prices))
    .chain(([plain, angles, pmus, costs]) => {
      const { busCount } = plain.network;
      const each = (values) => fc.array(fc.constantFrom(...values), { minLength: busCount, maxLength: busCount });
      const places = [...Array(busCount).keys()];
      return fc
        .tuple(
          fc.constantFrom("meters", "sites"),
          each(angles),
          each(pmus),
          each(places),
          ...Array(4).fill(each(costs)),
        )
        .map(([attacker, angle, pmu, homes, ...amounts]) => {
          const ending = (values, ...tail) =>
            values.constructor.from([...values.slice(0, -2 * busCount), ...tail.flat()]);
          const all = places.map((at) => ({ name: `S${at}`, cost: amounts[2][at], protectionCost: amounts[3][at] }));
          return {
            ...plain,
            attacker,
            sites: sitesFrom(homes.map((home) => all[home])),
            state: ending(plain.state, angle, pmu),
            cost: ending(plain.cost, amounts[0], amounts[1]),
            protectionCost: ending(plain.protectionCost, amounts[1], amounts[0]),
          };
        });
    });
}

export const forAll = (arbitrary, check, numRuns = 300) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await check(value))),
    { seed: 2012, numRuns: numRuns * Number(process.env.RUNS ?? 1), unbiased: true },
  );
