import { create } from "zustand";
import type { Finding } from "../analysis/attack";
import type { Bounds, Summary } from "../analysis/bounds";
import type { Guarantee } from "../analysis/cut/guarantee";
import type { Spots } from "../analysis/harm/spots";
import type { Method } from "../analysis/methods";
import type { Observability } from "../analysis/observability";
import type { Selection } from "../grid/scenario";
import { useWork } from "./work";

export interface Progress {
  /** The user stops a search; it rests by itself. */
  phase: "cutting" | "searching" | "done" | "stopped" | "rested" | "failed";
  /** How far a search has come, where the share of proven meters does not say. */
  fraction?: number;
  solveMs?: number;
}

/** For an instant after an edit, these may be from before it, so that the page does not blink. */
export interface Answers {
  bounds?: Bounds;
  summary?: Summary;
  spots?: Spots;
  /** By meter: the share of a lone lie that shows in its own residual. */
  redundancy?: Float64Array;
  observability?: Observability;
  guarantee?: Guarantee;
  selected?: Finding;
  previewed?: Finding;
}

interface Results extends Progress, Answers {
  method: Method;
  /** The spots are not in yet, or are still those from before the edit. */
  ranking: boolean;
}

/** Written by the solver alone. */
export const useResults = create<Results>(() => ({
  ranking: true,
  method: "exact",
  phase: "cutting",
}));

/** The weakest meter is that of the first spot. Spots from before an edit still tell which of the tied ones matters. */
export const weakestIn = ({ summary, spots, bounds }: Answers) =>
  spots?.meter.find((meter) => bounds?.index[meter] === summary?.index) ?? summary?.weakest;

export const meterOf = (selection: Selection, answers: Answers) =>
  selection === "weakest" ? weakestIn(answers) : selection === "none" ? undefined : selection;

/** The meter that the selection stands for. */
export const selectedMeter = () => meterOf(useWork.getState().selection, useResults.getState());

export function useSelectedMeter() {
  const selection = useWork((work) => work.selection);
  return useResults((results) => meterOf(selection, results));
}
