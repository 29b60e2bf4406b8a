import { presentMeters } from "../../grid/meters";
import { rowOfH, susceptanceAt } from "../../grid/readings";
import type { Network, System } from "../../grid/system";
import { rowsOf } from "../exact/rows";
import { eliminationOf } from "../exact/structure";
import { observabilityOf } from "../observability";
import { Ldl, type Row } from "./ldl";
import { Pattern } from "./pattern";

const patternOf = ({ busCount }: Network, rows: Row[], isFixed: (bus: number) => boolean) =>
  new Pattern(
    busCount,
    rows.map(({ nodes }) => nodes),
    isFixed,
  );

/** The matrix B that turns angles into injections, factorised. */
export function susceptanceMatrix(network: Network, isFixed: (bus: number) => boolean, scale = 1) {
  const rows = Array.from(network.from, (from, line) => ({ nodes: [from, network.to[line]], values: [1, -1] }));
  return new Ldl(patternOf(network, rows, isFixed), rows, (line) => scale * susceptanceAt(network, line));
}

export function sparseRow(network: Network, meter: number): Row {
  const row = rowOfH(network, meter);
  return { nodes: [...row.keys()], values: [...row.values()] };
}

/** The gain matrix HᵀH, factorised, and by meter the redundancy that follows from it. */
export function gainOf(system: System) {
  const { network, state } = system;
  const meters = presentMeters(state);
  const rows = meters.map((meter) => sparseRow(network, meter));

  // The pivots' columns of H span it, so the other buses stay at zero: one in each island, and any that no meter decides.
  const free = new Set(eliminationOf(rowsOf(system)).pivots.map(({ bus }) => bus));
  const ldl = new Ldl(
    patternOf(network, rows, (bus) => !free.has(bus)),
    rows,
  );

  const { critical } = observabilityOf(system);
  const redundancy = new Float64Array(state.length).fill(NaN);
  ldl.unexplained(rows).forEach((share, at) => {
    redundancy[meters[at]] = critical[meters[at]] || !(share > 0) ? 0 : Math.min(1, share);
  });
  return { meters, rows, ldl, redundancy };
}
