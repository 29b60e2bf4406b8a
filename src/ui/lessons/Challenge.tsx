import { useMemo, useState } from "react";
import { ieee14 } from "../../grid/ieee14";
import { PROTECTED } from "../../grid/meters";
import { meterName } from "../../grid/names";
import { systemOf } from "../../grid/system";
import { formatIndex, formatRange, listOf, plural } from "../../grid/words";
import { useResults } from "../../store/results";
import { useSystem, useWork } from "../../store/work";
import { Lane } from "../../workers/lane";
import { useJob } from "../use-job";
import { hasStrayed } from "./course";
import { CHALLENGE_BUDGET } from "./scripts/protection";

const lane = new Lane(70);

/** The user's own protections against the planner's, on IEEE 14. */
export function Challenge() {
  const [{ grid, metering }] = useState(ieee14);
  const input = useMemo(
    () => ({ system: systemOf(grid, metering), aim: { budget: CHALLENGE_BUDGET } }),
    [grid, metering],
  );
  const { update, error } = useJob(lane, "plan", input);
  const best = update?.optimal ? update.plan : undefined;
  const spent = useSystem().state.filter((state) => state === PROTECTED).length;
  const { bounds, summary, phase } = useResults();
  const count = bounds?.index.filter((index) => index === summary?.index).length ?? 0;

  const strayed = useWork((work) => hasStrayed(work.scenario));

  const verdict = () => {
    if (strayed) return "You have changed more than the locks, so the two cannot be compared.";
    if (spent > CHALLENGE_BUDGET) return "That is over the budget. Click a lock to take it off.";
    if (!best || !summary || phase !== "done") return error ?? "Checking…";
    if (summary.index > best.level || (summary.index === best.level && count <= best.atLevel!))
      return "You have matched the best choice.";
    return spent < CHALLENGE_BUDGET
      ? `You can protect ${plural(CHALLENGE_BUDGET - spent, "more meter")}.`
      : "The best choice is stronger. Move a lock, and try again.";
  };
  return (
    <>
      <h2>Your choice against the best</h2>
      <table className="figures">
        <thead>
          <tr>
            <td />
            <th>Protected</th>
            <th>Weakest index</th>
            <th>Meters that weak</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <th>Yours</th>
            <td>{spent}</td>
            <td>{summary && formatRange(summary.lower, summary.index)}</td>
            <td>{count}</td>
          </tr>
          <tr>
            <th>Best</th>
            <td>{best?.meters.length}</td>
            <td>{best && formatIndex(best.level)}</td>
            <td>{best?.atLevel}</td>
          </tr>
        </tbody>
      </table>
      <p className="card" role="status">
        {verdict()}
      </p>
      <details>
        <summary>Show a best choice</summary>
        <p>{best && `${listOf(best.meters.map((meter) => meterName(grid, meter)))}.`}</p>
      </details>
    </>
  );
}
