import type { Estimate } from "../../analysis/estimation/estimator";
import { channelAt, slotsOf } from "../../analysis/estimation/slots";
import { meterName } from "../../grid/names";
import { networkOf } from "../../grid/system";
import { valuesOf, type Baseline } from "./outcome";

const MOST_METERS = 200;

interface Props {
  baseline: Baseline;
  estimate: Estimate;
  meters: number[];
  isFalsified: (meter: number) => boolean;
  onToggle?: (meter: number) => void;
}

/** A row for each reading. A PMU's own row has its angle, and its flows follow. */
export function Readings({ baseline, estimate, meters, isFalsified, onToggle }: Props) {
  const { grid } = baseline;
  const network = networkOf(grid);
  const row = (meter: number, slot: number) => (
    <tr key={slot}>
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
      ) : (
        <th className="channel">its {meterName(grid, channelAt(network, slot))}</th>
      )}
      {valuesOf(baseline, estimate, slot).map((value, at) => (
        <td key={at}>{value}</td>
      ))}
    </tr>
  );
  return (
    <table className="figures">
      <thead>
        <tr>
          <th>Falsify (MW)</th>
          <th>True</th>
          <th>Reported</th>
          <th>Estimated</th>
        </tr>
      </thead>
      <tbody>
        {meters.slice(0, MOST_METERS).flatMap((meter) => slotsOf(network, meter).map((slot) => row(meter, slot)))}
      </tbody>
    </table>
  );
}
