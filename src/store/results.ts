import { create } from "zustand";
import type { Attack } from "../analysis/attack";
import type { Bounds, Summary } from "../analysis/bounds";
import type { Guarantee } from "../analysis/cut/guarantee";
import type { Method } from "../analysis/methods";
import type { Observability } from "../analysis/observability";
import type { Selection } from "../grid/scenario";
import { useWork } from "./work";

/** A meter's cheapest known attack, or the news that none is known. */
export interface Finding {
  meter: number;
  attack?: Attack;
}

export interface Progress {
  phase: "cutting" | "searching" | "done" | "stopped" | "failed";
  /** How far a search has come, where the share of proven meters does not say. */
  fraction?: number;
  solveMs?: number;
}

/** For an instant after an edit, these may be from before it, so that the page does not blink. */
export interface Answers {
  bounds?: Bounds;
  summary?: Summary;
  observability?: Observability;
  guarantee?: Guarantee;
  selected?: Finding;
  previewed?: Finding;
}

/** Written by the solver alone. */
export const useResults = create<{ method: Method } & Progress & Answers>(() => ({
  method: "exact",
  phase: "cutting",
}));

/** Bounds may not have come yet, or be from before the meter was added. */
export const isSolved = (bounds: Bounds | undefined, meter: number): bounds is Bounds =>
  bounds !== undefined && !Number.isNaN(bounds.index[meter]);

export const meterOf = (selection: Selection, weakest?: number) =>
  selection === "weakest" ? weakest : selection === "none" ? undefined : selection;

/** The meter that the selection stands for. */
export const selectedMeter = () => meterOf(useWork.getState().selection, useResults.getState().summary?.weakest);

export const useSelectedMeter = () =>
  meterOf(
    useWork((work) => work.selection),
    useResults((results) => results.summary?.weakest),
  );
