import { InputError } from "../../grid/errors";
import { pairKey, type Grid, type Line } from "../../grid/grid";
import { MAX_COST } from "../../grid/limits";
import { ABSENT, PRESENT, PROTECTED, uniformMetering, writeSetting, type Metering } from "../../grid/meters";
import { linesBetween, meterName } from "../../grid/names";
import { flowMeter, FROM_END, numberingOf, TO_END } from "../../grid/numbering";
import { listOf, quote } from "../../grid/words";
import { findBus, flagIn, numberReader, wholeNumber } from "./cells";
import { findTable, spellings, type Sheets, type Table, type TableRow } from "./sheet";

const HEADERS = {
  type: spellings("type metertype measurementtype meastype kind meterkind measurement meter"),
  bus: spellings("bus frombus busfrom atbus from fbus busnumber busno busnum busid frombusnumber busi bus1 node"),
  to_bus: spellings("tobus busto to tbus farbus remotebus otherbus tobusnumber tobusno tobusid busj bus2 tonode"),
  circuit: spellings("circuit circuitid ckt cktid cct circuitno circuitnumber"),
  cost: spellings("cost attackcost costs metercost"),
  protected: spellings("protected isprotected protect secure secured protection"),
  protection_cost: spellings("protectioncost protectcost costtoprotect costofprotection protcost"),
};
type Column = keyof typeof HEADERS;

const BLANK = /^(|-|–|—|n\/?a|#n\/a|nan|null|none)$/i;

const TYPES = { injection: /^(p|bus)?inj(ection)?s?$|^bus$/, flow: /^(p|line|branch)?flows?$|^(line|branch)$/ };
const typeKey = (cell: string) => cell.toLowerCase().replace(/[^a-z]|\bactive|real|power|meter|measurement/g, "");

export const findMeterTable = (sheets: Sheets) =>
  findTable(sheets, HEADERS, (columns) => columns.has("type") && columns.has("bus"));

/** Lists of branches and of buses may have a type column too, but their types are not these. */
export const namesMeters = ({ rows }: Table<Column>) =>
  rows.length === 0 || rows.some(({ cells }) => /flow|inj/i.test(cells.type));

export interface MeterList {
  metering: Metering;
  /** The meters in the order of the table's rows. */
  order: number[];
}

const MOST_FAULTS_SHOWN = 5;

/** The whole metering that a table lists. One bad row refuses it all. */
export function readMeterTable(table: Table<Column>, grid: Grid): MeterList {
  const metering = uniformMetering(grid, ABSENT);
  const listedAt = new Map<number, string>();
  const readNumber = numberReader(table, ["cost", "protection_cost"]);
  const faults: string[] = [];

  const readRow = (row: TableRow<Column>) => {
    const { cells, place } = row;
    const cost = (column: "cost" | "protection_cost") => {
      const value = /^[-–—]?$/.test(cells[column]) ? 1 : readNumber(cells[column], place);
      if ((value >= 0 && value <= MAX_COST) || (value === Infinity && column === "protection_cost")) return value + 0;
      const advice = value > MAX_COST ? ". Mark the meter as protected instead" : "";
      throw new InputError(`${column} is ${quote(cells[column])}; expected a number from 0 to 1e12${advice}`, place);
    };
    const meter = meterOf(row, grid);
    if (listedAt.has(meter)) {
      throw new InputError(`${meterName(grid, meter)} is already listed in ${listedAt.get(meter)}`, place);
    }
    listedAt.set(meter, place);
    if (flagIn(cells.protected) === undefined) {
      throw new InputError(`protected is ${quote(cells.protected)}; expected yes or no`, place);
    }
    const state = flagIn(cells.protected) ? PROTECTED : PRESENT;
    writeSetting(metering, meter, { state, cost: cost("cost"), protectionCost: cost("protection_cost") });
  };

  for (const row of table.rows) {
    try {
      readRow(row);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (faults.length === MOST_FAULTS_SHOWN) throw new InputError(`${faults.join("\n")}\nand more below these`);
      faults.push(error.message);
    }
  }
  if (faults.length > 0) throw new InputError(faults.join("\n"));
  return { metering, order: [...listedAt.keys()] };
}

function meterOf({ cells, place }: TableRow<Column>, grid: Grid) {
  const busIn = (cell: string) => {
    const bus = findBus(grid, cell, place);
    if (bus === undefined) throw new InputError(`${grid.name} has no bus ${quote(cell)}`, place);
    return bus;
  };
  const type = typeKey(cells.type);
  if (TYPES.injection.test(type)) {
    const bus = busIn(cells.bus);
    if (!BLANK.test(cells.to_bus) && cells.to_bus !== "0" && findBus(grid, cells.to_bus, place) !== bus) {
      throw new InputError(`an injection meter has no to_bus, but this one has ${quote(cells.to_bus)}`, place);
    }
    return numberingOf(grid).injection(bus);
  }
  if (!TYPES.flow.test(type)) {
    throw new InputError(`type is ${quote(cells.type)}; expected flow or injection`, place);
  }
  if (cells.to_bus === "") throw new InputError("a flow meter needs a to_bus", place);
  const bus = busIn(cells.bus);
  const line = lineNamed(grid, bus, busIn(cells.to_bus), BLANK.test(cells.circuit) ? "" : cells.circuit, place);
  return flowMeter(line, grid.lines[line].from === bus ? FROM_END : TO_END);
}

function lineNamed(grid: Grid, bus: number, toBus: number, circuit: string, place: string) {
  const lines = linesBetween(grid, bus, toBus);
  const isNamed = (line: Line) => circuit === "" || line.circuit.toUpperCase() === circuit.toUpperCase();
  let matches = lines.filter((line) => isNamed(grid.lines[line]));
  // Spreadsheets turn the id "01" into 1, and 1 into "1.0".
  if (matches.length === 0) matches = lines.filter((line) => Number(grid.lines[line].circuit) === wholeNumber(circuit));
  if (matches.length === 1) return matches[0];

  const between = `between buses ${grid.buses[bus].id} and ${grid.buses[toBus].id}`;
  const circuits = listOf(lines.map((line) => grid.lines[line].circuit));
  if (matches.length > 1) {
    throw new InputError(`there are ${lines.length} lines ${between}. Say which circuit: ${circuits}`, place);
  }
  if (grid.openLines.some((line) => pairKey(line.from, line.to) === pairKey(bus, toBus) && isNamed(line))) {
    throw new InputError(`that line ${between} is out of service`, place);
  }
  if (lines.length === 0) throw new InputError(`there is no line ${between}`, place);
  throw new InputError(`there is no circuit ${quote(circuit)} ${between}, only ${circuits}`, place);
}
