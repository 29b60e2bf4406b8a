import { rowOfH, susceptanceAt } from "../../grid/readings";
import type { Network, System } from "../../grid/system";
import { rowsOf } from "../exact/rows";
import { eliminationOf } from "../exact/structure";
import { Ldl, type Row } from "./ldl";
import { Pattern } from "./pattern";
import { channelAt, presentSlots, slotCount, weightOf } from "./slots";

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

export function sparseRow(network: Network, meter: number, weight = 1): Row {
  const row = rowOfH(network, meter);
  return { nodes: [...row.keys()], values: Array.from(row.values(), (value) => weight * value) };
}

/** For each of all the readings, exactly: whether no others check it. */
function unchecked(system: System, slots: number[]) {
  const rows = rowsOf(system);
  const elimination = eliminationOf(rows);
  const dependency = elimination.randomDependency();
  const read = slots.map((slot) => rows.rowOf[channelAt(system.network, slot)]);
  const readers = new Int32Array(rows.count);
  for (const row of read) readers[row]++;
  return read.map((row) => readers[row] === 1 && dependency[row] === 0 && !elimination.rounded.has(row));
}

/** The gain matrix HᵀH, factorised, and by slot the redundancy that follows from it. */
export function gainOf(system: System) {
  const { network } = system;
  const slots = presentSlots(system);
  const rows = slots.map((slot) => sparseRow(network, channelAt(network, slot), weightOf(network, slot)));

  // The pivots' columns of H span it, so the other buses stay at zero: one in each island with no measured angle, and
  // any that no meter decides.
  const free = new Set(eliminationOf(rowsOf(system)).pivots.map(({ bus }) => bus));
  const ldl = new Ldl(
    patternOf(network, rows, (bus) => !free.has(bus)),
    rows,
  );

  const critical = unchecked(system, slots);
  const redundancy = new Float64Array(slotCount(system)).fill(NaN);
  ldl.unexplained(rows).forEach((share, at) => {
    redundancy[slots[at]] = critical[at] || !(share > 0) ? 0 : Math.min(1, share);
  });
  return { slots, rows, ldl, rank: free.size, redundancy };
}
