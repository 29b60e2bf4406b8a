import type { Bounds } from "../analysis/bounds";
import { memoised } from "../grid/system";
import { formatRange } from "../grid/words";
import { SHADE_COUNT } from "./palette";

export interface IndexScale {
  /** The finite indices that occur, in ascending order. */
  values: number[];
  /** Nine in ten meters are at or below this, so the few above it do not wash the rest out. */
  top: number;
  /** From 0 for the weakest. */
  shadeOf: (index: number) => number;
}

/** A logarithmic scale from the weakest index up. An index beyond either end takes that end's shade. */
export const scaleOf = memoised(({ index }: Bounds): IndexScale => {
  const counts = new Map<number, number>();
  let total = 0;
  for (let meter = 0; meter < index.length; meter++) {
    if (!Number.isFinite(index[meter])) continue;
    counts.set(index[meter], (counts.get(index[meter]) ?? 0) + 1);
    total++;
  }
  const values = [...counts.keys()].sort((a, b) => a - b);
  let below = 0;
  const top = values.find((value) => (below += counts.get(value)!) >= 0.9 * total) ?? 1;
  const offset = values[0] > 0 ? 0 : (values[1] ?? 1);
  const low = (values[0] ?? 0) + offset;
  const span = Math.log(Math.max((top + offset) / low, 2));
  const shade = (value: number) =>
    Math.max(0, Math.min(SHADE_COUNT - 1, Math.round(((SHADE_COUNT - 1) * Math.log((value + offset) / low)) / span)));
  const shades = new Map(values.map((value) => [value, shade(value)]));
  return { values, top, shadeOf: (value) => shades.get(value) ?? shade(value) };
});

/** Whether fitting a scale to some results would leave all their colours as they are. */
export function fits(scale: IndexScale, bounds: Bounds) {
  const { values, shadeOf } = scaleOf(bounds);
  return values.every((value) => scale.shadeOf(value) === shadeOf(value));
}

export const indexText = ({ lower, index }: Bounds, meter: number) => formatRange(lower[meter], index[meter]);
