import { isSolved } from "../../analysis/bounds";
import { formatRange } from "../../grid/words";
import { indexText } from "../../picture/index-scale";
import { useResults } from "../../store/results";
import { useGrid } from "../../store/work";
import { meterNamed } from "./terms";

export function LiveFigure({ name }: { name: string }) {
  const meter = meterNamed(useGrid(), name);
  const { bounds, summary, phase } = useResults();
  if (!bounds || !summary || phase === "cutting") return "…";
  if (name === "weakest") return <strong>{formatRange(summary.lower, summary.index)}</strong>;
  return (
    <strong>
      {meter === undefined || !isSolved(bounds, meter) ? "(no such meter now)" : indexText(bounds, meter)}
    </strong>
  );
}
