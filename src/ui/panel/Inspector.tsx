import { Lock } from "lucide-react";
import { useState } from "react";
import type { Attack } from "../../analysis/attack";
import { isSolved, statusOf } from "../../analysis/bounds";
import type { Grid } from "../../grid/grid";
import { ABSENT, PRESENT, PROTECTED, type MeterState } from "../../grid/meters";
import { labelledName, labelText, meterName } from "../../grid/names";
import { placeOf } from "../../grid/numbering";
import { capitalised, formatCount, formatIndex, plural } from "../../grid/words";
import { pinBeforeProtecting } from "../../store/baseline";
import { changeMeter } from "../../store/edits";
import { useResults, useSelectedMeter } from "../../store/results";
import { proveSelected } from "../../store/solver";
import { hover, inspect } from "../../store/view";
import { select, useGrid, useSystem } from "../../store/work";
import { busesText, formatAngle, islandText, levelsOf } from "../../picture/attack-spotlight";
import { Choice } from "../parts/Choice";
import { IconButton } from "../parts/IconButton";
import { IndexChip } from "../parts/IndexChip";
import { COST, COST_OR_INFINITY, NumberField } from "../parts/NumberField";
import { Harm, LoneLie } from "../spots/Harm";
import { CriticalTuple } from "./CriticalTuple";
import { Guarantee } from "./Guarantee";
import { Phasors } from "./Phasors";
import { AttackSites, SiteOfBus } from "./Site";
import { showUnfolded } from "./unfold";

const STATES: [MeterState, string][] = [
  [ABSENT, "None"],
  [PRESENT, "Metered"],
  [PROTECTED, "Protected"],
];

const STATUS_TEXT = { exact: "exact, proven", bounded: "bounded, not proven", unattackable: "unattackable, proven" };

/** The selected meter and its attack. */
export function Inspector() {
  const grid = useGrid();
  const system = useSystem();
  const { state, protectionCost, attacker } = system;
  const meter = useSelectedMeter();
  const bounds = useResults((results) => results.bounds);
  const finding = useResults((results) => results.selected);
  if (meter === undefined) {
    return (
      <section className="inspector" aria-label="Selected meter">
        <p className="empty">
          No meter is selected.
          {bounds?.index.some(Number.isFinite) && (
            <button className="button" onClick={() => select("weakest")}>
              Select the weakest
            </button>
          )}
        </p>
      </section>
    );
  }
  const attack = finding?.meter === meter ? finding.attack : undefined;
  const { bus } = placeOf(grid, meter);
  const bySite = attacker === "sites";
  const change = (state: MeterState, which = meter) => {
    if (state === PROTECTED) pinBeforeProtecting();
    changeMeter(which, { state });
  };
  return (
    <section className="inspector" aria-label="Selected meter">
      <div className="inspector-head">
        <IndexChip meter={meter} />
        <h2>
          <button title="Bring its attack into view" onClick={() => inspect(meter)}>
            {capitalised(meterName(grid, meter)).replace("(circuit ", "(circuit\u00a0")}
          </button>
          <small>{isSolved(bounds, meter) && STATUS_TEXT[statusOf(bounds, meter)]}</small>
        </h2>
        <Choice label="This meter" value={state[meter] as MeterState} options={STATES} onChange={change} />
      </div>
      {system.labels?.has(meter) && <p className="meter-label">{labelText(system, meter)}</p>}
      {isSolved(bounds, meter) && statusOf(bounds, meter) === "bounded" && <OfferToProve />}
      {attack && <Harm attack={attack} />}
      <LoneLie meter={meter} />
      {attack && !bySite && (
        <AttackMeters key={meter} attack={attack} onProtect={(other) => change(PROTECTED, other)} />
      )}
      {attack && bySite && <AttackSites key={meter} attack={attack} />}
      {bySite && <SiteOfBus bus={bus} />}
      <details onToggle={showUnfolded}>
        <summary>Prices, PMUs, the shift, and what if it is lost</summary>
        <div className="more">
          <div className="row spread">
            {!bySite && (
              <label>
                Cost <CostField key={meter} meter={meter} label="Cost of the selected meter" />
              </label>
            )}
            <label title="What it costs in a plan, or inf if it cannot be protected">
              To protect {bySite ? "this meter alone" : "it"}
              <NumberField
                key={meter}
                label="Protection cost"
                value={protectionCost[meter]}
                rule={COST_OR_INFINITY}
                onChange={(protectionCost) => changeMeter(meter, { protectionCost })}
              />
            </label>
          </div>
          <Phasors bus={bus} selected={meter} />
          {attack && <p>The attack shifts {islandText(grid, attack) ?? shiftText(grid, attack)}.</p>}
          {state[meter] !== ABSENT && <CriticalTuple meter={meter} />}
          <details>
            <summary>Can the minimum cut be trusted here?</summary>
            <Guarantee />
          </details>
        </div>
      </details>
    </section>
  );
}

/** A running search turns to the selected meter by itself. One that has halted must be asked. */
function OfferToProve() {
  const isOffered = useResults(
    ({ method, phase }) => method === "exact" && (phase === "rested" || phase === "stopped"),
  );
  if (!isOffered) return null;
  return (
    <p className="row spread">
      <small>A cheaper attack is not ruled out.</small>
      <button className="button" onClick={proveSelected}>
        Prove this meter
      </button>
    </p>
  );
}

function CostField({ meter, label }: { meter: number; label: string }) {
  const { cost } = useSystem();
  return (
    <NumberField label={label} value={cost[meter]} rule={COST} onChange={(cost) => changeMeter(meter, { cost })} />
  );
}

const MOST_LEVELS_LISTED = 5;

function shiftText(grid: Grid, attack: Attack) {
  const levels = levelsOf(attack);
  if (levels.length > MOST_LEVELS_LISTED)
    return `${plural(attack.angles.size, "bus")}, by ${formatCount(levels.length)} different angles`;
  return levels
    .map(([angle, buses]) => busesText(grid, buses, 12) + (levels.length > 1 ? ` by ${formatAngle(angle)}` : ""))
    .join("; ");
}

function AttackMeters({ attack, onProtect }: { attack: Attack; onProtect: (meter: number) => void }) {
  const grid = useGrid();
  const system = useSystem();
  const [most, setMost] = useState(24);
  return (
    <>
      <h3>
        The attack: {plural(attack.meters.length, "meter")}, cost {formatIndex(attack.cost)}
      </h3>
      <ul className="attack-meters" aria-label="Falsified meters" onPointerLeave={() => hover(undefined)}>
        {attack.meters.slice(0, most).map((meter) => {
          const name = meterName(grid, meter);
          return (
            <li key={meter} onPointerEnter={() => hover(meter)}>
              <span title={labelledName(grid, system, meter)}>{name}</span>
              <CostField meter={meter} label={`Cost of ${name}`} />
              <IconButton label={`Protect ${name}`} Icon={Lock} onClick={() => onProtect(meter)} />
            </li>
          );
        })}
      </ul>
      {attack.meters.length > most && (
        <button className="button" onClick={() => setMost(most * 4)}>
          Show more
        </button>
      )}
    </>
  );
}
