import { useMemo } from "react";
import type { Aim } from "../../analysis/protection/planner";
import type { Grid } from "../../grid/grid";
import { listedMeters } from "../../grid/system";
import { meterName } from "../../grid/names";
import { plural } from "../../grid/words";
import { useLab, type Lab } from "../../store/lab";
import { useSelectedMeter } from "../../store/results";
import { useGrid, useSystem } from "../../store/work";
import { matcher } from "../panel/meter-order";
import { Choice } from "../parts/Choice";
import { COST, COST_OR_INFINITY, NumberField } from "../parts/NumberField";
import { AddMeters } from "./AddMeters";
import { PlanView } from "./PlanView";
import "./protect.css";

export default function ProtectTab() {
  const aim = useLab((lab) => lab.aim);
  return (
    <div className="stack">
      <Choice<Lab["aim"]>
        label="What to plan"
        value={aim}
        options={[
          ["level", "Reach a level"],
          ["budget", "Spend a budget"],
          ["add", "Add meters"],
        ]}
        onChange={(aim) => useLab.setState({ aim, planning: false })}
      />
      {aim === "add" ? <AddMeters /> : <Planning />}
    </div>
  );
}

/** Terms are separated by semicolons. Each is a meter's name, or else a filter as in the list of meters. */
function goalsIn(grid: Grid, meters: number[], text: string) {
  const terms = text
    .split(";")
    .map((term) => term.trim().toLowerCase())
    .filter(Boolean);
  if (terms.length === 0) return undefined;
  const named = new Map(meters.map((meter) => [meterName(grid, meter).toLowerCase(), meter]));
  return [...new Set(terms.flatMap((term) => named.get(term) ?? meters.filter(matcher(grid, term, () => []))))];
}

function Planning() {
  const grid = useGrid();
  const system = useSystem();
  const selected = useSelectedMeter();
  const { aim: kind, threshold, budget, only, planning } = useLab();
  const goals = useMemo(() => goalsIn(grid, listedMeters(system), only), [grid, system, only]);
  const aim = useMemo(
    (): Aim => (kind === "level" ? { threshold, goals } : { budget, goals }),
    [kind, threshold, budget, goals],
  );
  const change = (more: Partial<Lab>) => useLab.setState({ ...more, planning: false });
  const addSelected = () => change({ only: [only.trim(), meterName(grid, selected!)].filter(Boolean).join("; ") });

  return (
    <>
      {kind === "level" ? (
        <div className="row spread">
          <label>
            Every index at least{" "}
            <NumberField
              label="Level"
              value={threshold}
              rule={COST_OR_INFINITY}
              onChange={(threshold) => change({ threshold })}
            />
          </label>
          <label className="check">
            <input
              type="checkbox"
              checked={threshold === Infinity}
              onChange={({ target }) => change({ threshold: target.checked ? Infinity : 8 })}
            />
            no attack at all
          </label>
        </div>
      ) : (
        <div className="row spread">
          <label>
            Budget <NumberField label="Budget" value={budget} rule={COST} onChange={(budget) => change({ budget })} />
          </label>
          <small>A meter costs 1 to protect, unless you set it.</small>
        </div>
      )}
      <div className="row goals">
        <input
          aria-label="Meters that the goal covers"
          placeholder="All meters. To narrow: bus 4; bus 9"
          value={only}
          onChange={({ target }) => change({ only: target.value })}
        />
        <button
          className="button"
          disabled={selected === undefined}
          title="Add the selected meter to the goal"
          onClick={addSelected}
        >
          + selected
        </button>
      </div>
      {goals && <small>The goal covers {plural(goals.length, "meter")}. Any meter may be protected to meet it.</small>}
      {planning ? (
        <PlanView aim={aim} />
      ) : (
        <button
          className="button primary"
          data-heir
          disabled={goals?.length === 0}
          onClick={() => useLab.setState({ planning: true })}
        >
          Find the best plan
        </button>
      )}
    </>
  );
}
