import type { Attacker } from "../../grid/sites";
import { setAttacker } from "../../store/site-edits";
import { useSystem } from "../../store/work";
import { Choice } from "../parts/Choice";

export const AttackerSwitch = () => (
  <div className="attacker" title="An attacker pays for each meter, or once for a substation with all its meters">
    <span className="roomy" aria-hidden>
      Attack
    </span>
    <Choice<Attacker>
      label="Attacker"
      value={useSystem().attacker}
      options={[
        ["meters", "by meter"],
        ["sites", "by site"],
      ]}
      onChange={setAttacker}
    />
  </div>
);
