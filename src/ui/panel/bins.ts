import { bisectRight, ticks } from "d3";
import { isSolved, type Bounds } from "../../analysis/bounds";
import { formatIndex } from "../../grid/words";
import { scaleOf } from "../../picture/index-scale";

/** The indices from `from` up to the next bin's. */
export interface Bin {
  from: number;
  label: string;
  /** In words: "index 4", "index 4 to 6". */
  name: string;
}

const MOST_BINS = 16;

/** A meter without a known attack is not thereby safe, so it has a bin of its own. */
export const UNKNOWN = Number.MAX_VALUE;
const binned = ({ index, lower }: Bounds, meter: number) =>
  lower[meter] === Infinity ? Infinity : Math.min(index[meter], UNKNOWN);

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
  const has = (value: number) =>
    results.some((bounds) =>
      bounds.index.some((index, meter) => index === Infinity && binned(bounds, meter) === value),
    );
  if (has(UNKNOWN)) bins.push({ from: UNKNOWN, label: "?", name: "no attack found yet, and none ruled out" });
  if (has(Infinity)) bins.push({ from: Infinity, label: "∞", name: "no attack at all" });
  return bins;
}

/** Returns the function that gives a meter's bin, or -1 where there is no meter. */
export function binFinder(bins: Bin[], bounds: Bounds) {
  const starts = bins.map((bin) => bin.from);
  return (meter: number) => (isSolved(bounds, meter) ? bisectRight(starts, binned(bounds, meter)) - 1 : -1);
}
