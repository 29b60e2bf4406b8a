import { formatCount, plural } from "../grid/words";
import { useResults } from "../store/results";
import { useGrid } from "../store/work";
import { formatRange } from "./index-scale";
import { formatTime } from "./parts/format";

export function StatusLine() {
  const { buses, lines } = useGrid();
  const { phase, summary, solveMs } = useResults();
  return (
    <footer className="status" data-phase={phase}>
      <span>
        {plural(buses.length, "bus")} · {plural(lines.length, "line")}
      </span>
      {summary && (
        <>
          <span>
            Weakest index <strong>{formatRange(summary.lower, summary.index)}</strong>
          </span>
          <span>
            {formatCount(summary.proven)} of {plural(summary.meters, "meter")} proven
          </span>
        </>
      )}
      <span className="push">{solveMs === undefined ? "Solving…" : `Solved in ${formatTime(solveMs)}`}</span>
    </footer>
  );
}
