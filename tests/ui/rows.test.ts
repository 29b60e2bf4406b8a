import { expect, test } from "vitest";
import { survey } from "../../src/engine/analyze";
import { ieee14 } from "../../src/grid/ieee14";
import { meterName } from "../../src/grid/names";
import { rowsOf } from "../../src/ui/spots/rows";

/** IEEE 14, with buses 1 to 5 at 132 kV in area 1, and the rest at 33 kV in the area "Low town". */
async function known(options) {
  const scenario = ieee14();
  const buses = scenario.grid.buses.map((bus) => ({
    ...bus,
    ...(bus.id <= 5 ? { kv: 132, area: "1" } : { kv: 33, area: "Low town" }),
    name: bus.id === 9 ? "Mill Bridge" : "",
  }));
  const grid = { ...scenario.grid, buses };
  const { system, bounds, book } = await survey({ ...scenario, grid, order: [], notices: [] }, { ...options }, true);
  return { grid, system, bounds, tolerance: 20, spots: book.spots(bounds) };
}
const full = await known();
const meters = (query, sort, from = full) =>
  Array.from(rowsOf(from, "meters", query, sort).shown, (meter) => meterName(full.grid, meter));
const spots = (query, sort) =>
  Array.from(rowsOf(full, "spots", query, sort).shown, (spot) => full.grid.buses[full.spots.bus[spot]].id);

test("filters combine, and any one of several voltages or areas will do", () => {
  const injections = (query) => meters(`injection ${query}`, { by: "where" }).map((name) => Number(name.split(" ")[1]));
  expect(injections("132 kV")).toEqual([1, 2, 3, 4, 5]);
  expect(injections("132kv generator")).toEqual([1, 2, 3]);
  expect(injections("132 kV, 33 KV gen")).toEqual([1, 2, 3, 6, 8]);
  expect(injections('area "low town" index < 5')).toEqual([7, 8]);
  expect(injections("area 1 kv>=132 load")).toEqual([2, 3, 4, 5]);
  expect(injections("mill")).toEqual([9]);
  expect(injections("bus 1")).toEqual([1]);
  expect(meters("flow 7→8")).toEqual(["flow 7→8", "flow 8→7"]);
  expect(meters("index<4")).toEqual([]);
});

test("spots come cheapest and then farthest-reaching, and sort by any column", () => {
  expect(spots("").slice(0, 3)).toEqual([8, 3, 1]);
  expect(spots("reach>5 MW")).toEqual([3, 1]);
  expect(spots("cost=4")).toEqual([8]);
  expect(spots("", { by: "reach", descending: true })[0]).toBe(3);
  expect(spots("", { by: "where" })).toEqual(spots("").sort((a, b) => a - b));
});

test("a range counts as its lower end, so a filter never hides what may be weak", async () => {
  const open = await known({ method: "cut", zeroInjection: true });
  const { lower, index } = open.bounds;
  const meter = lower.findIndex((least, at) => least < index[at]);
  expect(meters(`index<=${lower[meter]}`, undefined, open)).toContain(meterName(full.grid, meter));
  expect(meters(`index>${lower[meter]}`, undefined, open)).not.toContain(meterName(full.grid, meter));
});
