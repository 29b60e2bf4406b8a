import { blindText } from "../../formats/plan-text";
import { capitalised, formatCount, plural } from "../../grid/words";
import type { Answers } from "../../store/results";

/** A frame has no status line, so this says what would make its drawing look safer than the grid is. */
export function caveatsOf({ summary, observability }: Answers) {
  const blind = observability?.unobservableLines.length;
  const open = summary && summary.meters - summary.proven;
  return [
    blind && `${capitalised(blindText(blind))}.`,
    open && `Not proven for ${formatCount(open)} of ${plural(summary.meters, "meter")}: cheaper attacks may exist.`,
  ]
    .filter(Boolean)
    .join(" ");
}
