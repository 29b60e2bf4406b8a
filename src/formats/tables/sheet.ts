import Papa from "papaparse";
import { InputError } from "../../grid/errors";
import { formatCount } from "../../grid/words";

/** A table's cells as text, with `rows[i]` the row that a spreadsheet numbers `i + 1`. */
export interface Sheet {
  rows: string[][];
  /** Whether a comma in a number is known to be its decimal mark. */
  decimalComma?: boolean;
}

/** The spellings of each column's header, in lower case without spaces or punctuation. Earlier ones win. */
export type Headers<Column extends string> = Record<Column, readonly string[]>;

export const spellings = (words: string) => words.split(" ");

export interface TableRow<Column extends string> {
  /** "row 4", for messages. */
  place: string;
  /** Empty where the table has no such column. */
  cells: Record<Column, string>;
}

export interface Table<Column extends string> {
  rows: TableRow<Column>[];
  columns: Set<Column>;
  decimalComma?: boolean;
}

/** The ways in which a source can be read as a sheet. With `firstRows` they may stop after that many. */
export type Sheets = ((firstRows?: number) => Sheet)[];

const MOST_ROWS_ABOVE_HEADER = 60;
const PREVIEW = 100_000;
/** More than the meters of the largest grid. */
const MOST_ROWS = 3_000_000;

/** Text has a reading for each separator. The right one is the one that shows the expected header. */
export function sheetsOfText(text: string): Sheets {
  for (let rows = 0, at = 0; at >= 0; at = text.indexOf("\n", at + 1)) {
    if (++rows > MOST_ROWS)
      throw new InputError(
        `this is no grid file, and has more than ${formatCount(MOST_ROWS)} rows, which is the most for a table`,
      );
  }
  const separated = [",", ";", "\t", "|"].map((delimiter) => (preview = 0): Sheet => {
    const source = preview ? text.slice(0, PREVIEW) : text;
    const { data, errors } = Papa.parse<string[]>(source, { delimiter, newline: "\n", preview });
    const fault = errors.find((error) => error.type === "Quotes");
    if (fault && !preview) throw new InputError("a quoted cell is not closed properly", `row ${(fault.row ?? 0) + 1}`);
    return { rows: data, decimalComma: delimiter === ";" };
  });
  const spaced = (preview?: number): Sheet => ({
    rows: (preview ? text.slice(0, PREVIEW) : text).split("\n", preview).map((line) =>
      line
        .trim()
        .replace(/^([#%])\s+/, "$1")
        .split(/\s+/),
    ),
  });
  return [...separated, spaced];
}

/** Takes off the white space, and the apostrophe or `="…"` that keeps a cell as text in a spreadsheet. */
const clean = (cell = "") =>
  cell
    .normalize("NFKC")
    .replace(/[\u200b-\u200f\ufeff]/g, "")
    .trim()
    .replace(/^=?"(.*)"$|^'(.*)'$|^'/, "$1$2")
    .trim();

/** "To-Bus (no.)" is "tobus". */
const headerKey = (cell: string) =>
  clean(cell.slice(0, 100))
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[^a-z0-9]/g, "");

/** Finds the first row that `isHeader` accepts, under any title, and reads the rows below it. */
export function findTable<Column extends string>(
  sheets: Sheets,
  headers: Headers<Column>,
  isHeader: (columns: Set<Column>) => boolean,
): Table<Column> | undefined {
  for (const read of sheets) {
    for (const [at, row] of read(MOST_ROWS_ABOVE_HEADER).rows.slice(0, MOST_ROWS_ABOVE_HEADER).entries()) {
      const keys = row.map(headerKey);
      const positions = new Map<Column, number>();
      for (const column of Object.keys(headers) as Column[]) {
        const taken = [...positions.values()];
        const spelling = headers[column].find((key) => keys.includes(key) && !taken.includes(keys.indexOf(key)));
        if (spelling !== undefined) positions.set(column, keys.indexOf(spelling));
      }
      if (!isHeader(new Set(positions.keys()))) continue;
      for (const [column, position] of positions) {
        if (keys.lastIndexOf(keys[position]) !== position) {
          throw new InputError(`the header has two ${column} columns`, `row ${at + 1}`);
        }
      }
      return tableBelow(read(), at, headers, positions);
    }
  }
}

/** The rows after row number `headerAt`, from 0, without the empty ones, comments and repeats of the header. */
export function tableBelow<Column extends string>(
  { rows, decimalComma }: Sheet,
  headerAt: number,
  headers: Headers<Column>,
  positions: Map<Column, number>,
): Table<Column> {
  const header = rows[headerAt] ?? [];
  const table: Table<Column> = { rows: [], columns: new Set(positions.keys()), decimalComma };
  for (let at = headerAt + 1; at < rows.length; at++) {
    const row = rows[at];
    const place = `row ${at + 1}`;
    if (row.every((cell) => /^[\s\p{Cc}]*$|^\s*:?---+:?\s*$/u.test(cell)) || /^\s*[#%]/.test(row[0])) continue;
    if (row.length === header.length && row.every((cell, column) => cell === header[column])) continue;
    if (headerAt >= 0 && row.slice(header.length).some((cell) => clean(cell) !== "")) {
      const cause = `there are ${row.length} cells, but the header has ${header.length}`;
      throw new InputError(`${cause}. Put quotes around any cell that holds the separator`, place);
    }
    const cells = {} as Record<Column, string>;
    for (const column in headers) cells[column] = clean(row[positions.get(column) ?? -1]);
    table.rows.push({ place, cells });
  }
  return table;
}
