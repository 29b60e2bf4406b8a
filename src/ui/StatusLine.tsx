import { Eye, EyeOff } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import { appliesTo, METHODS, type Method } from "../analysis/methods";
import type { Observability } from "../analysis/observability";
import { formatCount, formatIndex, formatRange, plural } from "../grid/words";
import { useResults } from "../store/results";
import { keepProving, setMethod, stopSearch } from "../store/solver";
import { useIndicesHidden } from "../store/view";
import { useGrid, useSystem, useWork } from "../store/work";
import { observabilitySpotlight } from "../picture/observability-spotlight";
import { useSpotlight } from "./drawing/stage";
import { METHOD_IDEAS, METHOD_NAMES } from "./method-names";
import { formatTime } from "./parts/format";

export function StatusLine() {
  const { name, buses, lines } = useGrid();
  const system = useSystem();
  const { phase, method, summary, solveMs, fraction, observability, selected } = useResults();
  const hidden = useIndicesHidden();
  const weakest = summary && formatRange(summary.lower, summary.index);
  const proven = summary && `${formatCount(summary.proven)} of ${plural(summary.meters, "meter")} proven`;
  // It is worth saying once it covers the weakest meter, and until it covers all.
  const level =
    summary &&
    summary.provenBelow > summary.index &&
    summary.provenBelow < Infinity &&
    formatIndex(summary.provenBelow);
  const isHalted = phase === "stopped" || phase === "rested";
  const spoken = selected?.attack && `The selected attack costs ${selected.attack.cost}.`;
  return (
    <footer className="status" data-phase={phase}>
      <span>
        {plural(buses.length, "bus")} · {plural(lines.length, "line")}
      </span>
      <ObservabilityButton observability={observability} />
      {summary && summary.meters > 0 && !hidden && (
        <>
          <span>
            Weakest index <strong>{weakest}</strong>
          </span>
          {level && (
            <span title="A meter that shows a range has an attack at its top, and is proven to have none under its bottom.">
              Every index below <strong>{level}</strong> is proven
            </span>
          )}
          <span>{proven}</span>
        </>
      )}
      <span className="push">
        {phase === "cutting" && "Solving…"}
        {phase === "done" && `Solved in ${formatTime(solveMs!)}`}
        {phase === "searching" && (
          <>
            <progress aria-label="Search" value={fraction ?? (summary && summary.proven / (summary.meters || 1))} />
            <button className="button" onClick={stopSearch}>
              Stop
            </button>
          </>
        )}
        {phase === "stopped" && "Stopped"}
        {phase === "rested" && <span title="The last ten seconds proved under 1% of the meters.">Resting</span>}
        {(isHalted || phase === "failed") && (
          <button className="button" data-heir onClick={keepProving}>
            {phase === "failed" ? "Failed. Try again" : method === "exact" ? "Keep proving" : "Search again"}
          </button>
        )}
        <select
          aria-label="Method"
          title={METHOD_IDEAS[method]}
          value={method}
          onChange={({ target }) => setMethod(target.value as Method)}
        >
          {METHODS.map((method) => (
            <option key={method} value={method} disabled={!appliesTo(method, system)}>
              {METHOD_NAMES[method]}
              {!appliesTo(method, system) && ": no sites or PMUs"}
            </option>
          ))}
        </select>
      </span>
      <span role="status" className="for-readers">
        {(phase === "done" || isHalted) &&
          !hidden &&
          (summary?.meters === 0
            ? `${name} has no meters.`
            : `${name}: the weakest index is ${weakest}, with ${proven}. ${level ? `Every index below ${level} is proven. ` : ""}${spoken ?? ""}`)}
      </span>
    </footer>
  );
}

/** Shows the observable islands until the user goes back to a meter. */
function ObservabilityButton({ observability }: { observability?: Observability }) {
  const [shown, setShown] = useState(false);
  useEffect(
    () =>
      useWork.subscribe(({ id, scenario, selection }, before) => {
        if (id !== before.id || (scenario === before.scenario && selection !== before.selection)) setShown(false);
      }),
    [],
  );
  useSpotlight(
    useMemo(() => (shown && observability ? observabilitySpotlight(observability) : undefined), [shown, observability]),
  );
  const failed = useResults(({ phase }) => phase === "failed");
  if (failed && !observability) return null;
  const blind = observability !== undefined && observability.missing > 0;
  return (
    <button
      className="button quiet observability"
      aria-pressed={shown}
      data-blind={blind}
      title="Show the observable islands and the critical meters"
      onClick={() => setShown(!shown)}
    >
      {blind ? <EyeOff aria-hidden /> : <Eye aria-hidden />}
      {!observability
        ? "Checking…"
        : blind
          ? `Unobservable: ${plural(observability.unobservableLines.length, "line")}`
          : "Observable"}
    </button>
  );
}
