import type { BranchRecord, BusRecord } from "../../grid/build";

interface Columns {
  rows: number;
  columns: number;
  values: ArrayLike<number>;
  doubts?: ReadonlyMap<number, Error>;
}

const [BUS_TYPE, QD, BS, VM, VA] = [1, 3, 5, 7, 8];
const [GEN_BUS, QG, VG, GEN_STATUS] = [0, 2, 5, 7];
const [BR_R, BR_B] = [2, 4];
const PQ = 1;

/**
 * Adds what only the AC check reads, and returns whether the case has it all. As in MATPOWER, the last generator in
 * service at a PV or reference bus sets its voltage, and one at a PQ bus gives fixed powers.
 */
export function addAcData(
  { bus, branch, gen }: { bus: Columns; branch: Columns; gen?: Columns },
  buses: BusRecord[],
  branches: BranchRecord[],
  notices: string[],
) {
  if (!gen || bus.columns <= BS) return false;
  // Only a value that is needed can cost the case its AC data.
  let doubt: Error | undefined;
  const cell = ({ rows, values, doubts }: Columns, row: number, column: number) => {
    doubt ??= doubts?.get(column);
    return values[column * rows + row];
  };
  const hint = (row: number, column: number) => (bus.doubts?.has(column) ? undefined : cell(bus, row, column));

  buses.forEach((record, row) => {
    record.loadMvar = cell(bus, row, QD);
    record.shuntMvar = cell(bus, row, BS);
    record.voltage = hint(row, VM);
    record.phase = hint(row, VA);
  });
  const rowOf = new Map(buses.map(({ id }, row) => [id, row]));
  for (let row = 0; row < gen.rows; row++) {
    if (cell(gen, row, GEN_STATUS) <= 0) continue;
    const at = rowOf.get(cell(gen, row, GEN_BUS))!;
    if (cell(bus, at, BUS_TYPE) !== PQ) buses[at].setPoint = cell(gen, row, VG);
    else buses[at].generationMvar = (buses[at].generationMvar ?? 0) + cell(gen, row, QG);
  }
  branches.forEach((record, row) => {
    record.r = cell(branch, row, BR_R);
    record.charging = cell(branch, row, BR_B);
  });
  if (doubt) notices.push(`Left out the AC data (${doubt.message}).`);
  return !doubt;
}
