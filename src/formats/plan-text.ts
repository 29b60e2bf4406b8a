import type { Aim, Plan, Planning } from "../analysis/protection/planner";
import type { Wares } from "../analysis/protection/wares";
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

const UNSTOPPABLE: Record<Wares, string> = {
  meters: "needs only meters that cannot be protected",
  sites: "needs only meters in substations that cannot be protected",
  pmus: "is seen from no bus that can have a protected PMU. It changes",
};

/** "Protect 2 substations", or "Add 4 protected PMUs for 6". */
function purchaseText(wares: Wares, { meters, added, sites, cost }: Plan) {
  const count = (wares === "sites" ? sites : meters).length;
  const price = cost === count ? "" : ` for ${amount(cost)}`;
  if (wares !== "pmus") return `Protect ${plural(count, wares === "sites" ? "substation" : "meter")}${price}`;
  const existing = plural(count - added.length, "existing PMU");
  if (added.length === 0) return `Protect ${existing}${price}`;
  return `Add ${plural(added.length, "protected PMU")}${added.length < count ? ` and protect ${existing}` : ""}${price}`;
}

/** What a plan achieves and how much of that is proven, for the page and the command line alike. */
export function describePlanning(grid: Grid, aim: Aim, planning: Planning) {
  const { wares, plan, optimal, leastCost = 0, higher, obstacle } = planning;
  if (obstacle) {
    const names = listOf(
      obstacle.meters.map((meter) => meterName(grid, meter)),
      8,
    );
    return {
      outcome: "This goal cannot be met.",
      proof: `An attack of cost ${amount(obstacle.cost)} ${UNSTOPPABLE[wares]}: ${names}.`,
    };
  }
  if (!plan) return { outcome: "No plan yet.", proof: "" };

  const { meters, level, atLevel } = plan;
  const which = aim.goals ? "chosen meter" : "meter";
  const action = meters.length === 0 ? "With nothing more protected," : `${purchaseText(wares, plan)}, and`;
  const effect =
    level === Infinity
      ? `no ${which} can be attacked at all`
      : atLevel !== undefined
        ? `the weakest index is ${amount(level)} (${plural(atLevel, which)} at that level)`
        : level > 0 || "threshold" in aim
          ? `every ${which} has an index of at least ${amount(level)}`
          : "the weakest index is not known yet";
  const outcome = `${action} ${effect}.`;

  if ("threshold" in aim) {
    const gap = leastCost > 0 ? `No plan costs less than ${amount(leastCost)}.` : "A cheaper plan is not ruled out.";
    return { outcome, proof: optimal ? "Optimal: no plan costs less." : `Not proven optimal. ${gap}` };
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
  /** The names of the sites that it buys, if it buys sites. */
  sites?: string[];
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
    : {
        outcome: outcome
          .replace(/^(Protect|Add) /, (_, verb: string) => `Applied: the plan ${verb.toLowerCase()}s `)
          .replace(" and protect ", " and protects "),
        proof,
      };
