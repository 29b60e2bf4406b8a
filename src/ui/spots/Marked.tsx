import { X } from "lucide-react";
import { useMemo } from "react";
import { ABSENT, PRESENT, PROTECTED, type MeterSetting } from "../../grid/meters";
import { canHoldMeter } from "../../grid/system";
import { formatCount, plural } from "../../grid/words";
import { pinBeforeProtecting } from "../../store/baseline";
import { changeMeters } from "../../store/edits";
import { planFor } from "../../store/lab";
import { mark, useMarks } from "../../store/marks";
import { useSystem, useWork } from "../../store/work";
import { IconButton } from "../parts/IconButton";
import { COST, COST_OR_INFINITY, NumberField, type Rule } from "../parts/NumberField";
import { MarkedSites } from "./MarkedSites";

/** What can be done to the marked meters, each as one step to undo. */
export function Marked() {
  const marked = useMarks((marks) => marks.marked);
  const metering = useWork((work) => work.scenario.metering);
  const { network, attacker } = useSystem();
  const [absent, open, guarded] = useMemo(() => {
    const places = [...marked].filter((meter) => canHoldMeter(network, meter));
    return [ABSENT, PRESENT, PROTECTED].map((state) => places.filter((meter) => metering.state[meter] === state));
  }, [marked, metering, network]);
  const present = [...open, ...guarded];

  const action = (verb: string, meters: number[], state: MeterSetting["state"]) =>
    meters.length > 0 && (
      <button
        className="button"
        onClick={() => {
          if (state === PROTECTED) pinBeforeProtecting();
          changeMeters(`${verb.toLowerCase()} ${plural(meters.length, "meter")}`, meters, { state });
        }}
      >
        {verb} {formatCount(meters.length)}
      </button>
    );
  const price = (key: "cost" | "protectionCost", label: string, rule: Rule) => (
    <label>
      {label}
      <NumberField
        label={`${label} of the marked meters`}
        value={
          present.every((meter) => metering[key][meter] === metering[key][present[0]]) ? metering[key][present[0]] : NaN
        }
        rule={rule}
        onChange={(value) => changeMeters(`price ${plural(present.length, "meter")}`, present, { [key]: value })}
      />
    </label>
  );
  return (
    <section className="inspector" aria-label="Marked meters">
      <div className="inspector-head">
        <h2>
          {plural(present.length, "meter")} marked
          {absent.length > 0 && <small>and {plural(absent.length, "place")} without one</small>}
        </h2>
        <IconButton label="Clear the marks" keys="Esc" Icon={X} onClick={() => mark()} />
      </div>
      <div className="row">
        {action("Add", absent, PRESENT)}
        {action("Remove", present, ABSENT)}
        {action("Protect", open, PROTECTED)}
        {action("Unprotect", guarded, PRESENT)}
      </div>
      {attacker === "sites" && <MarkedSites marked={marked} />}
      {present.length > 0 && (
        <>
          <div className="row spread">
            {attacker === "meters" && price("cost", "Cost", COST)}
            {price("protectionCost", "Protection cost", COST_OR_INFINITY)}
          </div>
          <button className="button primary" onClick={() => planFor(present, plural(present.length, "marked meter"))}>
            Make them a plan’s goal
          </button>
        </>
      )}
      <small>Shift-click marks a run of rows, and Shift-drag a region of the map.</small>
    </section>
  );
}
