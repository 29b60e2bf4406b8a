import { create } from "zustand";
import type { Bounds } from "../analysis/bounds";
import type { Spots } from "../analysis/harm/spots";
import { isSameGrid } from "../grid/rename";
import type { System } from "../grid/system";
import { useResults } from "./results";
import { currentScenario, hasOtherAttacker, systemOfScenario, useWork } from "./work";

/** An earlier state of the open grid, against which the page shows what rose and fell. */
export interface Baseline {
  /** Completes "Compared with …". */
  label: string;
  system: System;
  bounds: Bounds;
  spots?: Spots;
}

export const useBaseline = create<{ baseline?: Baseline }>(() => ({}));

export function pinBaseline(label: string) {
  const { bounds, spots, ranking } = useResults.getState();
  const system = systemOfScenario(currentScenario());
  if (bounds) useBaseline.setState({ baseline: { label, system, bounds, spots: ranking ? undefined : spots } });
}

/** So that the gain shows. A state that is pinned already stays. */
export function pinBeforeProtecting() {
  if (!useBaseline.getState().baseline) pinBaseline("before protecting");
}

export const dropBaseline = () => useBaseline.setState({ baseline: undefined });

// Meters are numbered afresh in another grid, and another attacker's indices count other things.
useWork.subscribe(({ scenario }, before) => {
  if (!isSameGrid(scenario.grid, before.scenario.grid) || hasOtherAttacker(scenario, before.scenario)) dropBaseline();
});
