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

export interface Results {
  method: Method;
  /** While it is "cutting", the rest may for an instant be from before the edit, so that the page does not blink. */
  phase: "cutting" | "searching" | "done" | "stopped" | "failed";
  bounds?: Bounds;
  summary?: Summary;
  /** How far a search has come, where the share of proven meters does not say. */
  fraction?: number;
  solveMs?: number;
  observability?: Observability;
  guarantee?: Guarantee;
  selected?: Finding;
  previewed?: Finding;
}

export const useResults = create<Results>(() => ({ method: "exact", phase: "cutting" }));

const resolved = (selection: Selection, weakest?: number) =>
  selection === "weakest" ? weakest : selection === "none" ? undefined : selection;

/** The meter that the selection stands for. */
export const selectedMeter = () => resolved(useWork.getState().selection, useResults.getState().summary?.weakest);

export const useSelectedMeter = () =>
  resolved(
    useWork((work) => work.selection),
    useResults((results) => results.summary?.weakest),
  );
