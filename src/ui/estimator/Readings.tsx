import type { Estimate } from "../../analysis/estimation/estimator";
import { acSlotsOf, channelAt, quantityAt, slotsOf } from "../../analysis/estimation/slots";
import { meterName } from "../../grid/names";
import { valuesOf, type Baseline } from "./outcome";

const MOST_METERS = 200;
const UNITS = { p: "P, MW", q: "Q, Mvar", voltage: "V, p.u.", angle: "angle" };

interface Props {
  baseline: Baseline;
  inAc: boolean;
  /** Left out if the lie cannot be told. */
  estimate?: Estimate;
  meters: number[];
  isFalsified: (meter: number) => boolean;
  onToggle?: (meter: number) => void;
}

/** A row for each reading, but for voltages that are left honest. A PMU's own row has its angle, and its flows follow. */
export function Readings({ baseline, inAc, estimate, meters, isFalsified, onToggle }: Props) {
  const { grid, system, honest } = baseline;
  const { network } = system;
  const isFalse = (slot: number) => estimate !== undefined && estimate.readings[slot] !== honest.readings[slot];
  const slotsShown = (meter: number) =>
    (inAc ? acSlotsOf : slotsOf)(network, meter).filter(
      (slot) => quantityAt(network, slot) !== "voltage" || isFalse(slot),
    );
  const row = (meter: number, slot: number) => {
    const quantity = quantityAt(network, slot);
    const [truth, reported, estimated] = valuesOf(baseline, estimate ?? honest, slot);
    return (
      <tr key={`${meter} ${slot}`} data-quantity={quantity}>
        {slot === meter ? (
          <th>
            <label className="check">
              <input
                type="checkbox"
                checked={isFalsified(meter)}
                disabled={!onToggle}
                onChange={() => onToggle?.(meter)}
              />
              {meterName(grid, meter)}
            </label>
          </th>
        ) : quantity === "p" ? (
          <th className="channel">its {meterName(grid, channelAt(network, slot))}</th>
        ) : (
          <td />
        )}
        {inAc && <td className="unit">{UNITS[quantity]}</td>}
        <td>{truth}</td>
        <td data-false={isFalse(slot)}>{estimate ? reported : "–"}</td>
        <td>{estimate ? estimated : "–"}</td>
      </tr>
    );
  };
  return (
    <table className="figures">
      <thead>
        <tr>
          <th colSpan={inAc ? 2 : 1}>Falsify{!inAc && " (MW)"}</th>
          <th>True</th>
          <th>Reported</th>
          <th>Estimated</th>
        </tr>
      </thead>
      <tbody>
        {meters.slice(0, MOST_METERS).flatMap((meter) => slotsShown(meter).map((slot) => row(meter, slot)))}
      </tbody>
    </table>
  );
}
