import { InputError } from "../../grid/errors";
import { DEGREE, susceptance, type Grid } from "../../grid/grid";
import { networkOf } from "../../grid/system";
import { groupBy, islandsOf, members } from "../../grid/topology";
import { listOf, plural } from "../../grid/words";
import { susceptanceMatrix } from "./matrices";

export interface GridState {
  /** By line, in MW, leaving its `from` bus. */
  flows: Float64Array;
  /** By bus, in radians. */
  angles: Float64Array;
}

export interface PowerFlow extends GridState {
  /** What each line would carry with equal angles at its ends: nothing, but for a phase shifter. */
  shifted: Float64Array;
  notices: string[];
}

/**
 * The buses that take up each island's imbalance: the file's own reference buses, or else the island's largest
 * generator. Each is held at its angle, in radians from the first of its island.
 */
export function chooseReferences(grid: Grid) {
  const { islandOf, count } = islandsOf(networkOf(grid));
  const busesOf = groupBy(islandOf, count);
  const references = new Map<number, number>();
  const [assumed, sharing]: number[][] = [[], []];
  for (let island = 0; island < count; island++) {
    const buses = members(busesOf, island);
    const marked = buses.filter((bus) => grid.buses[bus].reference);
    for (const bus of marked) {
      references.set(bus, (grid.buses[bus].angle - grid.buses[marked[0]].angle) * DEGREE);
      if (marked.length > 1) sharing.push(grid.buses[bus].id);
    }
    if (marked.length > 0) continue;
    const largest = buses.reduce((best, bus) =>
      grid.buses[bus].generation > grid.buses[best].generation ? bus : best,
    );
    references.set(largest, 0);
    if (buses.length > 1) assumed.push(grid.buses[largest].id);
  }
  const notices = [];
  if (assumed.length > 0)
    notices.push(`Chose a reference bus for ${plural(assumed.length, "island")} without one: ${listOf(assumed)}.`);
  if (sharing.length > 0)
    notices.push(`These reference buses share an island, and each is held at its own angle: ${listOf(sharing)}.`);
  return { references, notices };
}

/** The DC power flow, with taps, phase shifts and shunt conductances. */
export function powerFlow(grid: Grid): PowerFlow {
  const { buses, lines, baseMva } = grid;
  const { references, notices } = chooseReferences(grid);

  const flowsAt = (angles: Float64Array) =>
    Float64Array.from(
      lines,
      (line) => baseMva * susceptance(line) * (angles[line.from] - angles[line.to] - line.shift * DEGREE),
    );
  // The unknowns are zero at every reference bus.
  const withReferences = (unknowns: Float64Array) => unknowns.map((angle, bus) => references.get(bus) ?? angle);
  const mismatchAt = (unknowns: Float64Array) => {
    const mismatch = Float64Array.from(buses, ({ generation, load, shunt }) => generation - load - shunt);
    flowsAt(withReferences(unknowns)).forEach((flow, line) => {
      mismatch[lines[line].from] -= flow;
      mismatch[lines[line].to] += flow;
    });
    return mismatch;
  };
  const solved = susceptanceMatrix(networkOf(grid), (bus) => references.has(bus), baseMva).refine(mismatchAt);

  const scale = mismatchAt(new Float64Array(buses.length)).reduce((sum, power) => sum + Math.abs(power), 1);
  const unbalanced = mismatchAt(solved).findIndex(
    (power, bus) => !references.has(bus) && !(Math.abs(power) < 1e-7 * scale),
  );
  if (unbalanced >= 0) {
    throw new InputError(`the DC power flow has no solution: reactances cancel near bus ${buses[unbalanced].id}`);
  }
  const angles = withReferences(solved);
  return { flows: flowsAt(angles), angles, shifted: flowsAt(new Float64Array(buses.length)), notices };
}
