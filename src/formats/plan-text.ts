import type { Aim, Planning } from "../analysis/protection/planner";
import type { Grid } from "../grid/grid";
import { meterName } from "../grid/names";
import { listOf, plural } from "../grid/words";

/** What a plan achieves and how much of that is proven, for the page and the command line alike. */
export function describePlanning(grid: Grid, aim: Aim, { plan, optimal, lowerBound, obstacle }: Planning) {
  if (obstacle) {
    const names = listOf(
      obstacle.meters.map((meter) => meterName(grid, meter)),
      8,
    );
    return {
      outcome: "This goal cannot be met.",
      proof: `An attack of cost ${obstacle.cost} needs only meters that cannot be protected: ${names}.`,
    };
  }
  if (!plan) return { outcome: "No plan yet.", proof: "" };

  const { meters, cost, level, atLevel } = plan;
  const which = aim.goals ? "chosen meter" : "meter";
  const action =
    meters.length === 0
      ? "With nothing more protected,"
      : `Protect ${plural(meters.length, "meter")}${cost === meters.length ? "" : ` for ${cost}`}, and`;
  const effect =
    level === Infinity
      ? `no ${which} can be attacked at all`
      : atLevel === undefined
        ? `every ${which} has an index of at least ${level}`
        : `the weakest index is ${level} (${plural(atLevel, which)} at that level)`;
  const outcome = `${action} ${effect}.`;

  if ("threshold" in aim) {
    return {
      outcome,
      proof: optimal ? "Optimal: no plan costs less." : `Not proven optimal. No plan costs less than ${lowerBound}.`,
    };
  }
  if (level === Infinity) return { outcome, proof: "Optimal: no plan is stronger." };
  const higher =
    lowerBound === Infinity
      ? "No plan reaches a higher index"
      : lowerBound > aim.budget
        ? `A higher index costs at least ${lowerBound}`
        : undefined;
  if (optimal) return { outcome, proof: `Optimal. ${higher}, and no plan within the budget leaves fewer at this one.` };
  const open = higher ? `${higher}, but a plan may leave fewer at this one.` : "A higher index is not ruled out.";
  return { outcome, proof: `Not proven optimal. ${open}` };
}

/** No index speaks of a flow that the meters do not see, so this goes beside any claim of strength. */
export const blindText = (lines: number) =>
  `the grid is unobservable: the flows on ${plural(lines, "line")} can change without any meter noticing`;
