import type { Grid } from "./grid";
import { AT_BUS, flowMeter, FROM_END, numberingOf, TO_END } from "./numbering";

/** The places inside three-winding transformers, where no meter can sit: each star point, and the line ends at it. */
export function starPlaces(grid: Grid): Set<number> {
  const places = new Set<number>();
  const numbering = numberingOf(grid);
  grid.buses.forEach(({ star }, bus) => star && AT_BUS.forEach((kind) => places.add(numbering.at(kind, bus))));
  if (places.size === 0) return places;
  grid.lines.forEach(({ from, to }, line) => {
    if (grid.buses[from].star) places.add(flowMeter(line, FROM_END));
    if (grid.buses[to].star) places.add(flowMeter(line, TO_END));
  });
  return places;
}
