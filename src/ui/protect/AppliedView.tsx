import { BadgeCheck } from "lucide-react";
import { useMemo } from "react";
import { appliedText, blindText } from "../../formats/plan-text";
import type { Spotlight } from "../../picture/spotlight";
import { isEdited, type AppliedPlan } from "../../store/plan";
import { useResults } from "../../store/results";
import { undo, useWork } from "../../store/work";
import { useSpotlight } from "../drawing/stage";
import { exporting } from "../export/lazy";
import { Changes, Purchases, useAssessment } from "./Changes";

/** The plan that was applied last, with what it changed. */
export function AppliedView({ applied }: { applied: AppliedPlan }) {
  const { plan, before } = applied;
  const edited = useWork((work) => isEdited(applied, work.scenario));
  const isLastStep = useWork((work) => work.scenario === applied.scenario);
  const blind = useResults((results) => results.observability?.unobservableLines.length);
  const after = useAssessment();
  const { outcome, proof } = appliedText(plan, edited);
  useSpotlight(
    useMemo((): Spotlight | undefined => {
      if (!edited)
        return { caption: outcome, rings: [{ meters: plan.meters, tone: "good", locks: true, key: "protected" }] };
    }, [plan, outcome, edited]),
  );
  return (
    <>
      <div className="card plan" role="status" data-heir>
        <strong>{outcome}</strong>
        <small>
          {plan.optimal && !edited && <BadgeCheck aria-hidden />} {proof}
        </small>
        {Boolean(blind) && <p className="caution">But {blindText(blind!)}. “Add meters” mends that.</p>}
      </div>
      <div className="row">
        <button className="button primary" onClick={exporting((all) => all.saveStudyReport())}>
          Save a report
        </button>
        <button className="button" onClick={exporting((all) => all.saveMeters(applied.scenario.metering, "-plan.csv"))}>
          Export
        </button>
        {isLastStep && (
          <button className="button" onClick={undo}>
            Undo
          </button>
        )}
      </div>
      {before && <Changes before={before} after={after} goals={plan.goal?.meters} />}
      <Purchases plan={plan} what="in the plan" />
    </>
  );
}
