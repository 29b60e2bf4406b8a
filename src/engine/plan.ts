import { Planner, type Aim, type Planning } from "../analysis/protection/planner";
import type { System } from "../grid/system";
import { drive, GRACE_MS, type Limits } from "./drive";
import { loadHighs } from "./highs";

export interface PlanOptions extends Limits {
  withCurve?: boolean;
  /** Called between slices of the work. */
  between?: (planner: { state: Planning }) => unknown;
}

/** The one way to find a plan. `done` is false if it had to end early. */
export async function plan(system: System, aim: Aim, options: PlanOptions = {}) {
  const planner = new Planner(await loadHighs(), system, aim, options.withCurve);
  await drive(planner, options, () => options.between?.(planner));
  const firstPlan = {
    get done() {
      return planner.done || planner.state.plan !== undefined;
    },
    advance: (_: number, deadline: number) => planner.advance(0, deadline),
  };
  await drive(firstPlan, { signal: options.signal, deadline: performance.now() + GRACE_MS });
  return { planning: planner.state, done: planner.done };
}
