import { TriangleAlert, X } from "lucide-react";
import { useMemo, useState } from "react";
import { changeOf } from "../../analysis/bounds";
import { isWeaklyChecked } from "../../analysis/harm/lone-lie";
import { megawatts } from "../../analysis/harm/reach";
import { findingText, formatMw } from "../../formats/spot-text";
import { formatCount, formatIndex, plural } from "../../grid/words";
import { dropBaseline, useBaseline, type Baseline } from "../../store/baseline";
import { useListing } from "../../store/listing";
import { useResults } from "../../store/results";
import { IconButton } from "../parts/IconButton";
import type { Known } from "./rows";

/** What the list comes to, in a sentence. */
export function Finding({ known }: { known: Known }) {
  const { grid, spots, bounds, tolerance, redundancy, system } = known;
  const ranking = useResults((results) => results.ranking || results.spots !== spots);
  const failed = useResults(({ phase }) => phase === "failed");
  const baseline = useBaseline((state) => state.baseline);
  const latest = useMemo(() => spots && findingText(grid, spots, bounds, tolerance), [grid, spots, bounds, tolerance]);
  // The new indices come before the new spots, and a sentence made of both would be true of neither.
  const [text, setText] = useState(latest);
  if (text !== latest && !(ranking && text && latest)) setText(latest);
  const weakly = useMemo(
    () => redundancy?.filter((_, meter) => isWeaklyChecked(system.state, redundancy, meter)).length ?? 0,
    [redundancy, system],
  );
  return (
    <div className="finding" data-testid="finding" aria-busy={ranking}>
      <p>
        {text ?? (!failed && "Ranking the weak spots…")}{" "}
        {weakly > 0 && (
          <button className="link weakly" onClick={() => useListing.setState({ of: "meters", query: "weakly" })}>
            <TriangleAlert aria-hidden />
            {plural(weakly, "meter is", "meters are")} weakly checked.
          </button>
        )}
      </p>
      {baseline && (
        <p className="comparison">
          <span>
            Compared with {baseline.label}: <Changes known={known} baseline={baseline} />
          </span>
          <IconButton label="Stop comparing" Icon={X} onClick={dropBaseline} />
        </p>
      )}
    </div>
  );
}

function Changes({ known: { bounds, spots, tolerance }, baseline }: { known: Known; baseline: Baseline }) {
  const changes = useMemo(
    () => bounds.index.map((_, meter) => changeOf(baseline.bounds, bounds, meter)),
    [baseline, bounds],
  );
  const [rose, fell] = [1, -1].map((sign) => changes.filter((change) => change === sign).length);
  const old = baseline.spots?.count ? baseline.spots : undefined;
  const mw = (full: number) => formatMw(megawatts(full, tolerance));
  const top = () => {
    if (!old || !spots) return "";
    const cost = spots.cost[0] ?? Infinity;
    if (cost !== old.cost[0]) return ` Lowest cost ${formatIndex(old.cost[0])} → ${formatIndex(cost)}.`;
    if (mw(spots.full[0]) === mw(old.full[0])) return "";
    return ` Greatest reach at cost ${formatIndex(cost)}: ${mw(old.full[0])} → ${mw(spots.full[0])} MW.`;
  };
  if (rose + fell === 0) return "no index has changed.";
  return (
    <>
      <strong className="rose">{plural(rose, "index", "indices")} rose</strong>
      {fell > 0 && <strong className="fell"> and {formatCount(fell)} fell</strong>}.{top()}
    </>
  );
}
