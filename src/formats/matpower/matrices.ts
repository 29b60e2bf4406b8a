import { buildGrid, numberedArea, type BranchRecord, type BuiltGrid, type BusRecord } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { doubtZeroInjection, requireEvidence } from "../../grid/evidence";
import { checkGridSize } from "../../grid/limits";
import { listOf, plural } from "../../grid/words";
import { addAcData } from "./ac-columns";

export interface Matrix {
  rows: number;
  columns: number;
  /** Column after column, as MATLAB stores them. */
  values: ArrayLike<number>;
  /** The line of the file that holds each row, where there is one. */
  lines?: ArrayLike<number>;
  /** The columns whose values could not be worked out, and why. */
  doubts?: ReadonlyMap<number, Error>;
}

/** A MATPOWER case, whichever kind of file it came from. */
export interface CaseMatrices {
  name: string;
  baseMva: number;
  bus: Matrix;
  branch: Matrix;
  gen?: Matrix;
  dcline?: Matrix;
  /** One for each row of `bus`. */
  busNames?: readonly string[];
  /** One for each row of `branch`. */
  branchNames?: readonly string[];
  busCoordinates?: Coordinates;
  /** The fields that hold equipment which is not read. */
  unread?: string[];
}

/** A row for each bus, of two coordinates, with or without the bus number before them. The second axis points north. */
export interface Coordinates {
  matrix: Matrix;
  latitudeFirst: boolean;
}

/** The columns that are read, by MATPOWER's names for them, counted from 0. */
export const USED_COLUMNS = {
  bus: { BUS_I: 0, BUS_TYPE: 1, PD: 2, QD: 3, GS: 4 },
  gen: { GEN_BUS: 0, PG: 1, GEN_STATUS: 7 },
  branch: { F_BUS: 0, T_BUS: 1, BR_X: 3, RATE_A: 5, TAP: 8, SHIFT: 9, BR_STATUS: 10 },
  dcline: { F_BUS: 0, T_BUS: 1, BR_STATUS: 2 },
} as const;
export type Table = keyof typeof USED_COLUMNS;

/** MATPOWER has no field for coordinates, so go by the names that people give theirs. */
export const isCoordinateField = (field: string) =>
  /^bus_?(coord(inate)?s?|geo|xy|pos|loc(ation)?s?|latlon|lonlat)$/i.test(field);
/** Extensions such as PowerModels add equipment that exchanges power with buses. */
export const isEquipmentField = (field: string) => /^(storage|convdc|dcconv|vsc|switch|facts|load|shunt)$/i.test(field);
export const isLatitudeFirst = (field: string) => /(geo|latlon)$/i.test(field);

/** The bus angle is optional, and counts only among several reference buses. */
export const VA = 8;
export function hasSeveralReferences(bus: Matrix) {
  const types = Array.from({ length: bus.rows }, (_, row) => bus.values[USED_COLUMNS.bus.BUS_TYPE * bus.rows + row]);
  return types.indexOf(REFERENCE) !== types.lastIndexOf(REFERENCE);
}

const [BUS_AREA, BASE_KV] = [6, 9];
const [PV, REFERENCE, ISOLATED] = [2, 3, 4];
const NO_ROWS: Matrix = { rows: 0, columns: 0, values: [] };

export function gridFromMatrices(data: CaseMatrices): BuiltGrid {
  const { name, baseMva, bus, branch, gen = NO_ROWS, dcline = NO_ROWS, busCoordinates } = data;
  checkGridSize(bus.rows, branch.rows);
  const notices: string[] = [];

  const buses = readBuses(bus);
  const busOf = new Map(buses.map((record) => [record.id, record]));
  addGenerators(gen, busOf);
  addDcLines(dcline, busOf, notices);
  chooseReference(bus, buses, notices);
  if (!data.gen) {
    for (const record of buses) record.zeroInjection = false;
    notices.push("The case has no gen matrix, so no bus generates and none counts as zero-injection.");
  }
  if (data.unread?.length) {
    notices.push(`Left out what Blindspot does not model: ${listOf(data.unread, Infinity)}.`);
    notices.push(...doubtZeroInjection(buses, "Some equipment was left out"));
  }
  notices.push(...requireEvidence(buses));

  const branches = readBranches(branch);
  const ac = addAcData(data, buses, branches, notices);
  addNames(buses, "bus", data.busNames, notices);
  addNames(branches, "branch", data.branchNames, notices);
  addVoltagesAndAreas(bus, buses, notices);
  if (busCoordinates?.matrix.rows && !addPositions(busCoordinates, buses, busOf)) {
    notices.push("Left out the bus coordinates: expected two for each bus.");
  }

  const built = buildGrid({ name, baseMva, ac, buses, branches });
  return { ...built, notices: [...built.notices, ...notices] };
}

/** Checks that the matrix is wide enough, and gives its cells and the place of each row. */
function open(matrix: Matrix, table: Table) {
  const { rows, columns, values, lines } = matrix;
  const placeOf = (row: number) => (lines?.[row] ? `line ${lines[row]}` : `row ${row + 1} of ${table}`);
  const [lastName, last] = Object.entries(USED_COLUMNS[table]).at(-1)!;
  if (rows > 0 && columns <= last) {
    const cause = `the ${table} matrix has ${plural(columns, "column")}; expected at least ${last + 1}, up to ${lastName}`;
    throw new InputError(cause, placeOf(0));
  }
  const cell = (row: number, column: number) => values[column * rows + row];
  const status = (row: number, column: number) => {
    if (Number.isNaN(cell(row, column))) throw new InputError("the status is NaN; expected 1 or 0", placeOf(row));
    return cell(row, column);
  };
  return { cell, status, placeOf };
}

function readBuses(matrix: Matrix): BusRecord[] {
  const { BUS_I, BUS_TYPE, PD, QD, GS } = USED_COLUMNS.bus;
  const { cell, placeOf } = open(matrix, "bus");
  return Array.from({ length: matrix.rows }, (_, row) => {
    const [id, type, load, shunt] = [cell(row, BUS_I), cell(row, BUS_TYPE), cell(row, PD), cell(row, GS)];
    if (type !== 1 && type !== PV && type !== REFERENCE && type !== ISOLATED) {
      const cause = `bus ${id} has type ${type}; expected 1 (PQ), 2 (PV), 3 (reference) or 4 (isolated)`;
      throw new InputError(cause, placeOf(row));
    }
    return {
      id,
      name: "",
      load,
      shunt,
      generation: 0,
      generator: false,
      reference: type === REFERENCE,
      angle: matrix.columns > VA ? cell(row, VA) : 0,
      isolated: type === ISOLATED,
      zeroInjection: load === 0 && shunt === 0 && cell(row, QD) === 0 && type !== REFERENCE,
      place: placeOf(row),
    };
  });
}

function addNames(records: { name?: string }[], kind: string, names: readonly string[] | undefined, notices: string[]) {
  if (names?.length === records.length) records.forEach((record, row) => (record.name = names[row]));
  else if (names?.length) {
    notices.push(`Left out the ${kind} names: ${plural(names.length, "name")} for ${plural(records.length, kind)}.`);
  }
}

/** These change no result, so a case may do without them. */
function addVoltagesAndAreas({ rows, columns, values, doubts }: Matrix, buses: BusRecord[], notices: string[]) {
  const read = (column: number, what: string, keep: (bus: BusRecord, value: number) => void) => {
    const doubt = doubts?.get(column);
    if (doubt) notices.push(`Left out the ${what} (${doubt.message}).`);
    else if (column < columns) buses.forEach((bus, row) => keep(bus, values[column * rows + row]));
  };
  read(BASE_KV, "base voltages", (bus, kv) => (bus.kv = kv));
  read(BUS_AREA, "areas", (bus, area) => (bus.area = numberedArea(area)));
}

function addGenerators(matrix: Matrix, busOf: Map<number, BusRecord>) {
  const { GEN_BUS, PG, GEN_STATUS } = USED_COLUMNS.gen;
  const { cell, status, placeOf } = open(matrix, "gen");
  for (let row = 0; row < matrix.rows; row++) {
    if (status(row, GEN_STATUS) <= 0) continue;
    const [id, power] = [cell(row, GEN_BUS), cell(row, PG)];
    const bus = busOf.get(id);
    if (!bus) throw new InputError(`a generator is at bus ${id}, which is not among the buses`, placeOf(row));
    if (!Number.isFinite(power)) {
      throw new InputError(`the generator at bus ${id} has Pg = ${power}; expected a finite number`, placeOf(row));
    }
    bus.generation = (bus.generation ?? 0) + power;
    bus.generator = true;
    bus.zeroInjection = false;
  }
}

function addDcLines(matrix: Matrix, busOf: Map<number, BusRecord>, notices: string[]) {
  const { F_BUS, T_BUS, BR_STATUS } = USED_COLUMNS.dcline;
  const { cell, status } = open(matrix, "dcline");
  const labels: string[] = [];
  for (let row = 0; row < matrix.rows; row++) {
    if (status(row, BR_STATUS) <= 0) continue;
    const ends = [cell(row, F_BUS), cell(row, T_BUS)];
    labels.push(ends.join("–"));
    for (const bus of ends.map((id) => busOf.get(id))) if (bus) bus.zeroInjection = false;
  }
  if (labels.length > 0) {
    notices.push(`Left out ${plural(labels.length, "DC line")}, as MATPOWER does by default: ${listOf(labels)}.`);
  }
}

/** As in MATPOWER, a reference bus needs a generator, and the first PV bus with one steps in if none is left. */
function chooseReference(matrix: Matrix, buses: BusRecord[], notices: string[]) {
  const { cell } = open(matrix, "bus");
  const idle = buses.filter((bus) => bus.reference && !bus.generator);
  if (!buses.some((bus) => bus.reference && bus.generator)) {
    const standIn = buses.find((bus, row) => bus.generator && cell(row, USED_COLUMNS.bus.BUS_TYPE) === PV);
    if (!standIn) return;
    standIn.reference = true;
    notices.push(`Took bus ${standIn.id} as the reference, because no bus of type 3 has a generator in service.`);
  } else if (idle.length > 0) {
    const ids = listOf(idle.map((bus) => bus.id));
    notices.push(`Took ${plural(idle.length, "reference bus")} with no generator in service as ordinary: ${ids}.`);
  }
  for (const bus of idle) bus.reference = false;
}

function addPositions({ matrix, latitudeFirst }: Coordinates, buses: BusRecord[], busOf: Map<number, BusRecord>) {
  const { rows, columns, values } = matrix;
  const column = (at: number) => Array.from({ length: rows }, (_, row) => values[at * rows + row]);
  if (columns !== 3 && (columns !== 2 || rows !== buses.length)) return false;
  const owners = columns === 3 ? column(0).map((id) => busOf.get(id)) : buses;
  if (owners.includes(undefined)) return false;

  const [first, second] = [column(columns - 2), column(columns - 1)];
  const geographic = latitudeFirst && !first.some((degrees) => Math.abs(degrees) > 90);
  const [east, north] = geographic ? [second, first] : [first, second];
  // A degree of longitude shrinks towards the poles.
  const squeeze = geographic ? Math.cos(((north.find(Number.isFinite) ?? 0) * Math.PI) / 180) : 1;
  owners.forEach((bus, row) => {
    if (bus && Number.isFinite(east[row] + north[row])) bus.position = [east[row] * squeeze, 0 - north[row]];
  });
  return true;
}

function readBranches(matrix: Matrix): BranchRecord[] {
  const { F_BUS, T_BUS, BR_X, RATE_A, TAP, SHIFT, BR_STATUS } = USED_COLUMNS.branch;
  const { cell, status, placeOf } = open(matrix, "branch");
  return Array.from({ length: matrix.rows }, (_, row) => ({
    from: cell(row, F_BUS),
    to: cell(row, T_BUS),
    x: cell(row, BR_X),
    tap: cell(row, TAP),
    shift: cell(row, SHIFT),
    rating: cell(row, RATE_A),
    inService: status(row, BR_STATUS) !== 0,
    place: placeOf(row),
  }));
}
