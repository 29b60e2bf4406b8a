import type { Grid } from "./grid";
import { memoised } from "./memoised";

/** New names for a grid, and for some of its buses by their numbers. */
export interface Names {
  grid?: string;
  buses?: Record<number, string>;
}

const originals = new WeakMap<Grid, Grid>();

const originalOf = (grid: Grid) => originals.get(grid) ?? grid;

/** Whether they differ in names at most, so that meters keep their numbers and results still hold. */
export const isSameGrid = (a: Grid, b: Grid) => originalOf(a) === originalOf(b);

/** Remembers what follows from a grid but not from its names, and gives the same object after a renaming. */
export function memoisedUnnamed<Value>(compute: (grid: Grid) => Value) {
  const known = memoised(compute);
  return (grid: Grid) => known(originalOf(grid));
}

const BASED_ON = "Based on ";

/** Whether it goes by the name under which others published its data. */
export const hasSourceName = ({ name, credit }: Grid) =>
  credit !== "" && (!credit.startsWith(BASED_ON) || credit.startsWith(`${BASED_ON}${name}. `));

/** Others' data keep their first name in their credit. */
export function renamed(grid: Grid, { grid: name = grid.name, buses }: Names): Grid {
  const losesName = name !== grid.name && grid.credit !== "" && !grid.credit.startsWith(BASED_ON);
  const next = {
    ...grid,
    name,
    credit: losesName ? `${BASED_ON}${grid.name}. ${grid.credit}` : grid.credit,
    buses: buses ? grid.buses.map((bus) => (bus.id in buses ? { ...bus, name: buses[bus.id] } : bus)) : grid.buses,
  };
  originals.set(next, originalOf(grid));
  return next;
}
