import { X } from "lucide-react";
import { useMemo } from "react";
import type { Aim } from "../../analysis/protection/planner";
import type { Wares } from "../../analysis/protection/wares";
import { ABSENT } from "../../grid/meters";
import { meterName } from "../../grid/names";
import { plural } from "../../grid/words";
import { useLab, type Lab } from "../../store/lab";
import { usePlan } from "../../store/plan";
import { useSelectedMeter } from "../../store/results";
import { useGrid, useSystem } from "../../store/work";
import { Choice } from "../parts/Choice";
import { COST, COST_OR_INFINITY, NumberField } from "../parts/NumberField";
import { AddMeters } from "./AddMeters";
import { AppliedView } from "./AppliedView";
import { PlanView } from "./PlanView";
import "./protect.css";

const PRICE_NOTES: Record<Wares, string> = {
  meters: "A meter costs 1 to protect",
  sites: "A site costs 1 to protect",
  pmus: "A protected PMU costs 1",
};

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

function Planning() {
  const grid = useGrid();
  const system = useSystem();
  const selected = useSelectedMeter();
  const { aim: kind, threshold, budget, goal, planning, wares = system.attacker } = useLab();
  const applied = usePlan((plans) => plans.applied);
  const goals = useMemo(() => goal?.meters.filter((meter) => system.state[meter] !== ABSENT), [system, goal]);
  const aim = useMemo(
    (): Aim => ({ ...(kind === "level" ? { threshold } : { budget }), goals, with: wares }),
    [kind, threshold, budget, goals, wares],
  );
  const change = (more: Partial<Lab>) => useLab.setState({ ...more, planning: false });
  const addSelected = () => {
    const name = meterName(grid, selected!);
    change({ goal: { meters: [...(goal?.meters ?? []), selected!], label: goal ? `${goal.label}, ${name}` : name } });
  };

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
          <small>{PRICE_NOTES[wares]}, unless you set it.</small>
        </div>
      )}
      <div className="row wares">
        Buy
        <Choice<Wares>
          label="Buy"
          value={wares}
          options={[
            ["meters", "Meters"],
            ["sites", "Sites"],
            ["pmus", "PMUs"],
          ]}
          onChange={(wares) => change({ wares })}
        />
      </div>
      <div className="row goals">
        For
        {goal ? (
          <span className="goal" title={goal.label}>
            <span>{goal.label}</span>
            <button aria-label="Plan for all meters again" onClick={() => change({ goal: undefined })}>
              <X aria-hidden />
            </button>
          </span>
        ) : (
          " all meters"
        )}
        <button
          className="button"
          disabled={selected === undefined || system.state[selected] === ABSENT || goal?.meters.includes(selected)}
          onClick={addSelected}
        >
          {goal ? "Add the selected meter" : "Only the selected meter"}
        </button>
      </div>
      {goals && !planning && !applied && (
        <small>The goal covers {plural(goals.length, "meter")}. The plan may buy anywhere to meet it.</small>
      )}
      {planning ? (
        <PlanView aim={aim} />
      ) : (
        <button
          className={applied ? "button" : "button primary"}
          data-heir={applied ? undefined : true}
          disabled={goals?.length === 0}
          onClick={() => useLab.setState({ planning: true })}
        >
          {applied ? "Find another plan" : "Find the best plan"}
        </button>
      )}
      {applied && <AppliedView applied={applied} />}
    </>
  );
}
