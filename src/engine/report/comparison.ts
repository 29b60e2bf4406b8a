import type { Bounds } from "../../analysis/bounds";
import { changeRows, movedText, type Assessment } from "../../formats/change-text";
import type { PlanSummary } from "../../formats/plan-text";
import { formatCount, formatIndex, listOf, plural } from "../../grid/words";
import type { Dossier } from "./dossier";
import { markup, paragraph, section, table } from "./html";
import { namesOf } from "./weaknesses";

const MOST_BARS = 7;
const MOST_NAMES = 1000;

export function comparedStates({ bounds, spots, comparison }: Dossier): { before?: Assessment; after?: Assessment } {
  const [here, other] = [{ bounds, spots }, comparison?.other];
  return comparison?.shown === "before" ? { before: here, after: other } : { before: other, after: here };
}

/** Meters by the index that is proven of them, so that a range never looks stronger than it is. */
function histogram(...states: Bounds[]) {
  const values = [...new Set(states.flatMap(({ lower }) => [...lower].filter(Number.isFinite)))].sort((a, b) => a - b);
  const starts = values.slice(0, MOST_BARS);
  if (states.some(({ lower }) => lower.includes(Infinity))) starts.push(Infinity);
  const counts = starts.map((from, at) =>
    states.map(({ lower }) => lower.filter((value) => value >= from && !(value >= starts[at + 1])).length),
  );
  const most = Math.max(1, ...counts.flat());
  const bar = (count: number) =>
    markup`<span class="bar" style="width:${((65 * count) / most).toFixed(1)}%"></span>${formatCount(count)}`;
  const label = (from: number, at: number) =>
    from === Infinity
      ? "no attack"
      : formatIndex(from) + (at === MOST_BARS - 1 && values.length > MOST_BARS ? " or more" : "");
  const rows = starts.map((from, at) => [label(from, at), ...counts[at].map(bar)]);
  return markup`<div class="bars">${table(["Proven index", "Meters before", "Meters after"], rows)}</div>`;
}

export const goalText = ({ goal }: PlanSummary) =>
  goal && `Its goal covers ${plural(goal.meters.length, "meter")}: ${goal.label}.`;

export function comparisonSection(dossier: Dossier) {
  if (!dossier.comparison) return undefined;
  const { title, plan, shown } = dossier.comparison;
  const { before, after } = comparedStates(dossier);
  return section(
    title,
    plan &&
      paragraph(markup`<b>${plan.outcome}</b> ${plan.proof}
${goalText(plan)}
The rest of this report shows the grid ${shown} the plan.`),
    before &&
      after && [
        table(["Figure", "Before", "After"], changeRows(before, after, dossier.tolerance, plan?.goal?.meters)),
        paragraph(movedText(before.bounds, after.bounds)),
        histogram(before.bounds, after.bounds),
      ],
    plan &&
      plan.meters.length > 0 &&
      markup`<h3>What the plan protects</h3>
${Boolean(plan.sites?.length) && paragraph(`Substations: ${listOf(plan.sites!, MOST_NAMES)}. These are their meters:`)}
<p><small>${namesOf(dossier, plan.meters, MOST_NAMES)}.</small></p>`,
  );
}
