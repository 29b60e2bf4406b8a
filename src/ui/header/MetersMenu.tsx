import { Gauge } from "lucide-react";
import { useMemo, useState } from "react";
import { hasPhasors } from "../../grid/system";
import { plural } from "../../grid/words";
import { applyPreset, edit, removePhasors } from "../../store/edits";
import { openFiles } from "../../store/opening";
import { useSystem, useWork } from "../../store/work";
import { chooseFiles } from "../parts/files";
import { closeMenus, Menu, MenuItem } from "../parts/Menu";
import { NumberField, SEED, wholeBetween } from "../parts/NumberField";
import { PasteDialog } from "./PasteDialog";

const PRESETS = [
  ["full", "Full", "every line end and bus"],
  ["flows", "Flows only", "every line end"],
  ["injections", "Injections only", "every bus"],
  ["none", "None", "start from nothing"],
] as const;

export function MetersMenu() {
  const { grid, zeroInjection } = useWork((work) => work.scenario);
  const measuresAngles = hasPhasors(useSystem());
  const [percent, setPercent] = useState(50);
  const [seed, setSeed] = useState(1);
  const [pasting, setPasting] = useState(false);
  const idle = useMemo(() => grid.buses.filter((bus) => bus.zeroInjection && !bus.star).length, [grid]);
  const applyRandom = () => {
    closeMenus();
    applyPreset({ kind: "random", share: percent / 100, seed });
  };
  return (
    <>
      {pasting && <PasteDialog onClose={() => setPasting(false)} />}
      <Menu label="Meters" Icon={Gauge}>
        {PRESETS.map(([kind, label, note]) => (
          <MenuItem key={kind} label={label} note={note} onClick={() => applyPreset({ kind })} />
        ))}
        <div className="row">
          <button className="button" onClick={applyRandom}>
            Random
          </button>
          <label>
            <NumberField label="Share in per cent" value={percent} rule={wholeBetween(0, 100)} onChange={setPercent} />{" "}
            %
          </label>
          <label>
            seed <NumberField label="Seed of the random share" value={seed} rule={SEED} onChange={setSeed} />
          </label>
        </div>
        {measuresAngles && (
          <MenuItem label="Remove PMUs and angle meters" note="the presets keep them" onClick={removePhasors} />
        )}
        <hr />
        <MenuItem label="Open a meter table…" note="CSV, TSV or .xlsx" onClick={() => chooseFiles(openFiles)} />
        <MenuItem label="Paste cells…" onClick={() => setPasting(true)} />
        <hr />
        <label className="check">
          <input
            type="checkbox"
            checked={zeroInjection}
            onChange={() => edit("change the zero-injection option", { zeroInjection: !zeroInjection })}
          />
          <span>
            Trust zero-injection buses
            <small>
              A bus with no load or generation counts as a protected injection meter. This grid has{" "}
              {plural(idle, "such bus")}.
            </small>
          </span>
        </label>
      </Menu>
    </>
  );
}
