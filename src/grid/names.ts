import { pairKey, type Grid } from "./grid";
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
