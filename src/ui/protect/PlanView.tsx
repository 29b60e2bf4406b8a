import { BadgeCheck } from "lucide-react";
import { useMemo, useState } from "react";
import type { Aim, Plan } from "../../analysis/protection/planner";
import { blindText, describePlanning } from "../../formats/plan-text";
import { PROTECTED, withMeters } from "../../grid/meters";
import { meterName } from "../../grid/names";
import { listOf, plural } from "../../grid/words";
import { changeMeters } from "../../store/edits";
import { useLab } from "../../store/lab";
import { useResults } from "../../store/results";
import { currentScenario, useGrid, useSystem } from "../../store/work";
import { Lane } from "../../workers/lane";
import type { Spotlight } from "../../picture/spotlight";
import { useSpotlight } from "../drawing/stage";
import { exporting } from "../export/lazy";
import { binsFor } from "../panel/bins";
import { Histogram } from "../panel/Histogram";
import { useJob } from "../use-job";
import { Curve } from "./Curve";

export const planLane = new Lane(70);
const afterLane = new Lane(70);

export function PlanView({ aim }: { aim: Aim }) {
  const grid = useGrid();
  const system = useSystem();
  const { update, running, error, stop } = useJob(
    planLane,
    "plan",
    useMemo(() => ({ system, aim }), [system, aim]),
  );
  const blind = useResults((results) => results.observability?.unobservableLines.length);
  const [point, setPoint] = useState<{ of: object; plan: Plan }>();
  const picked =
    point?.of === aim && [...(update?.curve ?? []), update?.summit].find((other) => other?.level === point.plan.level);
  const plan = picked || update?.plan;
  const { outcome, proof } = !update
    ? { outcome: running ? "Planning…" : "No plan yet.", proof: "" }
    : picked
      ? describePlanning(
          grid,
          { threshold: picked.level, goals: aim.goals },
          { ...update, plan: picked, optimal: true },
        )
      : describePlanning(grid, aim, update);

  // A plan arrives as a fresh copy with every update. What depends on it should change only when it does.
  const key = plan?.meters.join();
  const meters = useMemo(() => key?.split(",").filter(Boolean).map(Number), [key]);
  const obstacle = update?.obstacle;
  useSpotlight(
    useMemo((): Spotlight | undefined => {
      if (obstacle)
        return { caption: outcome, rings: [{ meters: obstacle.meters, tone: "danger", key: "cannot be protected" }] };
      return meters && { caption: outcome, rings: [{ meters, tone: "attack", locks: true, key: "to protect" }] };
    }, [meters, obstacle, outcome]),
  );

  const apply = () => {
    useLab.setState({ planning: false });
    changeMeters("apply the plan", meters!, { state: PROTECTED });
  };
  const save = exporting((all) =>
    all.saveMeters(withMeters(currentScenario().metering, meters!, { state: PROTECTED }), "-plan.csv"),
  );
  if (error) return <p role="alert">Planning failed: {error}.</p>;
  return (
    <>
      <div className="card plan" role="status" data-heir>
        <strong>{outcome}</strong>
        <small>
          {(picked || update?.optimal) && <BadgeCheck aria-hidden />} {proof}
        </small>
        {Boolean(blind) && <p className="caution">But {blindText(blind!)}. “Add meters” mends that.</p>}
      </div>
      <div className="row">
        <button className="button primary" disabled={!meters?.length} onClick={apply}>
          Apply
        </button>
        <button className="button" disabled={!meters} onClick={save}>
          Export
        </button>
        {running && (
          <>
            <progress aria-label={update?.optimal ? "Tracing the curve" : "Planning"} />
            <button className="button" onClick={stop}>
              Stop
            </button>
          </>
        )}
      </div>
      {update?.plan && "budget" in aim && (
        <Curve
          points={update.curve}
          summit={update.summit}
          answer={update.plan}
          shown={plan!}
          onPick={(plan) => setPoint(plan && { of: aim, plan })}
        />
      )}
      {meters && meters.length > 0 && (
        <>
          <BeforeAndAfter meters={meters} />
          <details open={meters.length <= 12}>
            <summary>The {plural(meters.length, "meter")} to protect</summary>
            <p>
              {listOf(
                meters.slice(0, 300).map((meter) => meterName(grid, meter)),
                300,
              )}
              {meters.length > 300 && ". Export the plan for the rest"}.
            </p>
          </details>
        </>
      )}
    </>
  );
}

function BeforeAndAfter({ meters }: { meters: number[] }) {
  const system = useSystem();
  const before = useResults((results) => results.bounds);
  const input = useMemo(
    () => ({ system: withMeters(system, meters, { state: PROTECTED }), methods: ["exact" as const] }),
    [system, meters],
  );
  const after = useJob(afterLane, "compare", input).update?.[0].bounds;
  const bins = useMemo(() => before && binsFor(...(after ? [before, after] : [before])), [before, after]);
  if (!before || !bins) return null;
  return (
    <div className="before-after">
      <small>Before</small>
      <Histogram label="Meters by index, before" bounds={before} bins={bins} />
      <small>After</small>
      {after ? (
        <Histogram label="Meters by index, after" bounds={after} bins={bins} colours={before} />
      ) : (
        <div className="histogram" />
      )}
    </div>
  );
}
