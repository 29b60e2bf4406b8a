import { sum } from "d3";
import { useMemo, type ReactNode } from "react";
import { observabilityOf } from "../../analysis/observability";
import { Estimator } from "../../analysis/estimation/estimator";
import { presentMeters } from "../../grid/meters";
import { meterName } from "../../grid/names";
import { FOUR_BUS_METERS } from "../../grid/paper";
import { rowOfH } from "../../grid/readings";
import { useLab } from "../../store/lab";
import { useResults, useSelectedMeter } from "../../store/results";
import { useView } from "../../store/view";
import { select, useGrid, useSystem } from "../../store/work";
import { IndexChip } from "../parts/IndexChip";

const MOST_METERS = 6;
const TOO_LARGE = <p>The matrices are shown for up to {MOST_METERS} meters and buses.</p>;

const formatEntry = (value: number) => String(Number(value.toFixed(2)) + 0).replace("-", "−");

/** The open grid's meters in the paper's order, if they are few enough to show. */
function useFewMeters() {
  const { state, network } = useSystem();
  return useMemo(() => {
    const meters = [...new Set([...FOUR_BUS_METERS, ...presentMeters(state)])].filter((meter) => state[meter]);
    return Math.max(meters.length, network.busCount) <= MOST_METERS ? meters : undefined;
  }, [state, network]);
}

const usePlain = () => useView((view) => view.lesson?.plain);

/** H, and what a shift adds to each reading. The shift is the painted one until indices are shown, and then the attack's. */
export function MeterMatrix() {
  const { buses } = useGrid();
  const { network } = useSystem();
  const meters = useFewMeters();
  const painted = useLab((lab) => lab.painted);
  const attack = useResults((results) => results.selected?.attack);
  const angles = usePlain() ? new Map(painted.map((bus) => [bus, 1])) : attack?.angles;
  if (!meters) return TOO_LARGE;

  const rows = meters.map((meter) => buses.map((_, bus) => rowOfH(network, meter).get(bus) ?? 0));
  const shift = angles?.size ? buses.map((_, bus) => angles.get(bus) ?? 0) : undefined;
  const added = shift && rows.map((row) => sum(row, (entry, bus) => entry * shift[bus]));
  return (
    <Matrix name="H" meters={meters} heads={buses.map(({ id }) => `θ${id}`)} rows={rows} added={added}>
      {shift && (
        <tfoot>
          <tr>
            <th>shift Δθ</th>
            {shift.map((angle, bus) => (
              <Entry key={bus} value={angle} />
            ))}
          </tr>
        </tfoot>
      )}
    </Matrix>
  );
}

export function HatMatrix() {
  const grid = useGrid();
  const system = useSystem();
  const meters = useFewMeters();
  const hat = useMemo(
    () => meters && observabilityOf(system).missing === 0 && new Estimator(system).hatMatrix(meters),
    [system, meters],
  );
  if (!meters) return TOO_LARGE;
  if (!hat) return <p>These meters leave the grid unobservable, so there is no K.</p>;
  const heads = meters.map((meter) => meterName(grid, meter).replace(/flow |ection/, ""));
  return <Matrix name="K" meters={meters} heads={heads} rows={hat} />;
}

function Entry({ value, className }: { value: number; className?: string }) {
  return (
    <td className={className} data-zero={formatEntry(value) === "0"}>
      {formatEntry(value)}
    </td>
  );
}

interface Props {
  name: string;
  meters: number[];
  heads: string[];
  rows: number[][];
  added?: number[];
  children?: ReactNode;
}

function Matrix({ name, meters, heads, rows, added, children }: Props) {
  const grid = useGrid();
  const selected = useSelectedMeter();
  const plain = usePlain();
  return (
    <table className="figures matrix" aria-label={name}>
      <thead>
        <tr>
          <th>
            <h2>{name}</h2>
          </th>
          {heads.map((head) => (
            <th key={head}>{head}</th>
          ))}
          {added && <th className="added">HΔθ</th>}
          {!plain && <th>index</th>}
        </tr>
      </thead>
      <tbody>
        {meters.map((meter, row) => (
          <tr key={meter} data-selected={meter === selected}>
            <th>
              <button onClick={() => select(meter)}>{meterName(grid, meter)}</button>
            </th>
            {rows[row].map((value, column) => (
              <Entry key={column} value={value} />
            ))}
            {added && <Entry className="added" value={added[row]} />}
            {!plain && (
              <td>
                <IndexChip meter={meter} />
              </td>
            )}
          </tr>
        ))}
      </tbody>
      {children}
    </table>
  );
}
