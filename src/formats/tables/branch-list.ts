import { buildGrid, type BranchRecord, type BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { checkGridSize } from "../../grid/limits";
import { plural, quote } from "../../grid/words";
import { flagIn, numberReader, wholeNumber } from "./cells";
import { findTable, spellings, tableBelow, type Sheets, type Table } from "./sheet";

const HEADERS = {
  from: spellings("from frombus busfrom fbus fromnode frombusnumber source bus0 bus1 node1 busi start i u"),
  to: spellings("to tobus busto tbus tonode tobusnumber target bus2 bus1 node2 busj end j v"),
  x: spellings("x reactance xpu brx linex reactancepu reactancex"),
  susceptance: spellings("susceptancepu"),
  tap: spellings("tap ratio tapratio"),
  circuit: spellings("circuit circuitid ckt"),
  status: spellings("status inservice brstatus"),
};
type Column = keyof typeof HEADERS;

const isBare = (row: string[]) =>
  row.length >= 2 &&
  row.slice(0, 2).every((cell) => wholeNumber(cell.trim()) >= 0) &&
  row.slice(2).every((cell) => /^[\d\s.,eE+−-]*$/.test(cell));

/** With a header, or else as bare rows of from, to and perhaps reactance. */
export function findBranchList(sheets: Sheets): Table<Column> | undefined {
  const headed = findTable(sheets, HEADERS, (columns) => columns.has("from") && columns.has("to"));
  if (headed) return headed;
  // Commas go last, since beside another separator they are decimal marks.
  for (const read of sheets.toReversed()) {
    const first = read(50).rows.find((row) => row.some((cell) => cell.trim() !== "") && !/^\s*[#%]/.test(row[0]));
    if (!first || !isBare(first) || /,$/.test(first[0])) continue;
    const sheet = read();
    const wide = sheet.rows.findIndex((row) => isBare(row) && row.slice(3).some((cell) => cell.trim() !== ""));
    if (wide >= 0)
      throw new InputError(
        "with more than three columns, a branch list needs a header such as from,to,x",
        `row ${wide + 1}`,
      );
    return tableBelow<Column>(
      sheet,
      -1,
      HEADERS,
      new Map([
        ["from", 0],
        ["to", 1],
        ["x", 2],
      ]),
    );
  }
}

export function readBranchList(table: Table<Column>, name: string): BuiltGrid {
  const { rows } = table;
  checkGridSize(0, rows.length);
  if (rows.length === 0) throw new InputError("the branch list has a header, but no rows");
  const readNumber = numberReader(table, ["x", "susceptance", "tap"]);

  // A list that starts with numbers must go on with them. Otherwise its buses are names, and are numbered in order.
  const numbered = [rows[0].cells.from, rows[0].cells.to].every((cell) => wholeNumber(cell) >= 0);
  const ids = new Map<string | number, number>();
  let assumed = 0;
  const branches = rows.map(({ cells, place }): BranchRecord => {
    const bus = (cell: string) => {
      const key = numbered ? wholeNumber(cell) : cell;
      if (cell === "" || Number.isNaN(key)) throw new InputError(`expected a bus, but found ${quote(cell)}`, place);
      if (!ids.has(key)) ids.set(key, numbered ? Number(key) : ids.size + 1);
      return ids.get(key)!;
    };
    const number = (column: Column) => {
      const value = cells[column] === "" ? undefined : readNumber(cells[column], place);
      if (value === undefined || Number.isFinite(value)) return value;
      throw new InputError(`${column} is ${quote(cells[column])}; expected a number`, place);
    };
    const b = number("susceptance");
    const x = number("x") ?? (b === undefined ? undefined : 1 / b);
    if (x === undefined) assumed++;
    const inService = cells.status === "" || flagIn(cells.status);
    if (inService === undefined) throw new InputError(`status is ${quote(cells.status)}; expected 1 or 0`, place);
    return {
      from: bus(cells.from),
      to: bus(cells.to),
      x,
      tap: number("tap"),
      circuit: cells.circuit,
      inService,
      place,
    };
  });

  const buses = [...ids].map(([key, id]) => ({ id, name: numbered ? "" : String(key) })).sort((a, b) => a.id - b.id);
  const built = buildGrid({ name, buses, branches });
  if (!numbered) built.notices.push("Numbered the buses in the order in which they appear.");
  if (assumed > 0) built.notices.push(`Used x = 1 p.u. for ${plural(assumed, "line")} without a reactance.`);
  return built;
}
