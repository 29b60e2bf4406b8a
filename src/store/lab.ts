import { create } from "zustand";
import type { Wares } from "../analysis/protection/wares";
import type { Way } from "../analysis/replay/lie";
import type { Model } from "../analysis/replay/snapshot";
import { isSameGrid } from "../grid/rename";
import { useView } from "./view";
import { useWork } from "./work";

/** The controls of the Estimator, Algorithm and Protect tabs. They are kept here so that a lesson can set them. */
export interface Lab {
  model: Model;
  megawatts: number;
  noise: number;
  seed: number;
  significance: number;
  /** For lines without a rating. Left out, it is chosen from the flows. */
  limit?: number;
  /** Which lie is on the drawing. Where there is no such one, it is the best that there is. */
  shown: Way;
  /** Meters of the selected attack that are left honest. */
  dropped: number[];

  /** What a click on a bus does in the Algorithm tab. */
  click: "source" | "sink" | "paint";
  /** Left out, these are the ends of the selected meter's line. */
  source?: number;
  sink?: number;
  painted: number[];
  /** How many augmenting paths are shown. Past the last comes the cut. */
  step: number;
  /** Whether the table of the two older cuts is open. */
  shortcuts: boolean;

  aim: "level" | "budget" | "add";
  threshold: number;
  budget: number;
  /** What a plan buys. Left out, it is what the attacker pays for. */
  wares?: Wares;
  /** The meters whose index a plan is to raise, and what to call them. Left out, it is all of them. */
  goal?: { meters: number[]; label: string };
  /** Whether a plan has been asked for. */
  planning: boolean;
}

export const FRESH_LAB: Lab = {
  model: "dc",
  megawatts: 30,
  noise: 1,
  seed: 1,
  significance: 0.01,
  shown: "ac",
  dropped: [],
  click: "source",
  painted: [],
  step: Infinity,
  shortcuts: false,
  aim: "level",
  threshold: 8,
  budget: 3,
  wares: undefined,
  goal: undefined,
  planning: false,
};

export const useLab = create<Lab>(() => FRESH_LAB);

/** Makes these meters the goal of the next plan, and shows where to ask for it. */
export function planFor(meters: number[], label: string) {
  const { aim } = useLab.getState();
  useLab.setState({ goal: { meters, label }, aim: aim === "add" ? "level" : aim, planning: false });
  useView.setState({ tab: "protect" });
}

useWork.subscribe(({ scenario, selection }, before) => {
  const forGrid = !isSameGrid(scenario.grid, before.scenario.grid) && {
    limit: undefined,
    painted: [],
    goal: undefined,
    planning: false,
  };
  if (forGrid || (selection !== before.selection && scenario === before.scenario)) {
    useLab.setState({ dropped: [], source: undefined, sink: undefined, step: Infinity, ...forGrid });
  }
});
