import { shallow } from "zustand/shallow";
import { DEFAULT_TOLERANCE } from "../../analysis/harm/reach";
import { ABSENT } from "../../grid/meters";
import type { Scenario, Selection } from "../../grid/scenario";
import type { Lab } from "../../store/lab";
import type { View } from "../../store/view";
import { hasOtherAttacker } from "../../store/work";

/** Whether a text about one holds of the other. Moving a bus does not count. */
export const isUnchanged = (now: Scenario, before: Scenario) =>
  now.grid === before.grid &&
  now.metering === before.metering &&
  now.zeroInjection === before.zeroInjection &&
  !hasOtherAttacker(now, before) &&
  (now.tolerance ?? DEFAULT_TOLERANCE) === (before.tolerance ?? DEFAULT_TOLERANCE);

/** Whether nothing has changed but which meters are protected. */
export function isOnlyLocked(now: Scenario, before: Scenario) {
  const { state, cost } = before.metering;
  return (
    isUnchanged({ ...now, metering: before.metering }, before) &&
    now.metering.state.every((one, meter) => (one === ABSENT) === (state[meter] === ABSENT)) &&
    now.metering.cost.every((one, meter) => one === cost[meter])
  );
}

/** What the panel speaks of. */
export interface Focus extends Pick<View, "tab" | "tool"> {
  selection: Selection;
  lab: Lab;
}

/**
 * Whether the user has turned from what a step set up, so that its own picture would belie the panel or ignore a click.
 * `isLent` says that a panel has a picture to show. Without one, the selected attack would give a question away.
 */
export function looksElsewhere(
  now: Focus,
  set: Focus,
  { asking, plain }: NonNullable<View["lesson"]>,
  isLent: boolean,
) {
  const hasChosen = now.selection !== set.selection && now.selection !== "none";
  if (now.tool === "draw") return true;
  if (now.tab === "lessons") return isLent || (hasChosen && !asking && !plain);
  return (isLent || !asking) && (now.tab !== set.tab || hasChosen || !shallow(now.lab, set.lab));
}
