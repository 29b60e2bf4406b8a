import { InputError } from "../../grid/errors";
import { listOf, plural, quote } from "../../grid/words";
import { clean, folded, headerKey, holdsData, isComment, isEmpty, type Sheet, type Sheets } from "./sheet";
import { lineUp, phrasings } from "./spaced";

/** The spellings of each column's header, in lower case without spaces or punctuation. Earlier ones win. */
export type Headers<Column extends string> = Record<Column, readonly string[]>;

export const spellings = (words: string) => words.split(" ");

/** The known columns that a table has. */
export type Columns<Column extends string> = Pick<Set<Column>, "has">;

/** A column that no spelling claims. */
export interface SpareColumn {
  header: string;
  /** Its header in quotes, or its number, for messages. */
  name: string;
  at: number;
}

export interface TableRow<Column extends string> {
  /** "row 4", for messages. */
  place: string;
  /** Empty where the table has no such column. */
  cells: Record<Column, string>;
  written: string[];
}

export interface Table<Column extends string> {
  rows: TableRow<Column>[];
  /** With their headers as written. */
  columns: Pick<Map<Column, string>, "has" | "get">;
  spare: SpareColumn[];
  /** What was passed over on the way to these rows. */
  notices: string[];
  title?: string;
  decimalComma?: boolean;
}

export const cellIn = ({ written }: TableRow<never>, { at }: SpareColumn) => clean(written[at]);

/** "isOut_of Service (1/0)" is "is out of service". */
export const wordsOf = ({ header }: SpareColumn) =>
  folded(header.slice(0, 100).replace(/([a-z])([A-Z])/g, "$1 $2"))
    .replace(/\(.*\)|\[.*\]|\P{L}/gu, " ")
    .replace(/ +/g, " ")
    .trim();

const MOST_ROWS_ABOVE_HEADER = 60;

const onSheet = (title?: string) => (title === undefined ? "" : ` of sheet ${quote(title)}`);
const placeIn = (title: string | undefined, at: number) => `row ${at + 1}${onSheet(title)}`;

/** Brackets mostly hold a unit, but in "cost (protection)" or "bus (to)" they say which column it is. */
function keysIn<Column extends string>(cells: string[], headers: Headers<Column>) {
  return cells.map((cell) => {
    const key = headerKey(cell);
    const word = /[([]\s*(?:(?:to|of|for) +)?([a-z]+)/.exec(cell.slice(0, 100).toLowerCase())?.[1];
    return word && Object.values<readonly string[]>(headers).some((keys) => keys.includes(key + word))
      ? key + word
      : key;
  });
}

function positionsIn<Column extends string>(cells: string[], headers: Headers<Column>) {
  const keys = keysIn(cells, headers);
  const positions = new Map<Column, number>();
  for (const column of Object.keys(headers) as Column[]) {
    const taken = [...positions.values()];
    const spelling = headers[column].find((key) => keys.includes(key) && !taken.includes(keys.indexOf(key)));
    if (spelling !== undefined) positions.set(column, keys.indexOf(spelling));
  }
  return positions;
}

/** Finds the first row that `isHeader` accepts and that lines up with the rows below it, and reads those. */
export function findTable<Column extends string>(
  sheets: Sheets,
  headers: Headers<Column>,
  isHeader: (columns: Columns<Column>) => boolean,
): Table<Column> | undefined {
  const known = new Set(Object.values<readonly string[]>(headers).flat());
  const accepts = (cells: string[]) => isHeader(positionsIn(cells, headers));
  const isKnown = (cell = "") => known.has(headerKey(cell));
  /** A sentence may hold "from" and "to" as well, but with other words between them. */
  const isTerse = (cells: string[]) => cells.some((cell, at) => isKnown(cell) && isKnown(cells[at + 1]));

  let misfit: InputError | undefined;
  for (const read of sheets) {
    const { rows, lines } = read(MOST_ROWS_ABOVE_HEADER);
    const waysToRead = (at: number) => (lines ? phrasings(lines[at], isKnown) : [rows[at]]).filter(accepts);
    let whole: Sheet | undefined;
    for (const [at, row] of rows.slice(0, MOST_ROWS_ABOVE_HEADER).entries()) {
      const ways = waysToRead(at).filter((cells) => !isComment(row) || isTerse(cells));
      if (ways.length === 0) continue;
      const next = rows.findIndex((below, position) => position > at && holdsData(below));
      if (next >= 0 && (lines || isComment(row)) && waysToRead(next).length > 0) continue;

      whole ??= read();
      const fit = lines ? lineUp(whole, at, ways, isKnown) : fitOf(whole, at, isKnown);
      if (fit) return tableBelow({ ...whole, rows: fit.rows }, { at, cells: fit.header }, headers, read.title);
      if (ways.some((cells) => (isComment(row) ? cells.every((cell) => isKnown(cell)) : !lines || isTerse(cells)))) {
        const advice = "Give every row a cell for each column, with commas or tabs between them";
        const cause = `the header ${quote(row.join(" "))} cannot be lined up with its rows`;
        misfit ??= new InputError(`${cause}. ${advice}`, placeIn(read.title, at));
      }
    }
    if (misfit) throw misfit;
  }
}

/** Rows may leave off their last cells. But if all do, an unknown word in the header may have shifted the rest. */
function fitOf({ rows }: Sheet, at: number, isKnown: (cell: string) => boolean) {
  const header = rows[at];
  const width = rows.reduce(
    (most, row, below) => (below > at && holdsData(row) ? Math.max(most, row.length) : most),
    0,
  );
  const unknown = header.findIndex((cell) => !isKnown(cell));
  const shifted = width > 0 && unknown >= 0 && unknown < width && header.slice(width).some((cell) => isKnown(cell));
  return shifted ? undefined : { header, rows };
}

/** The rows after row `header.at`, from 0, without the empty ones, comments and repeats of the header. */
export function tableBelow<Column extends string>(
  { rows, decimalComma }: Sheet,
  header: { at: number; cells: string[] },
  headers: Headers<Column>,
  title?: string,
): Table<Column> {
  const positions = positionsIn(header.cells, headers);
  const keys = keysIn(header.cells, headers);
  for (const [column, position] of positions) {
    if (keys.lastIndexOf(keys[position]) !== position)
      throw new InputError(`the header has two ${column} columns`, placeIn(title, header.at));
  }

  const columns = new Map([...positions].map(([column, at]) => [column, clean(header.cells[at])]));
  const table: Table<Column> = { rows: [], columns, spare: [], notices: [], title, decimalComma };
  const skipped = {
    "above the header": [] as number[],
    "marked as a comment": [] as number[],
    "repeating the header": [] as number[],
  };
  rows.forEach((row, at) => {
    if (at === header.at || isEmpty(row)) return;
    if (at < header.at) return skipped["above the header"].push(at + 1);
    if (isComment(row)) return skipped["marked as a comment"].push(at + 1);
    if (row.length === header.cells.length && row.every((cell, column) => cell === header.cells[column]))
      return skipped["repeating the header"].push(at + 1);
    const place = placeIn(title, at);
    if (row.slice(header.cells.length).some((cell) => clean(cell) !== "")) {
      const cause = `there are ${row.length} cells, but the header has ${header.cells.length}`;
      throw new InputError(`${cause}. Put quotes around any cell that holds the separator`, place);
    }
    const cells = {} as Record<Column, string>;
    for (const column in headers) cells[column] = clean(row[positions.get(column) ?? -1]);
    table.rows.push({ place, cells, written: row });
  });

  for (const [why, numbers] of Object.entries(skipped)) {
    if (numbers.length > 0)
      table.notices.push(
        `Skipped ${numbers.length > 1 ? "rows" : "row"} ${listOf(numbers, 10)}${onSheet(title)}, ${why}.`,
      );
  }
  const claimed = new Set(positions.values());
  table.spare = header.cells
    .map((cell, at) => ({ header: clean(cell), name: clean(cell) ? quote(clean(cell)) : `column ${at + 1}`, at }))
    .filter(
      ({ header, at }) => !claimed.has(at) && (header !== "" || table.rows.some(({ written }) => written[at]?.trim())),
    );
  return table;
}

/** Names all that a reader leaves: skipped rows, spare columns but the `used`, and known ones that others outrank. */
export function unusedIn<Column extends string>(
  { spare, columns, notices, title }: Table<Column>,
  used: SpareColumn[],
  outranked: readonly NoInfer<Column>[] = [],
) {
  const names = [
    ...spare.filter((column) => !used.includes(column)).map(({ name }) => name),
    ...outranked.filter((column) => columns.has(column)).map((column) => quote(columns.get(column)!)),
  ];
  if (names.length === 0) return notices;
  return [...notices, `Did not use ${plural(names.length, "column")}${onSheet(title)}: ${listOf(names, 100)}.`];
}
