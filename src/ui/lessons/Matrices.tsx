import { useMemo } from "react";
import { observabilityOf } from "../../analysis/observability";
import { Estimator } from "../../analysis/estimation/estimator";
import { presentMeters } from "../../grid/meters";
import { meterName } from "../../grid/names";
import { FOUR_BUS_METERS } from "../../grid/paper";
import { rowOfH } from "../../grid/readings";
import { useSelectedMeter } from "../../store/results";
import { select, useGrid, useSystem } from "../../store/work";
import { IndexChip } from "../parts/IndexChip";

const MOST_METERS = 6;

const formatEntry = (value: number) => String(Number(value.toFixed(2)) + 0).replace("-", "−");

/** H and the hat matrix K of the open grid, with the meters in the paper's order. */
export function Matrices() {
  const grid = useGrid();
  const system = useSystem();
  const meters = useMemo(
    () => [...new Set([...FOUR_BUS_METERS, ...presentMeters(system.state)])].filter((meter) => system.state[meter]),
    [system],
  );
  const small = meters.length <= MOST_METERS && grid.buses.length <= MOST_METERS;
  const hat = useMemo(
    () => small && observabilityOf(system).missing === 0 && new Estimator(system).hatMatrix(meters),
    [small, system, meters],
  );
  if (!small) return <p>The matrices are shown for up to {MOST_METERS} meters and buses.</p>;

  const rows = meters.map((meter) => grid.buses.map((_, bus) => rowOfH(system.network, meter).get(bus) ?? 0));
  return (
    <>
      <Matrix name="H" meters={meters} heads={grid.buses.map(({ id }) => `θ${id}`)} rows={rows} />
      {hat ? (
        <Matrix
          name="K"
          meters={meters}
          heads={meters.map((meter) => meterName(grid, meter).replace(/flow |ection/, ""))}
          rows={hat}
        />
      ) : (
        <p>These meters leave the grid unobservable, so there is no K.</p>
      )}
    </>
  );
}

function Matrix({ name, meters, heads, rows }: { name: string; meters: number[]; heads: string[]; rows: number[][] }) {
  const grid = useGrid();
  const selected = useSelectedMeter();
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
          <th>index</th>
        </tr>
      </thead>
      <tbody>
        {meters.map((meter, row) => (
          <tr key={meter} data-selected={meter === selected}>
            <th>
              <button onClick={() => select(meter)}>{meterName(grid, meter)}</button>
            </th>
            {rows[row].map(formatEntry).map((entry, column) => (
              <td key={column} data-zero={entry === "0"}>
                {entry}
              </td>
            ))}
            <td>
              <IndexChip meter={meter} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
