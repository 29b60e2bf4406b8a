import type { Bounds } from "../../analysis/bounds";
import type { Grid } from "../../grid/grid";
import { placeOf } from "../../grid/numbering";
import { groupByValue } from "../../grid/topology";

export type Order = "weakest" | "strongest" | "bus" | "cost";

/** A stable sort. */
function sortedBy(meters: Int32Array, keyOf: (meter: number) => number) {
  const keys = new Float64Array(meters.length);
  for (let at = 0; at < meters.length; at++) keys[at] = keyOf(meters[at]);
  const { items } = groupByValue(keys);
  for (let at = 0; at < items.length; at++) items[at] = meters[items[at]];
  return items;
}

export function ordered(meters: Int32Array, order: Order, grid: Grid, { index, lower }: Bounds, cost?: Float64Array) {
  if (order === "bus") return sortedBy(meters, (meter) => grid.buses[placeOf(grid, meter).bus].id);
  if (order === "cost") return sortedBy(meters, (meter) => cost![meter]);
  // The strongest are those proven to be strong. The weakest are those shown to be weak.
  if (order === "strongest") return sortedBy(meters, (meter) => -lower[meter]);
  return sortedBy(
    sortedBy(meters, (meter) => lower[meter]),
    (meter) => index[meter],
  );
}

const everyMeter = () => true;

/** Every word must match: a bus's number or part of its name, or the start of a meter's type or of one of its `tags`. */
export function matcher(grid: Grid, query: string, tagsOf: (meter: number) => string[]) {
  const words = query
    .toLowerCase()
    .split(/[\s,→–>-]+/)
    .filter((word) => word !== "" && word !== "bus");
  if (words.length === 0) return everyMeter;
  return (meter: number) => {
    const { bus, toBus } = placeOf(grid, meter);
    const buses = [grid.buses[bus], grid.buses[toBus ?? bus]];
    const tags = [toBus === undefined ? "injection" : "flow", ...tagsOf(meter)];
    return words.every((word) =>
      /^\d+$/.test(word)
        ? buses.some(({ id }) => id === Number(word))
        : tags.some((tag) => tag.startsWith(word)) || buses.some(({ name }) => name.toLowerCase().includes(word)),
    );
  };
}
