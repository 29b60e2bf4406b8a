import type { Aim, Planning } from "../analysis/protection/planner";
import type { Grid } from "../grid/grid";
import { meterName } from "../grid/names";
import { listOf, plural } from "../grid/words";

const amounts = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 10,
  maximumFractionDigits: 3,
  roundingPriority: "morePrecision",
  roundingMode: "trunc",
  useGrouping: false,
});

/** Ten digits or three decimals. The rest is cut off, so that "at least" stays true. */
const amount = (cost: number) => amounts.format(Number(cost.toPrecision(15)));

/** What a plan achieves and how much of that is proven, for the page and the command line alike. */
export function describePlanning(grid: Grid, aim: Aim, { plan, optimal, leastCost = 0, higher, obstacle }: Planning) {
  if (obstacle) {
    const names = listOf(
      obstacle.meters.map((meter) => meterName(grid, meter)),
      8,
    );
    return {
      outcome: "This goal cannot be met.",
      proof: `An attack of cost ${amount(obstacle.cost)} needs only meters that cannot be protected: ${names}.`,
    };
  }
  if (!plan) return { outcome: "No plan yet.", proof: "" };

  const { meters, cost, level, atLevel } = plan;
  const which = aim.goals ? "chosen meter" : "meter";
  const action =
    meters.length === 0
      ? "With nothing more protected,"
      : `Protect ${plural(meters.length, "meter")}${cost === meters.length ? "" : ` for ${amount(cost)}`}, and`;
  const effect =
    level === Infinity
      ? `no ${which} can be attacked at all`
      : atLevel === undefined
        ? `every ${which} has an index of at least ${amount(level)}`
        : `the weakest index is ${amount(level)} (${plural(atLevel, which)} at that level)`;
  const outcome = `${action} ${effect}.`;

  if ("threshold" in aim) {
    return {
      outcome,
      proof: optimal
        ? "Optimal: no plan costs less."
        : `Not proven optimal. No plan costs less than ${amount(leastCost)}.`,
    };
  }
  if (level === Infinity) return { outcome, proof: "Optimal: no plan is stronger." };
  if (!higher?.isRuledOut) return { outcome, proof: "Not proven optimal. A higher index is not ruled out." };
  const least = amount(higher.cost);
  const ceiling =
    higher.cost === Infinity
      ? "No plan reaches a higher index"
      : `A higher index costs ${Number(least) > aim.budget ? `at least ${least}` : "more than the budget"}`;
  return {
    outcome,
    proof: optimal
      ? `Optimal. ${ceiling}, and no plan within the budget leaves fewer at this one.`
      : `Not proven optimal. ${ceiling}, but a plan may leave fewer at this one.`,
  };
}

/** No index speaks of a flow that the meters do not see, so this goes beside any claim of strength. */
export const blindText = (lines: number) =>
  `the grid is unobservable: the flows on ${plural(lines, "line")} can change without any meter noticing`;

/** A plan in words, once the planner is out of the picture. */
export interface PlanSummary {
  meters: number[];
  outcome: string;
  proof: string;
  optimal: boolean;
  /** The meters that it is for, if not all. */
  goal?: { meters: number[]; label: string };
}

/** `edited` says that the meters have changed since, so that the plan's promise is not repeated. */
export const appliedText = ({ meters, outcome, proof }: PlanSummary, edited: boolean) =>
  edited
    ? {
        outcome: `A plan protected ${plural(meters.length, "meter")}.`,
        proof: "The meters have been edited since, and “after” includes those edits.",
      }
    : { outcome: outcome.replace(/^Protect /, "Applied: the plan protects "), proof };
