import { useMemo } from "react";
import { changeRows, movedText, type Assessment } from "../../formats/change-text";
import type { PlanSummary } from "../../formats/plan-text";
import { labelledName } from "../../grid/names";
import { numberingOf } from "../../grid/numbering";
import { listOf, plural } from "../../grid/words";
import { useResults } from "../../store/results";
import { useGrid, useSystem, useTolerance } from "../../store/work";
import { binsFor } from "../panel/bins";
import { Histogram } from "../panel/Histogram";

/** The results, but none of those that linger from before an edit. */
export function useAssessment(): Assessment | undefined {
  const bounds = useResults((results) => (results.phase === "cutting" ? undefined : results.bounds));
  const spots = useResults((results) => (results.ranking ? undefined : results.spots));
  return useMemo(() => bounds && { bounds, spots }, [bounds, spots]);
}

interface Props {
  before: Assessment;
  after?: Assessment;
  goals?: number[];
}

/** What a plan changes. */
export function Changes({ before, after, goals }: Props) {
  const tolerance = useTolerance();
  const rows = useMemo(() => changeRows(before, after, tolerance, goals), [before, after, tolerance, goals]);
  const bins = useMemo(() => binsFor(before.bounds, ...(after ? [after.bounds] : [])), [before, after]);
  return (
    <>
      <table className="changes" aria-label="Before and after">
        <thead>
          <tr>
            <td />
            <th>Before</th>
            <th>After</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, old, now]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{old}</td>
              <td>{now === old ? now : <strong>{now}</strong>}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <small>{after ? movedText(before.bounds, after.bounds) : "Working out the indices…"}</small>
      <div className="before-after">
        <small>Before</small>
        <Histogram label="Meters by index, before" bounds={before.bounds} bins={bins} />
        <small>After</small>
        {after ? (
          <Histogram label="Meters by index, after" bounds={after.bounds} bins={bins} colours={before.bounds} />
        ) : (
          <div className="histogram" />
        )}
      </div>
    </>
  );
}

const MOST_NAMES = 300;

export function Purchases({ plan: { meters, sites = [] }, what }: { plan: PlanSummary; what: string }) {
  const [grid, system] = [useGrid(), useSystem()];
  const arePmus = meters.every((meter) => numberingOf(grid).kindOf(meter) === "pmu");
  const [count, noun] = sites.length > 0 ? [sites.length, "substation"] : [meters.length, arePmus ? "PMU" : "meter"];
  const names =
    sites.length > 0
      ? sites.slice(0, MOST_NAMES)
      : meters.slice(0, MOST_NAMES).map((meter) => labelledName(grid, system, meter));
  return (
    <details open={count <= 12}>
      <summary>
        The {plural(count, noun)} {what}
      </summary>
      <p>
        {listOf(names, MOST_NAMES)}
        {count > MOST_NAMES && ". Export the plan for the rest"}.
      </p>
    </details>
  );
}
