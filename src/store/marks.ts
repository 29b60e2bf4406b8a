import { create } from "zustand";
import { isSameGrid } from "../grid/rename";
import { useWork } from "./work";

/** Places for meters that the user has gathered, from the list or the map, to act on together. */
export const useMarks = create<{ marked: ReadonlySet<number> }>(() => ({ marked: new Set() }));

export const mark = (meters: Iterable<number> = []) => useMarks.setState({ marked: new Set(meters) });

/** Adds some to those that are marked, or takes them out if they are all there. */
export function toggleMarks(meters: number[]) {
  const { marked } = useMarks.getState();
  const these = new Set(meters);
  mark(
    meters.every((meter) => marked.has(meter)) ? [...marked].filter((one) => !these.has(one)) : [...marked, ...meters],
  );
}

// Meters are numbered afresh in another grid.
useWork.subscribe(({ scenario }, before) => !isSameGrid(scenario.grid, before.scenario.grid) && mark());
