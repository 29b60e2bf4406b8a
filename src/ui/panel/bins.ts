import { bisectRight, ticks } from "d3";
import type { Bounds } from "../../analysis/bounds";
import { formatIndex, scaleOf } from "../index-scale";

/** The indices from `from` up to the next bin's. */
export interface Bin {
  from: number;
  label: string;
  /** In words: "index 4", "index 4 to 6". */
  name: string;
}

const MOST_BINS = 16;

/** A bin for each index while there are few, and a last one for infinity. They suit all the results given. */
export function binsFor(...results: Bounds[]): Bin[] {
  const values = [...new Set(results.flatMap((bounds) => scaleOf(bounds).values))].sort((a, b) => a - b);
  const top = Math.max(...results.map((bounds) => scaleOf(bounds).top));
  const starts =
    values.length <= MOST_BINS || values[MOST_BINS - 1] >= top
      ? values.slice(0, MOST_BINS)
      : [
          ...new Set([
            values[0],
            ...ticks(values[0], top, MOST_BINS - 6).map((tick) => values.find((value) => value >= tick)!),
          ]),
        ];
  const bins = starts.map((from, at) => {
    const last = values.findLast((value) => value < (starts[at + 1] ?? Infinity))!;
    const label = formatIndex(Number(from.toPrecision(3))) + (last > from && at === starts.length - 1 ? "+" : "");
    return { from, label, name: `index ${formatIndex(from)}${last > from ? ` to ${formatIndex(last)}` : ""}` };
  });
  const infinite = results.some(({ index }) => index.includes(Infinity));
  return infinite ? [...bins, { from: Infinity, label: "∞", name: "no known attack" }] : bins;
}

/** Returns the function that gives an index's bin, or -1 for NaN. */
export function binFinder(bins: Bin[]) {
  const starts = bins.map((bin) => bin.from);
  const known = new Map([[NaN, -1]]);
  return (index: number) => known.get(index) ?? known.set(index, bisectRight(starts, index) - 1).get(index)!;
}
