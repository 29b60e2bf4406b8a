import { ABSENT, PRESENT } from "../../grid/meters";
import { numberingOf } from "../../grid/numbering";
import type { PhasorKind } from "../../picture/phasor-marks";
import { changeMeter } from "../../store/edits";
import { select, useGrid, useSystem } from "../../store/work";
import { COST_OR_INFINITY, NumberField } from "../parts/NumberField";

const NAMES = { pmu: ["a", "PMU"], angle: ["an", "angle meter"] };

/** Adds an angle meter or a PMU at a bus, or leads to the one that is there. */
export function Phasors({ bus, selected }: { bus: number; selected: number }) {
  const grid = useGrid();
  const { state, protectionCost } = useSystem();
  const { id, star } = grid.buses[bus];
  if (star) return null;
  const pmu = numberingOf(grid).at("pmu", bus);
  const price = (protectionCost: number) => changeMeter(pmu, { protectionCost });

  const button = (kind: PhasorKind) => {
    const [meter, [article, name]] = [numberingOf(grid).at(kind, bus), NAMES[kind]];
    const go = () => {
      if (state[meter] === ABSENT) changeMeter(meter, { state: PRESENT });
      select(meter);
    };
    return (
      meter !== selected && (
        <button className="button" onClick={go}>
          {state[meter] === ABSENT ? `Add ${article} ${name}` : `Select its ${name}`}
        </button>
      )
    );
  };
  return (
    <>
      <div className="row">
        At bus {id} {button("pmu")} {button("angle")}
      </div>
      {state[pmu] === ABSENT && (
        <div className="row spread">
          <label>
            A plan’s new PMU here costs
            <NumberField
              key={pmu}
              label="Price of a new PMU"
              value={protectionCost[pmu]}
              rule={COST_OR_INFINITY}
              onChange={price}
            />
          </label>
          <label className="check">
            <input
              type="checkbox"
              checked={protectionCost[pmu] === Infinity}
              onChange={({ target }) => price(target.checked ? Infinity : 1)}
            />
            Forbid it
          </label>
        </div>
      )}
    </>
  );
}
