import { bestMoves, metersToObserve, type Moves } from "../analysis/protection/additions";
import { Planner, type Aim, type Planning } from "../analysis/protection/planner";
import type { System } from "../grid/system";
import { loadHighs } from "./highs";
import { SLICE_MS, type Report } from "./job";

/** Reports the plan whenever it or its proof has changed. */
export async function plan({ system, aim }: { system: System; aim: Aim }, report: Report<Planning | undefined>) {
  const planner = new Planner(await loadHighs(), system, aim, true);
  for (let sent = ""; !planner.done;) {
    planner.advance(performance.now() + SLICE_MS);
    const { state } = planner;
    const text = JSON.stringify(state);
    await report(text === sent ? undefined : state);
    sent = text;
  }
}

export const observe = ({ system }: { system: System }) => metersToObserve(system);

export async function moves({ system, meter }: { system: System; meter: number }, report: Report<Moves>) {
  const steps = bestMoves(system, meter);
  for (let step = steps.next(); ; step = steps.next()) {
    await report(step.value);
    if (step.done) return;
  }
}
