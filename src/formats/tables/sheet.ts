import Papa from "papaparse";
import { InputError } from "../../grid/errors";
import { formatCount } from "../../grid/words";

/** A table's cells as text, with `rows[i]` the row that a spreadsheet numbers `i + 1`. */
export interface Sheet {
  rows: string[][];
  /** Whether a comma in a number is known to be its decimal mark. */
  decimalComma?: boolean;
  /** The rows as they were written, where only spaces part the cells. */
  lines?: string[];
}

/** One way to read a source as a sheet. With `firstRows` it may stop after that many. */
export interface Reading {
  (firstRows?: number): Sheet;
  /** The name of a worksheet that has others beside it. */
  title?: string;
  hidden?: boolean;
}
export type Sheets = Reading[];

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
  const spaced = (preview?: number): Sheet => {
    const lines = (preview ? text.slice(0, PREVIEW) : text).split("\n", preview);
    return { lines, rows: lines.map((line) => line.trim().split(/\s+/)) };
  };
  return [...separated, spaced];
}

/** Takes off the white space, and the apostrophe or `="…"` that keeps a cell as text in a spreadsheet. */
export const unquoted = (cell = "") =>
  cell
    .trim()
    .replace(/^=?"(.*)"$|^'(.*)'$|^'/, "$1$2")
    .trim();

/** The same, in plain characters and without invisible ones. */
export const clean = (cell = "") => unquoted(cell.normalize("NFKC").replace(/[\u200b-\u200f\ufeff]/g, ""));

/** In lower case, without accents. */
export const folded = (text: string) => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");

/** "To-Bus (no.)" is "tobus". */
export const headerKey = (cell: string) =>
  clean(cell.slice(0, 100))
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[^a-z0-9]/g, "");

/** Nothing but white space, or a rule under a header. */
export const isEmpty = (row: string[]) => row.every((cell) => /^[\s\p{Cc}]*$|^\s*:?---+:?\s*$/u.test(cell));
/** A CIM reference starts with # too. */
export const isComment = (row: string[]) => /^\s*(%|#(?!_[\da-z]|[\da-f]{8}-))/i.test(row[0] ?? "");
export const holdsData = (row: string[]) => !isEmpty(row) && !isComment(row);
