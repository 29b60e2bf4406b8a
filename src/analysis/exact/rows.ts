import { pairKey } from "../../grid/grid";
import { ABSENT } from "../../grid/meters";
import { numberingOf } from "../../grid/numbering";
import { channelsOf, endsRead, susceptanceAt, targetsOf } from "../../grid/readings";
import { isPlain, memoised, type Network, type System } from "../../grid/system";
import { groupBy, members, topologyOf, type Groups } from "../../grid/topology";
import { reduce, times } from "../modular";
import { susceptanceResidues } from "../ratios";
import { rowCosts, type RowCosts } from "./assets";

/** What the search works on. Row `r` has its entries at `first[r]` up to `first[r + 1] - 1`. */
export interface Matrix extends RowCosts {
  count: number;
  busCount: number;
  first: Int32Array;
  bus: Int32Array;
  residue: Float64Array;
  /** A reduced matrix has only residues. */
  real?: Float64Array;
  rowsAt: Groups;
}

/** The rows of H that have a meter. Proportional rows are merged, since an attack changes all of them or none. */
export interface Rows extends Matrix {
  real: Float64Array;
  /** By place: the row that a meter there reads, if that meter is there or a PMU reads the same. Otherwise -1. */
  rowOf: Int32Array;
  metersOf: Groups;
}

/** One number as a residue, which says exactly whether it is zero, and as a real, which says how large it is. */
export interface Entry {
  residue: number;
  real: number;
}

function injectionEntries(network: Network, meter: number) {
  const { busOf } = topologyOf(network).lines;
  const residues = susceptanceResidues(network);
  const entries = new Map<number, Entry>();
  const add = (bus: number, line: number, sign: number) => {
    if (!entries.has(bus)) entries.set(bus, { residue: 0, real: 0 });
    const entry = entries.get(bus)!;
    entry.residue = reduce(entry.residue + sign * residues[line]);
    entry.real += sign * susceptanceAt(network, line);
  };
  for (const end of endsRead(network, meter)) {
    add(busOf[end], end >> 1, 1);
    add(busOf[end ^ 1], end >> 1, -1);
  }
  return [...entries].filter(([, { residue }]) => residue !== 0);
}

export const rowsOf = memoised((system: System) => rowsWith(system, []));

/** The same rows, and after them free ones for some readings that no meter takes. */
export function rowsWith(system: System, unread: number[]): Rows {
  const { network, state } = system;
  const { busOf } = topologyOf(network).lines;
  const [first, bus, residue, real]: number[][] = [[0], [], [], []];
  const addRow = (entries: [number, Entry][]) => {
    for (const [at, entry] of entries) {
      bus.push(at);
      residue.push(entry.residue);
      real.push(entry.real);
    }
    return first.push(bus.length) - 2;
  };
  // A row of H adds up to zero, so one with two entries only says that two angles are equal.
  const pairs = new Map<number, number>();
  const pairRow = (a: number, b: number) => {
    const key = pairKey(a, b);
    if (!pairs.has(key)) {
      bus.push(a, b);
      residue.push(1, -1);
      real.push(1, -1);
      pairs.set(key, first.push(bus.length) - 2);
    }
    return pairs.get(key)!;
  };

  const numbering = numberingOf(network);
  const rowOf = new Int32Array(state.length).fill(-1);
  const rowFor = (channel: number) => {
    if (numbering.isFlow(channel)) return pairRow(busOf[channel], busOf[channel ^ 1]);
    if (numbering.isPhasor(channel)) return addRow([[numbering.busOf(channel), { residue: 1, real: 1 }]]);
    const entries = injectionEntries(network, channel);
    return entries.length === 2 ? pairRow(entries[0][0], entries[1][0]) : addRow(entries);
  };
  const [readRows, readers]: number[][] = [[], []];
  for (let meter = 0; meter < state.length; meter++) {
    if (state[meter] === ABSENT) continue;
    const rows = channelsOf(network, meter).map((channel) =>
      rowOf[channel] < 0 ? (rowOf[channel] = rowFor(channel)) : rowOf[channel],
    );
    for (const row of rows.length > 1 ? new Set(rows) : rows) {
      readRows.push(row);
      readers.push(meter);
    }
  }

  for (const channel of unread) if (rowOf[channel] < 0) rowOf[channel] = rowFor(channel);

  const count = first.length - 1;
  const metersOf = groupBy(readRows, count, readers);
  const rowOfEntry = new Int32Array(bus.length);
  for (let row = 0; row < count; row++) rowOfEntry.fill(row, first[row], first[row + 1]);
  return {
    count,
    busCount: network.busCount,
    first: Int32Array.from(first),
    bus: Int32Array.from(bus),
    residue: Float64Array.from(residue),
    real: Float64Array.from(real),
    ...rowCosts(system, metersOf, !isPlain(system)),
    rowOf,
    metersOf,
    rowsAt: groupBy(bus, network.busCount, rowOfEntry),
  };
}

/** The rows of which an attack on a meter must change one. Only a PMU has several. */
export const targetRows = (system: System, meter: number) =>
  targetsOf(system.network, meter).map((channel) => rowsOf(system).rowOf[channel]);

/** The meters that read some rows, in ascending order. */
export const metersOfRows = ({ metersOf }: Rows, rows: number[]) =>
  [...new Set(rows.flatMap((row) => [...members(metersOf, row)]))].sort((a, b) => a - b);

export const allRows = ({ count }: Matrix) => Array.from({ length: count }, (_, row) => row);

/** A row's reading under some angles, as a residue. */
export function readingResidue({ first, bus, residue }: Matrix, row: number, angles: ArrayLike<number>) {
  let total = 0;
  for (let at = first[row]; at < first[row + 1]; at++) total = reduce(total + times(residue[at], angles[bus[at]]));
  return total;
}
