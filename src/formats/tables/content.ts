import type { BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { listOf, plural, quote } from "../../grid/words";
import { refuseForeignWorkbook } from "../foreign";
import { isOwnSheet, isPandapowerWorkbook, readPandapowerWorkbook } from "../pandapower/workbook";
import { findBareBranchList, findBranchList, readBranchList, type BranchList } from "./branch-list";
import { findCoordinates, readCoordinates } from "./coordinates";
import { isMeterType } from "./meter-place";
import { findMeterTable, meterTypesIn, namesMeters } from "./meter-header";
import { readMeterTable, type MeterList, type MeterTable } from "./meter-table";
import { headerKey, holdsData, type Reading, type Sheets } from "./sheet";

export interface GridContent extends BuiltGrid, Partial<MeterList> {
  kind: "grid";
  format: string;
  notices: string[];
  /** A workbook's meter sheets, for when it is given as the meters of another grid. */
  table?: MeterTable[];
}

export type TableContent =
  | { kind: "meters"; table: MeterTable | MeterTable[] }
  | { kind: "coordinates"; table: NonNullable<ReturnType<typeof findCoordinates>> };

/** `doubtful` has the header of a meter table, but may be a list of buses with their types. */
type Found =
  | { kind: "meters" | "doubtful"; table: MeterTable }
  | { kind: "branches" | "bare"; table: BranchList }
  | Extract<TableContent, { kind: "coordinates" }>;

function recognise(sheets: Sheets): Found | undefined {
  const meters = findMeterTable(sheets);
  if (meters && namesMeters(meters)) return { kind: "meters", table: meters };
  const coordinates = findCoordinates(sheets);
  if (coordinates) return { kind: "coordinates", table: coordinates };
  const branches = findBranchList(sheets);
  const types = branches && meterTypesIn(branches);
  if (types && !sheets.some(({ hidden }) => hidden)) {
    const cause = `this looks like a list of meters, but the header ${quote(types.header)} is not recognised`;
    throw new InputError(`${cause}. If that column says what each row measures, call it type`, undefined, "columns");
  }
  if (branches && !types) return { kind: "branches", table: branches };
  if (meters)
    return { kind: meters.rows.some(({ cells }) => isMeterType(cells.type)) ? "meters" : "doubtful", table: meters };
}

const gridOf = (lists: BranchList[], fileName: string): GridContent => ({
  kind: "grid",
  format: "branch list",
  ...readBranchList(lists, fileName.replace(/\.\w+$/, "")),
});

/** Text holds one table, whichever of its readings shows it. */
export function readText(sheets: Sheets, fileName: string): GridContent | TableContent | undefined {
  const found = recognise(sheets);
  if (found?.kind === "coordinates") return found;
  if (found?.kind === "meters" || found?.kind === "doubtful") return { kind: "meters", table: found.table };
  const list = found?.kind === "branches" ? found.table : findBareBranchList(sheets);
  return list && gridOf([list], fileName);
}

/** Every sheet of a workbook is read, or else named in the notices. */
export function readWorkbook(sheets: Sheets, fileName: string): GridContent | TableContent | undefined {
  const isPandapower = isPandapowerWorkbook(sheets);
  const found = new Map(
    sheets.map((sheet) => [sheet, isPandapower && isOwnSheet(sheet) ? undefined : recognise([sheet])]),
  );
  /** A hidden sheet may be an old copy, so it counts only if no visible one is of its kind. */
  const holding = (kind: Found["kind"]) => {
    const all = sheets.filter((sheet) => found.get(sheet)?.kind === kind);
    return all.filter(({ hidden }) => hidden === all[0].hidden);
  };
  const tablesOn = <Kind>(some: Sheets) => some.map((sheet) => found.get(sheet)!.table as Kind);
  const [meters, branches, coordinates] = [holding("meters"), holding("branches"), holding("coordinates").slice(0, 1)];
  const unread = sheets.filter((sheet) => (found.get(sheet)?.kind ?? "doubtful") === "doubtful");
  const meterTables = (some: Sheets) => {
    const [first, ...more] = tablesOn<MeterTable>(some);
    return [{ ...first, notices: [...accountOf(sheets, some), ...first.notices] }, ...more];
  };

  const network = wholeNetworkIn(sheets, branches.length > 0 ? unread : []);
  if (meters.length > 0 && (isPandapower || network || branches.length === 0))
    return { kind: "meters", table: meterTables(meters) };
  if (isPandapower) return { kind: "grid", format: "pandapower workbook", ...readPandapowerWorkbook(sheets, fileName) };
  refuseForeignWorkbook(sheets);
  if (network) {
    const advice =
      "Open it as a MATPOWER, RAW or pandapower JSON file, or list all its branches on one sheet as from,to,x";
    throw new InputError(`this is ${network}, which Blindspot does not read. ${advice}`);
  }

  const positionsOn = (sheet: Reading) => found.get(sheet) as Extract<Found, { kind: "coordinates" }>;
  if (branches.length === 0 && coordinates.length > 0) {
    const content = positionsOn(coordinates[0]);
    content.table.notices.unshift(...accountOf(sheets, coordinates));
    return content;
  }
  for (const sheet of sheets) {
    const table = branches.length === 0 && findBareBranchList([sheet]);
    if (table) found.set(branches[branches.push(sheet) - 1], { kind: "bare", table });
  }
  if (branches.length === 0) {
    const doubtful = holding("doubtful").slice(0, 1);
    return doubtful.length > 0 ? { kind: "meters", table: meterTables(doubtful) } : undefined;
  }

  // Passing over such a sheet would leave the grid fully metered.
  const lost = unread.find(
    (sheet) => /(?<!para)meter|measure/i.test(sheet.title ?? "") && sheet(100).rows.some(holdsData),
  );
  if (lost && meters.length === 0)
    throw new InputError("expected a meter table with the header type,bus,to_bus", `sheet ${quote(lost.title!)}`);

  const content = gridOf(tablesOn(branches), fileName);
  const notices = [...content.notices, ...accountOf(sheets, [...branches, ...meters, ...coordinates])];
  const listed =
    meters.length > 0
      ? { ...readMeterTable(tablesOn<MeterTable>(meters), content.grid, undefined, true), table: meterTables(meters) }
      : undefined;
  const drawn = coordinates.length > 0 ? readCoordinates(positionsOn(coordinates[0]).table, content.grid) : undefined;
  return { ...content, ...listed, ...drawn, notices: notices.concat(listed?.notices ?? [], drawn?.notices ?? []) };
}

/** Says which sheets were read and which were not. */
function accountOf(sheets: Sheets, used: Sheets) {
  if (sheets.length === 1) return [];
  const names = (some: Sheets) =>
    `${plural(some.length, "sheet")}: ${listOf(
      some.map(({ title = "", hidden }) => quote(title) + (hidden ? " (hidden)" : "")),
      Infinity,
    )}.`;
  const unused = sheets.filter((sheet) => !used.includes(sheet));
  return [`Read ${names(used)}`, ...(unused.length > 0 ? [`Did not use ${names(unused)}`] : [])];
}

const BUSES = /^(bus|buses|busses|nodes?)(data)?$/;
const LINES = /^(ac)?(lines?|branch|branches)(data)?$/;
const POWER = /^(loads?|s?gens?|generators?|machines?|extgrid)(data)?$/;
const TRANSFORMERS = /trafo|transformer|xfmr/;

/** What to call a workbook with a sheet for each kind of element. Its lines alone would be another grid. */
function wholeNetworkIn(sheets: Sheets, unread: Sheets) {
  const named = (pattern: RegExp, among = sheets) => among.some(({ title = "" }) => pattern.test(headerKey(title)));
  const headed = (pattern: RegExp, among: Sheets) =>
    among.some((sheet) => sheet(5).rows.some((row) => row.some((cell) => pattern.test(headerKey(cell)))));
  const losesBranches = named(TRANSFORMERS, unread) || headed(/^(hvbus|lvbus)$/, unread);
  if (losesBranches || (named(BUSES) && named(LINES) && (named(POWER) || named(TRANSFORMERS))))
    return `a workbook of a whole network (sheets ${listOf(sheets.map(({ title = "" }) => quote(title)))})`;
}
