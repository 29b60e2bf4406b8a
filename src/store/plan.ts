import { create } from "zustand";
import type { Assessment } from "../formats/change-text";
import type { PlanSummary } from "../formats/plan-text";
import { PROTECTED } from "../grid/meters";
import { isSameGrid } from "../grid/rename";
import type { Scenario } from "../grid/scenario";
import { dropBaseline, pinBaseline, useBaseline, type Baseline } from "./baseline";
import { changeMeters } from "./edits";
import { useLab } from "./lab";
import { useView } from "./view";
import { currentScenario, systemOfScenario, useWork } from "./work";

export interface AppliedPlan {
  plan: PlanSummary;
  before?: Baseline;
  /** What applying it made. */
  scenario: Scenario;
}

/** Plans are kept here, so that they outlast their tab and can go into a report. */
export const usePlan = create<{ proposed?: { plan: PlanSummary; after?: Assessment }; applied?: AppliedPlan }>(
  () => ({}),
);

export function applyPlan(plan: PlanSummary) {
  useLab.setState({ planning: false });
  dropBaseline();
  pinBaseline("before the plan");
  const before = useBaseline.getState().baseline;
  changeMeters("apply the plan", plan.meters, { state: PROTECTED });
  usePlan.setState({ applied: { plan, before, scenario: currentScenario() } });
}

/** After an edit of the meters, what was proven of a plan need no longer hold. */
export const isEdited = ({ scenario }: AppliedPlan, now: Scenario) =>
  now.metering !== scenario.metering || now.zeroInjection !== scenario.zeroInjection;

useLab.subscribe(({ planning }, before) => {
  if (planning !== before.planning) usePlan.setState(planning ? { applied: undefined } : { proposed: undefined });
});

let system = systemOfScenario(currentScenario());

useWork.subscribe(({ scenario, past }) => {
  if (system !== systemOfScenario(scenario)) {
    usePlan.setState({ proposed: undefined });
    // Planning afresh after each edit, unseen, would only slow the edits down.
    if (useView.getState().tab !== "protect") useLab.setState({ planning: false });
  }
  system = systemOfScenario(scenario);

  const { applied } = usePlan.getState();
  if (!applied) return;
  const isDone = scenario === applied.scenario || past.some((step) => step.scenario === applied.scenario);
  if (isDone && isSameGrid(scenario.grid, applied.scenario.grid)) return;
  usePlan.setState({ applied: undefined });
  if (useBaseline.getState().baseline === applied.before) dropBaseline();
});
