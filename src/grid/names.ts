import { pairKey, type Grid } from "./grid";
import type { Metering } from "./meters";
import { placeOf } from "./numbering";
import { memoised } from "./system";

/** Bus positions by bus number. */
export const busesById = memoised((grid: Grid) => new Map(grid.buses.map((bus, at) => [bus.id, at])));

const linesByPair = memoised((grid: Grid) => {
  const lines = new Map<number, number[]>();
  grid.lines.forEach(({ from, to }, line) => {
    if (!lines.get(pairKey(from, to))?.push(line)) lines.set(pairKey(from, to), [line]);
  });
  return lines;
});

/** The lines in service between two bus positions. */
export const linesBetween = (grid: Grid, a: number, b: number) => linesByPair(grid).get(pairKey(a, b)) ?? [];

/** " (circuit 2)" for a line that has a parallel, and nothing otherwise. */
function circuitNote(grid: Grid, line: number) {
  const { from, to, circuit } = grid.lines[line];
  return linesBetween(grid, from, to).length > 1 ? ` (circuit ${circuit})` : "";
}

/** "4–7". */
export function lineName(grid: Grid, line: number) {
  const { from, to } = grid.lines[line];
  return `${grid.buses[from].id}–${grid.buses[to].id}${circuitNote(grid, line)}`;
}

/** "flow 4→7", "injection 4", "angle 4" or "PMU 4". */
export function meterName(grid: Grid, meter: number) {
  const { kind, bus, line, toBus } = placeOf(grid, meter);
  if (line === undefined) return `${kind === "pmu" ? "PMU" : kind} ${grid.buses[bus].id}`;
  return `flow ${grid.buses[bus].id}→${grid.buses[toBus!].id}${circuitNote(grid, line)}`;
}

/** A meter's own name and tag, or nothing. */
export function labelText({ labels }: Metering, meter: number) {
  const label = labels?.get(meter);
  return label ? [...new Set([label.name, label.tag])].filter(Boolean).join(" · ") : "";
}

/** "flow 4→7 (Mill Road feeder)". `name` is how to write the first part. */
export function labelledName(grid: Grid, metering: Metering, meter: number, name = meterName(grid, meter)) {
  return metering.labels?.has(meter) ? `${name} (${labelText(metering, meter)})` : name;
}
