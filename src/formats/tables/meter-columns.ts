// A meter table whose header is not recognised: what the header may say, and reading it by the user's word instead.
import { InputError } from "../../grid/errors";
import { listOf, plural, quote } from "../../grid/words";
import { inflate, looksLikeGzip, looksLikeZip } from "../inflate";
import { decodeText, encodingNotices } from "../text";
import { labelsIn } from "./meter-label";
import { HEADERS, typed, type MeterTable } from "./meter-row";
import { clean, headerKey, holdsData, sheetsOfText, type Reading } from "./sheet";
import { tableBelow } from "./table";
import { sheetsOfXlsx } from "./xlsx";

export const ACCEPTED_HEADERS = [
  "A meter table needs a type, and a bus or a branch. Its headers may be these, in any case and with any spaces or punctuation:",
  ...(["type", "bus", "to_bus", "circuit", "branch", "branch_name", "cost", "protected"] as const).map(
    (column) => `  ${column}: ${HEADERS[column].join(", ")}`,
  ),
  "  and side, quantity, unit, name, tag, in_service, protection_cost and site",
].join("\n");

/** The user's word on a table. */
export interface ColumnChoice {
  /** For each column, the usual header of what it holds. Empty leaves it as it is. */
  roles: string[];
  hasHeader: boolean;
}

/** A table's first rows, with a guess at the choice. */
export interface Preview extends ColumnChoice {
  rows: string[][];
}

const [ROWS_TRIED, ROWS_SHOWN, MOST_COLUMNS] = [60, 6, 100];

/** Where the rows start, below any title, if most of them have as many cells. */
function shapeOf(read: Reading) {
  const { rows, lines } = read(ROWS_TRIED);
  const data = rows.slice(0, ROWS_TRIED).filter(holdsData);
  const width = Math.max(0, ...data.map(({ length }) => length));
  const filled = (row: string[]) => row.filter((cell) => clean(cell) !== "").length;
  const first = data.findIndex((row) => filled(row) >= 2);
  const body = data.slice(Math.max(first, 0));
  // Any prose has spaces, so those must part every row alike.
  const fits = lines
    ? body.length > 2 && body.every((row) => row.length === width)
    : body.length > 1 && 5 * body.filter((row) => filled(row) >= 2).length >= 4 * body.length;
  return first >= 0 && fits && width <= MOST_COLUMNS ? [{ read, width, body, at: rows.indexOf(body[0]) }] : [];
}

function tableIn(stored: Uint8Array) {
  const bytes = looksLikeGzip(stored) ? inflate(stored, "the compressed file") : stored;
  if (!looksLikeZip(bytes)) {
    const text = decodeText(bytes);
    const shapes = sheetsOfText(text).flatMap(shapeOf);
    const separated = shapes.filter(({ read }) => !read(1).lines).sort((a, b) => b.width - a.width);
    return { shape: separated.at(0) ?? shapes.at(0), others: [], notices: encodingNotices(bytes, text) };
  }
  const sheets = sheetsOfXlsx(bytes);
  const shape = sheets
    .filter(({ hidden }) => !hidden)
    .flatMap(shapeOf)
    .at(0);
  return { shape, others: sheets.filter((sheet) => sheet !== shape?.read), notices: [] };
}

function rolesOf(header: string[]) {
  const known = Object.entries(HEADERS);
  const spare = header.map((cell, at) => ({ header: cell, name: cell, at }));
  const { name, tag } = labelsIn({ spare });
  const roles = header.map((cell, at) => {
    const key = headerKey(cell);
    const own = at === name?.at ? "name" : at === tag?.at ? "tag" : key === "side" ? key : undefined;
    return own ?? known.find(([, keys]) => keys.includes(key))?.[0] ?? "";
  });
  return roles.map((role, at) => (roles.indexOf(role) === at ? role : ""));
}

/** Undefined if the file does not look like a table. */
export function previewOf(bytes: Uint8Array): Preview | undefined {
  const { shape } = tableIn(bytes);
  if (!shape) return undefined;
  const cellsOf = (row: string[]) => Array.from({ length: shape.width }, (_, at) => clean(row[at]).slice(0, 100));
  const rows = shape.body.slice(0, ROWS_SHOWN).map(cellsOf);
  const hasHeader = !rows[0].some((cell) => /^[\d.,]+$/.test(cell));
  return { rows, hasHeader, roles: rolesOf(hasHeader ? rows[0] : cellsOf([])) };
}

export function tableByChoice(bytes: Uint8Array, { roles, hasHeader }: ColumnChoice): MeterTable {
  const { shape, others, notices } = tableIn(bytes);
  if (!shape) throw new InputError("this is not a table");
  const written = roles.map((_, at) => (hasHeader ? (shape.body[0][at] ?? "") : ""));
  // A header that the user overruled must not count after all.
  const cells = roles.map((role, at) => role || (rolesOf([written[at]])[0] ? "" : written[at]));
  // A header that is not written stands between two rows.
  const header = { at: hasHeader ? shape.at : shape.at - 0.5, cells };
  const table = typed(tableBelow(shape.read(), header, HEADERS, shape.read.title));
  table.notices.push(...notices);
  const titles = others.map(({ title = "" }) => quote(title));
  if (others.length > 0)
    table.notices.push(`Did not use ${plural(others.length, "sheet")}: ${listOf(titles, Infinity)}.`);
  return table;
}
