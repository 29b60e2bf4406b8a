import { buildGrid, type BranchRecord, type BuiltGrid, type BusRecord } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { checkGridSize } from "../../grid/limits";
import { listOf, plural, quote } from "../../grid/words";
import { BusLabels, LABEL_HEADERS, labelReader } from "./branch-labels";
import { nameKey, numberReader, wholeNumber } from "./cells";
import { serviceIn } from "./service";
import { holdsData, type Sheets } from "./sheet";
import { findTable, spellings, tableBelow, unusedIn, type Table } from "./table";

const HEADERS = {
  from: spellings("from frombus busfrom fbus fromnode frombusnumber source bus0 bus1 node1 busi start i u"),
  to: spellings("to tobus busto tbus tonode tobusnumber target bus2 bus1 node2 busj end j v"),
  x: spellings("x reactance xpu brx linex reactancepu reactancex"),
  susceptance: spellings("susceptancepu"),
  tap: spellings("tap ratio tapratio"),
  circuit: spellings("circuit circuitid ckt"),
  ...LABEL_HEADERS,
};
type Column = keyof typeof HEADERS;

const isBare = (row: string[]) =>
  row.length >= 2 &&
  row.slice(0, 2).every((cell) => wholeNumber(cell.trim()) >= 0) &&
  row.slice(2).every((cell) => /^[\d\s.,eE+−-]*$/.test(cell));

export type BranchList = Table<Column>;

export const findBranchList = (sheets: Sheets) =>
  findTable(sheets, HEADERS, (columns) => columns.has("from") && columns.has("to"));

/** Rows of from, to and perhaps reactance, with no header. */
export function findBareBranchList(sheets: Sheets): BranchList | undefined {
  // Commas go last, since beside another separator they are decimal marks.
  for (const read of sheets.toReversed()) {
    const first = read(50).rows.find(holdsData);
    if (!first || !isBare(first) || /,$/.test(first[0])) continue;
    const sheet = read();
    const wide = sheet.rows.findIndex((row) => holdsData(row) && row.slice(3).some((cell) => cell.trim() !== ""));
    if (wide >= 0)
      throw new InputError(
        "with more than three columns, a branch list needs a header such as from,to,x",
        `row ${wide + 1}`,
      );
    const table = tableBelow(sheet, { at: -1, cells: ["from", "to", "x"] }, HEADERS, read.title);
    table.notices.unshift("The list has no header, so its columns were read as from, to and x.");
    return table;
  }
}

/** A list that starts with numbers must go on with them. Otherwise its buses are names, and are numbered in order. */
function busReader(numbered: boolean) {
  const buses = new Map<string | number, BusRecord & { name: string }>();
  const respelled = new Set<string>();
  const busOf = (cell: string, place: string) => {
    const key = numbered ? wholeNumber(cell) : nameKey(cell);
    if (cell === "" || Number.isNaN(key)) throw new InputError(`expected a bus, but found ${quote(cell)}`, place);
    if (!buses.has(key)) buses.set(key, numbered ? { id: Number(key), name: "" } : { id: buses.size + 1, name: cell });
    const bus = buses.get(key)!;
    if (!numbered && bus.name !== cell) respelled.add(`${quote(cell)} as ${quote(bus.name)}`);
    return bus;
  };
  return { buses, respelled, busOf };
}

/** The last row, if it sums up the others. A bus may be called Total, but then the row names a bus of the list. */
function totalsOf({ rows }: BranchList) {
  const ends = ({ cells }: BranchList["rows"][number]) => [cells.from, cells.to];
  const last = rows.slice(1).at(-1);
  if (!last || !ends(last).some((cell) => /^((grand|sub) ?)?(totals?|sum|count):?$/i.test(cell))) return [];
  const names = new Set(
    rows
      .slice(0, -1)
      .flatMap(ends)
      .filter((cell) => !(wholeNumber(cell) >= 0))
      .map(nameKey),
  );
  return ends(last).some((cell) => names.has(nameKey(cell))) ? [] : [last];
}

/** One grid from a list, or from the lists on several sheets. */
export function readBranchList(found: BranchList[], name: string): BuiltGrid {
  const totals = found.flatMap(totalsOf);
  const tables = found.map((table) => ({ ...table, rows: table.rows.filter((row) => !totals.includes(row)) }));
  const rows = tables.flatMap((table) => table.rows);
  checkGridSize(0, rows.length);
  if (rows.length === 0) throw new InputError("the branch list has a header, but no rows");
  const numbered = [rows[0].cells.from, rows[0].cells.to].every((cell) => wholeNumber(cell) >= 0);
  const { buses, respelled, busOf } = busReader(numbered);

  const notices = totals.map(({ place }) => `Left out the totals in ${place}.`);
  const busLabels = new BusLabels();
  const lists = tables.map((table) => {
    const readNumber = numberReader(table, ["x", "susceptance", "tap"]);
    const service = serviceIn(table);
    const labels = labelReader(table);
    const outranked = table.rows.every(({ cells }) => cells.x !== "") ? (["susceptance"] as const) : [];
    notices.push(...unusedIn(table, service.columns, [...outranked, ...labels.unused]), ...service.notices);
    const list = table.rows.map((row): BranchRecord => {
      const { cells, place } = row;
      const number = (column: Column) => {
        const value = cells[column] === "" ? undefined : readNumber(cells[column], place);
        if (value === undefined || Number.isFinite(value)) return value;
        throw new InputError(`${column} is ${quote(cells[column])}; expected a number`, place);
      };
      const b = number("susceptance");
      const ends = [busOf(cells.from, place), busOf(cells.to, place)];
      return {
        from: ends[0].id,
        to: ends[1].id,
        ...labels.label(row, ends, busLabels),
        x: number("x") ?? (b === undefined ? undefined : 1 / b),
        tap: number("tap"),
        circuit: cells.circuit,
        inService: service.has(row),
        place,
      };
    });
    notices.push(...labels.notices());
    return list;
  });
  notices.push(...busLabels.settle());
  if (lists.length > 1) refuseOverlap(lists);

  const branches = lists.flat();
  const built = buildGrid({ name, buses: [...buses.values()].sort((a, b) => a.id - b.id), branches });
  const assumed = branches.filter(({ x }) => x === undefined).length;
  if (!numbered) built.notices.push("Numbered the buses in the order in which they appear.");
  if (respelled.size > 0) built.notices.push(`Read ${listOf([...respelled])}: case and spacing do not count in names.`);
  if (assumed > 0) built.notices.push(`Used x = 1 p.u. for ${plural(assumed, "line")} without a reactance.`);
  built.notices.push(...notices);
  return built;
}

/** Two sheets may be two versions of one grid. Taken together, they would double its lines. */
function refuseOverlap(lists: BranchRecord[][]) {
  const keyOf = ({ from, to, circuit }: BranchRecord) => `${Math.min(from, to)} ${Math.max(from, to)} ${circuit}`;
  const earlier = new Map<string, string | undefined>();
  for (const list of lists) {
    const again = list.find((branch) => earlier.has(keyOf(branch)));
    if (again) {
      const advice = "Keep one of the sheets, or give parallel lines different circuits";
      throw new InputError(`this branch is already listed in ${earlier.get(keyOf(again))}. ${advice}`, again.place);
    }
    for (const branch of list) earlier.set(keyOf(branch), branch.place);
  }
}
