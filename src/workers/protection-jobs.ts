import { bestMoves, metersToObserve, type Moves } from "../analysis/protection/additions";
import type { Aim, Planning } from "../analysis/protection/planner";
import { plan as findPlan } from "../engine/plan";
import type { System } from "../grid/system";
import type { Report } from "./job";

/** Reports the plan whenever it or its proof has changed. */
export async function plan({ system, aim }: { system: System; aim: Aim }, report: Report<Planning | undefined>) {
  let sent = "";
  const between = ({ state }: { state: Planning }) => {
    const before = sent;
    sent = JSON.stringify(state);
    return report(sent === before ? undefined : state);
  };
  await report((await findPlan(system, aim, { withCurve: true, between })).planning);
}

export const observe = ({ system }: { system: System }) => metersToObserve(system);

export async function moves({ system, meter }: { system: System; meter: number }, report: Report<Moves>) {
  const steps = bestMoves(system, meter);
  for (let step = steps.next(); ; step = steps.next()) {
    await report(step.value);
    if (step.done) return;
  }
}
