import { InputError } from "../../grid/errors";
import { pairKey, type Grid, type Line } from "../../grid/grid";
import { linesBetween } from "../../grid/names";
import { flowMeter, FROM_END, numberingOf, TO_END } from "../../grid/numbering";
import { listOf, quote } from "../../grid/words";
import { BLANK, findBus, wholeNumber } from "./cells";
import { ACTIVE, quantityIn } from "./meter-quantity";
import { headerKey } from "./sheet";
import { cellIn, wordsOf, type SpareColumn, type Table, type TableRow } from "./table";

type Column = "type" | "bus" | "to_bus" | "circuit";

const TYPES = { injection: /^(p|bus)?inj(ection)?s?$|^bus$/, flow: /^(p|line|branch)?flows?$|^(line|branch)$/ };
const typeKey = (cell: string) =>
  cell.toLowerCase().replace(/[^a-z]|(?<!re)active|real|power|meter|measurement|[km]w|(?<![a-z])p$/g, "");

/** The other types, each at one bus. The last two are no meters: they price a new PMU, and put a bus in a site. */
const BUS_TYPES = {
  angle: /^(bus)?(v|voltage)?(phase)?angles?$|^theta$/,
  pmu: /^pmus?$|^(synchro)?phasor(unit)?$/,
  new_pmu: /^newpmu$/,
  site: /^site$/,
};
type BusType = keyof typeof BUS_TYPES;
const BUS_TYPE_NAMES = Object.keys(BUS_TYPES) as BusType[];

export function busTypeIn(cell: string) {
  const key = typeKey(cell);
  return BUS_TYPE_NAMES.find((type) => BUS_TYPES[type].test(key));
}

const CALLED = {
  injection: "an injection meter",
  angle: "an angle meter",
  pmu: "a PMU",
  new_pmu: "a PMU",
  site: "a site",
};

export const isMeterType = (cell: string) =>
  Object.values(TYPES).some((type) => type.test(typeKey(cell))) || busTypeIn(cell) !== undefined;

/** A type such as "P" or "MW", which leaves it to the row's buses whether it is a flow. */
export const isBarePower = (cell: string) => quantityIn(cell) === ACTIVE && !isMeterType(cell);

const FROM = /^(at)?(from|f|sending|send|near|local|start|von|desde)(end|side|bus)?$/;
const TO = /^(at)?(to|t|receiving|receive|far|remote|end|nach|vers|hasta)(end|side|bus)?$/;
const ASKS_WHICH_END =
  /\b(side|end|direction|dir|terminal|orientation|reversed?|flip(ped)?|winding|term|seite|ende|richtung|klemme|cote|extremite|sens|borne|lado|extremo|lato|zijde)\b|^(metered|met|is (from|to)|from ?to)$/;
const MAY_NAME_A_BUS =
  /\b(at|location|loc|position|pos|where)\b|^(meter|metered|measured|measurement|sensor|device|ct|rtu|pmu) (bus|node)$/;
/** These name an end, but not which of the row's two. */
const OTHER_END =
  /^(primary|secondary|head|tail|upstream|downstream|origin|destination|amont|aval|(end|side|terminal)[12ab])$/;
/** Too short to say which end, except under a header that asks where. */
const END_CODE = /^(hv|lv|mv|[ijsr])$/i;

/** Finds the meter that each row means. `columns` are those that say which end of a line it sits at. */
export function meterPlaces(table: Table<Column>, grid: Grid) {
  const elements = table.spare.filter((column) => /\b(line|branch|element|trafo|transformer)\b/.test(wordsOf(column)));
  const typeOf = (row: TableRow<Column>) => {
    const { type, to_bus, circuit } = row.cells;
    if (!isBarePower(type)) return typeKey(type);
    const mayBeFlow = [to_bus, circuit, ...elements.map((column) => cellIn(row, column))].some(
      (cell) => !BLANK.test(cell),
    );
    return mayBeFlow || !table.columns.has("to_bus") ? "flow" : "injection";
  };
  const flows = table.rows.filter((row) => TYPES.flow.test(typeOf(row)));
  const saysEnd = (cell: string) => FROM.test(headerKey(cell)) || TO.test(headerKey(cell));
  const columns = table.spare.filter((column) => {
    const words = wordsOf(column);
    const cells = flows.map((row) => cellIn(row, column)).filter((cell) => !BLANK.test(cell));
    if (cells.length === 0 || /^(to )?bus name$/.test(words)) return false;
    const ends = cells.filter((cell) => (cell.length > 1 && saysEnd(cell)) || OTHER_END.test(headerKey(cell)));
    if (ASKS_WHICH_END.test(words) || 2 * ends.length > cells.length) return true;
    return (
      MAY_NAME_A_BUS.test(words) &&
      cells.some((cell) => saysEnd(cell) || END_CODE.test(cell) || findBus(grid, cell, "") !== undefined)
    );
  });
  const firstIsFromBus = /from|^fbus|^bus[i1]$/.test(headerKey(table.columns.get("bus")!));

  /** The bus, of the row's two, at which a column puts the meter. */
  function endIn(row: TableRow<Column>, column: SpareColumn, bus: number, toBus: number, line: Line) {
    const cell = cellIn(row, column);
    const said = `${column.name} is ${quote(cell)}`;
    if (FROM.test(headerKey(cell))) return bus;
    if (TO.test(headerKey(cell))) {
      if (firstIsFromBus || line.to === toBus) return toBus;
      const doubt = "which could be this row's to_bus or the to end of the line";
      throw new InputError(`${said}, ${doubt}. Call the first bus column from_bus, or remove this column`, row.place);
    }
    // Under "side" or "terminal", 1 and 2 may count the ends instead.
    const counts = !MAY_NAME_A_BUS.test(wordsOf(column)) && wholeNumber(cell) <= 2;
    const named = counts ? undefined : findBus(grid, cell, row.place);
    if (named === bus || named === toBus) return named;
    throw new InputError(`${said}; expected from or to, for the end at which the meter sits`, row.place);
  }

  /** For a row of type `site`, that is the injection at its bus. */
  function meterOf(row: TableRow<Column>) {
    const { cells, place } = row;
    const busIn = (cell: string) => {
      const bus = findBus(grid, cell, place);
      if (bus === undefined) throw new InputError(`${grid.name} has no bus ${quote(cell)}`, place);
      return bus;
    };
    const type = typeOf(row);
    const atBus = TYPES.injection.test(type) ? "injection" : busTypeIn(cells.type);
    if (atBus) {
      if (cells.bus === "") throw new InputError(`${CALLED[atBus]} needs a bus`, place);
      const bus = busIn(cells.bus);
      if (!BLANK.test(cells.to_bus) && cells.to_bus !== "0" && findBus(grid, cells.to_bus, place) !== bus) {
        throw new InputError(`${CALLED[atBus]} has no to_bus, but this one has ${quote(cells.to_bus)}`, place);
      }
      return numberingOf(grid).at(atBus === "site" ? "injection" : atBus === "new_pmu" ? "pmu" : atBus, bus);
    }
    if (!TYPES.flow.test(type)) {
      throw new InputError(`type is ${quote(cells.type)}; expected flow, injection, angle or pmu`, place);
    }
    if (cells.to_bus === "") throw new InputError("a flow meter needs a to_bus", place);
    const bus = busIn(cells.bus);
    const toBus = busIn(cells.to_bus);
    const line = lineNamed(grid, bus, toBus, BLANK.test(cells.circuit) ? "" : cells.circuit, place);
    const given = columns.filter((column) => !BLANK.test(cellIn(row, column)));
    const [end = bus, other] = new Set(given.map((column) => endIn(row, column, bus, toBus, grid.lines[line])));
    if (other !== undefined)
      throw new InputError(`${listOf(given.map(({ name }) => name))} name different ends`, place);
    return flowMeter(line, grid.lines[line].from === end ? FROM_END : TO_END);
  }
  return { columns, meterOf };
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
