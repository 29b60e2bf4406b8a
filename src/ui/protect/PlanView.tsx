import { BadgeCheck } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import type { Aim, Plan } from "../../analysis/protection/planner";
import { blindText, describePlanning } from "../../formats/plan-text";
import { ABSENT, PROTECTED, withMeters } from "../../grid/meters";
import { useLab } from "../../store/lab";
import { applyPlan, usePlan } from "../../store/plan";
import { useResults } from "../../store/results";
import { currentScenario, useGrid, useSystem } from "../../store/work";
import { Lane } from "../../workers/lane";
import type { Spotlight } from "../../picture/spotlight";
import { useSpotlight } from "../drawing/stage";
import { exporting } from "../export/lazy";
import { useJob } from "../use-job";
import { Changes, Purchases, useAssessment } from "./Changes";
import { Curve } from "./Curve";

export const planLane = new Lane(70);
const afterLane = new Lane(70);

const numbersIn = (key?: string) => key?.split(",").filter(Boolean).map(Number);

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
  const meters = useMemo(() => numbersIn(key), [key]);
  const siteKey = plan?.sites.join();
  const sites = useMemo(() => numbersIn(siteKey), [siteKey]);
  const obstacle = update?.obstacle;
  const added = meters?.filter((meter) => system.state[meter] === ABSENT).length;
  const what = !added ? "to protect" : added === meters.length ? "to add" : "to add or protect";
  useSpotlight(
    useMemo((): Spotlight | undefined => {
      if (obstacle)
        return { caption: outcome, rings: [{ meters: obstacle.meters, tone: "danger", key: "cannot be protected" }] };
      return meters && { caption: outcome, sites, rings: [{ meters, tone: "attack", locks: true, key: what }] };
    }, [meters, sites, obstacle, outcome, what]),
  );

  const optimal = Boolean(picked || update?.optimal);
  const goal = useLab((lab) => lab.goal);
  const summary = useMemo(
    () =>
      meters?.length
        ? { meters, sites: sites!.map((site) => system.sites.name[site]), outcome, proof, optimal, goal }
        : undefined,
    [system, meters, sites, outcome, proof, optimal, goal],
  );
  const before = useAssessment();
  const { update: after } = useJob(
    afterLane,
    "foresee",
    useMemo(
      () => (meters?.length ? { system: withMeters(system, meters, { state: PROTECTED }) } : undefined),
      [system, meters],
    ),
  );
  useEffect(() => usePlan.setState({ proposed: summary && { plan: summary, after } }), [summary, after]);

  const save = exporting((all) =>
    all.saveMeters(withMeters(currentScenario().metering, meters!, { state: PROTECTED }), "-plan.csv"),
  );
  if (error) {
    return (
      <>
        <p role="alert">Planning failed: {error}.</p>
        <button className="button" data-heir onClick={() => useLab.setState({ planning: false })}>
          Back
        </button>
      </>
    );
  }
  return (
    <>
      <div className="card plan" role="status" data-heir>
        <strong>{outcome}</strong>
        <small>
          {optimal && <BadgeCheck aria-hidden />} {proof}
        </small>
        {Boolean(blind) && <p className="caution">But {blindText(blind!)}. “Add meters” mends that.</p>}
      </div>
      <div className="row">
        <button className="button primary" disabled={!summary} onClick={() => applyPlan(summary!)}>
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
      {summary && before && <Changes before={before} after={after} goals={aim.goals} />}
      {summary && <Purchases plan={summary} what={what} />}
    </>
  );
}
