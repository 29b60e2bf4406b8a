import { InputError } from "../../grid/errors";
import { pairKey, type Grid, type Line } from "../../grid/grid";
import { linesBetween } from "../../grid/names";
import { flowMeter, FROM_END, numberingOf, TO_END } from "../../grid/numbering";
import { listOf, quote } from "../../grid/words";
import { BLANK, findBus, flagIn, wholeNumber } from "./cells";
import {
  branchesCalled,
  busAtLevel,
  FROM,
  noSuchBranch,
  positionOf,
  terminalCalled,
  terminalsOf,
  TO,
} from "./meter-branch";
import { ACTIVE, quantityIn } from "./meter-quantity";
import { headerKey } from "./sheet";
import { cellIn, wordsOf, type SpareColumn, type Table, type TableRow } from "./table";

type Column = "type" | "bus" | "to_bus" | "circuit" | "branch" | "branch_name";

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

/** The type of every row in a table that has no column for it. It names no quantity. */
export const UNTYPED = "(untyped)";

/** A type such as "P" or "MW", which leaves it to the row's buses whether it is a flow. */
export const isBarePower = (cell: string) => cell === UNTYPED || (quantityIn(cell) === ACTIVE && !isMeterType(cell));

const ASKS_WHICH_END =
  /\b(side|end|direction|dir|terminal|orientation|reversed?|flip(ped)?|winding|term|seite|ende|richtung|klemme|cote|extremite|sens|borne|lado|extremo|lato|zijde)\b|^(metered|met|is (from|to)|from ?to)$/;
const MAY_NAME_A_BUS =
  /\b(at|location|loc|position|pos|where)\b|^(meter|metered|measured|measurement|sensor|device|ct|rtu|pmu) (bus|node)$/;
/** Under these, 1 and T mean yes, and no end. */
const YES_OR_NO = /\b(reversed?|flip(ped)?)\b|^(is|at|metered) (from|to)\b|^(from|to) (end|side)$/;
/** These name an end, but not which of the row's two. */
const OTHER_END =
  /^(primary|secondary|head|tail|upstream|downstream|origin|destination|amont|aval|(end|side|terminal)[12ab])$/;
/** Too short to say which end, except under a header that asks where. */
const END_CODE = /^(hv|lv|mv|[ijsr])$/i;

/** Finds the meter that each row means. `columns` are those that say which end of a line it sits at. */
export function meterPlaces(table: Table<Column>, grid: Grid) {
  const elements = table.spare.filter((column) => /\b(line|branch|element|trafo|transformer)\b/.test(wordsOf(column)));
  const placesFlows = (["to_bus", "branch", "branch_name"] as const).some((column) => table.columns.has(column));
  const typeOf = (row: TableRow<Column>) => {
    const { type, to_bus, circuit, branch, branch_name } = row.cells;
    if (!isBarePower(type)) return typeKey(type);
    const mayBeFlow = [to_bus, circuit, branch, branch_name, ...elements.map((column) => cellIn(row, column))].some(
      (cell) => !BLANK.test(cell),
    );
    return mayBeFlow || !placesFlows ? "flow" : "injection";
  };
  const flows = table.rows.filter((row) => TYPES.flow.test(typeOf(row)));
  const saysEnd = (cell: string) => FROM.test(headerKey(cell)) || TO.test(headerKey(cell));
  const columns = table.spare.filter((column) => {
    const words = wordsOf(column);
    const cells = flows.map((row) => cellIn(row, column)).filter((cell) => !BLANK.test(cell));
    if (cells.length === 0 || /^((to )?bus )?name$|^tag$/.test(words)) return false;
    const ends = cells.filter((cell) => (cell.length > 1 && saysEnd(cell)) || OTHER_END.test(headerKey(cell)));
    if (ASKS_WHICH_END.test(words) || 2 * ends.length > cells.length) return true;
    return (
      MAY_NAME_A_BUS.test(words) &&
      cells.some((cell) => saysEnd(cell) || END_CODE.test(cell) || findBus(grid, cell, "") !== undefined)
    );
  });
  const firstIsFromBus = /from|^fbus|^bus[i1]$/.test(headerKey(table.columns.get("bus") ?? ""));
  const mostEnds = grid.buses.some(({ star }) => star) ? 3 : 2;
  /** These count a branch's ends. A column with any other number holds buses. */
  const counting = columns.filter((column) => {
    const numbers = flows.map((row) => wholeNumber(cellIn(row, column))).filter(Number.isFinite);
    const holdsBuses = MAY_NAME_A_BUS.test(wordsOf(column)) || /\b(bus|node)\b/.test(wordsOf(column));
    return !holdsBuses && numbers.every((number) => number >= 1 && number <= mostEnds);
  });
  const notices = new Set<string>();
  const branchesRead = new Set<Column>();

  function busIn({ cells, place }: TableRow<Column>, column: "bus" | "to_bus") {
    const bus = findBus(grid, cells[column], place, /name/i.test(table.columns.get(column) ?? ""));
    if (bus === undefined) throw new InputError(`${grid.name} has no bus ${quote(cells[column])}`, place, "skip");
    return bus;
  }

  function branchIn({ cells }: TableRow<Column>) {
    const column = (["branch", "branch_name"] as const).find((column) => !BLANK.test(cells[column]));
    if (!column) return undefined;
    branchesRead.add(column);
    const [cell, isName] = [cells[column], column === "branch_name"];
    return { cell, isName, lines: branchesCalled(grid, cell, isName) };
  }

  function sidesOf(row: TableRow<Column>) {
    const given = columns.filter((column) => !BLANK.test(cellIn(row, column)));
    const flag = given.find((column) => YES_OR_NO.test(wordsOf(column)) && flagIn(cellIn(row, column)) !== undefined);
    if (!flag) return given;
    const said = `${flag.name} is ${quote(cellIn(row, flag))}`;
    throw new InputError(`${said}; expected from or to, for the end at which the meter sits`, row.place);
  }

  function meterOnBranch(row: TableRow<Column>) {
    const { cells, place } = row;
    const branch = branchIn(row);
    if (!branch)
      throw new InputError("a flow meter needs a to_bus, or a branch", place, placesFlows ? undefined : "columns");
    const { cell, isName, lines } = branch;
    if (lines.length === 0) throw noSuchBranch(grid, cell, isName, place);
    const bus = BLANK.test(cells.bus) ? undefined : busIn(row, "bus");
    const alsoCalled = BLANK.test(cells.branch_name) ? [] : branchesCalled(grid, cells.branch_name, true);
    if (alsoCalled.length > 0 && !lines.some((line) => alsoCalled.includes(line)))
      throw new InputError(`${quote(cell)} and ${quote(cells.branch_name)} are different branches`, place);
    const onCircuit = BLANK.test(cells.circuit) ? lines : withCircuit(lines, cells.circuit, (line) => line);
    if (onCircuit.length === 0)
      throw new InputError(`branch ${quote(cell)} has no circuit ${quote(cells.circuit)}`, place, "skip");
    const fitting = onCircuit.filter(({ from, to }) => bus === undefined || bus === from || bus === to);
    const isSettled = fitting.length === 1 && ![fitting[0].from, fitting[0].to].some((end) => grid.buses[end].star);
    const terminals = terminalsOf(grid, isSettled ? fitting : lines, cell, place);
    const ends = `buses ${listOf(terminals.map(({ bus }) => grid.buses[bus].id))}`;
    const at = (bus?: number) => terminals.filter((terminal) => terminal.bus === bus);

    const said = sidesOf(row).flatMap((column) => {
      const side = cellIn(row, column);
      const counts = counting.includes(column) && wholeNumber(side) > 0;
      if (counts)
        notices.add(
          `Took the numbers under ${column.name} for a branch's ends in the case file's order, not for buses.`,
        );
      const called = terminalCalled(grid, terminals, side, counts);
      const found = called ? [called] : counts ? [] : at(findBus(grid, side, place));
      if (found.length > 0) return found;
      throw new InputError(
        `${column.name} is ${quote(side)}, which does not tell the ends of branch ${quote(cell)} apart. Give one of its ${ends}`,
        place,
      );
    });
    if (bus !== undefined && at(bus).length === 0)
      throw new InputError(`branch ${quote(cell)} joins ${ends}, and not bus ${quote(cells.bus)}`, place, "skip");
    const [terminal, other] = new Set([...said, ...at(bus)]);
    if (!terminal) throw new InputError(`a flow meter on branch ${quote(cell)} needs a side: from, to or a bus`, place);
    if (other) throw new InputError(`this row names two different ends of branch ${quote(cell)}`, place);
    const line = positionOf(grid, terminal.line);
    if (line === undefined) throw new InputError(`branch ${quote(cell)} is out of service`, place, "skip");
    return flowMeter(line, terminal.line.from === terminal.bus ? FROM_END : TO_END);
  }

  /** Beside two buses, a branch only chooses among parallel lines: it may be a label of the user's own. */
  function lineIn(row: TableRow<Column>, bus: number, toBus: number) {
    const circuit = BLANK.test(row.cells.circuit) ? "" : row.cells.circuit;
    const isBetween = ({ from, to }: Line) => pairKey(from, to) === pairKey(bus, toBus);
    const isInDoubt = !circuit && (linesBetween(grid, bus, toBus).length > 1 || grid.openLines.some(isBetween));
    const named = (isInDoubt && branchIn(row)?.lines.filter(isBetween)) || [];
    return lineNamed(grid, bus, toBus, named.length === 1 ? named[0].circuit : circuit, row.place);
  }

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
    const named = counts ? undefined : (busAtLevel(grid, [bus, toBus], cell) ?? findBus(grid, cell, row.place));
    if (named === bus || named === toBus) return named;
    throw new InputError(`${said}; expected from or to, for the end at which the meter sits`, row.place);
  }

  /** For a row of type `site`, that is the injection at its bus. */
  function meterOf(row: TableRow<Column>) {
    const { cells, place } = row;
    const type = typeOf(row);
    const atBus = TYPES.injection.test(type) ? "injection" : busTypeIn(cells.type);
    if (atBus) {
      if (cells.bus === "") throw new InputError(`${CALLED[atBus]} needs a bus`, place);
      const bus = busIn(row, "bus");
      if (!BLANK.test(cells.to_bus) && cells.to_bus !== "0" && findBus(grid, cells.to_bus, place) !== bus) {
        throw new InputError(`${CALLED[atBus]} has no to_bus, but this one has ${quote(cells.to_bus)}`, place);
      }
      return numberingOf(grid).at(atBus === "site" ? "injection" : atBus === "new_pmu" ? "pmu" : atBus, bus);
    }
    if (!TYPES.flow.test(type)) {
      throw new InputError(`type is ${quote(cells.type)}; expected flow, injection, angle or pmu`, place);
    }
    if (BLANK.test(cells.to_bus)) return meterOnBranch(row);
    const bus = busIn(row, "bus");
    const toBus = busIn(row, "to_bus");
    const line = lineIn(row, bus, toBus);
    const given = sidesOf(row);
    const [end = bus, other] = new Set(given.map((column) => endIn(row, column, bus, toBus, grid.lines[line])));
    if (other !== undefined)
      throw new InputError(`${listOf(given.map(({ name }) => name))} name different ends`, place);
    return flowMeter(line, grid.lines[line].from === end ? FROM_END : TO_END);
  }
  const unread = () => (["branch", "branch_name"] as const).filter((column) => !branchesRead.has(column));
  return { columns, meterOf, notices, unread };
}

function withCircuit<Item>(items: Item[], circuit: string, lineOf: (item: Item) => Line) {
  const same = items.filter((item) => lineOf(item).circuit.toUpperCase() === circuit.toUpperCase());
  // Spreadsheets turn the id "01" into 1, and 1 into "1.0".
  return same.length > 0 ? same : items.filter((item) => Number(lineOf(item).circuit) === wholeNumber(circuit));
}

export function lineNamed(grid: Grid, bus: number, toBus: number, circuit: string, place: string) {
  const lines = linesBetween(grid, bus, toBus);
  const isNamed = (line: Line) => circuit === "" || line.circuit.toUpperCase() === circuit.toUpperCase();
  const matches = circuit === "" ? lines : withCircuit(lines, circuit, (line) => grid.lines[line]);
  if (matches.length === 1) return matches[0];

  const between = `between buses ${grid.buses[bus].id} and ${grid.buses[toBus].id}`;
  const circuits = listOf(lines.map((line) => grid.lines[line].circuit));
  if (matches.length > 1) {
    throw new InputError(`there are ${lines.length} lines ${between}. Say which circuit: ${circuits}`, place);
  }
  if (grid.openLines.some((line) => pairKey(line.from, line.to) === pairKey(bus, toBus) && isNamed(line))) {
    throw new InputError(`that line ${between} is out of service`, place, "skip");
  }
  if (lines.length === 0) throw new InputError(`there is no line ${between}`, place, "skip");
  throw new InputError(`there is no circuit ${quote(circuit)} ${between}, only ${circuits}`, place, "skip");
}
