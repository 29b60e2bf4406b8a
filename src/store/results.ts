import { create } from "zustand";
import type { Attack } from "../analysis/attack";
import type { Bounds, Summary } from "../analysis/bounds";
import type { CutMethod } from "../analysis/cut/cut-attacks";
import { useWork } from "./work";
import type { Selection } from "../grid/scenario";

/** A meter's cheapest known attack, or the news that none is known. */
export interface Finding {
  meter: number;
  attack?: Attack;
}

export interface Results {
  method: CutMethod;
  /** While the phase is "cutting", these may for an instant be from before the edit, so that the page does not blink. */
  phase: "cutting" | "done" | "failed";
  bounds?: Bounds;
  summary?: Summary;
  solveMs?: number;
  selected?: Finding;
  previewed?: Finding;
}

export const useResults = create<Results>(() => ({ method: "cut", phase: "cutting" }));

const resolved = (selection: Selection, weakest?: number) =>
  selection === "weakest" ? weakest : selection === "none" ? undefined : selection;

/** The meter that the selection stands for. */
export const selectedMeter = () => resolved(useWork.getState().selection, useResults.getState().summary?.weakest);

export const useSelectedMeter = () =>
  resolved(
    useWork((work) => work.selection),
    useResults((results) => results.summary?.weakest),
  );
