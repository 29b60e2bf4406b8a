import { InputError } from "../../grid/errors";
import type { Grid } from "../../grid/grid";
import { busesById } from "../../grid/names";
import { memoised } from "../../grid/system";
import { listOf, quote } from "../../grid/words";
import { grouped } from "../grouped";
import { clean } from "./sheet";
import type { Table } from "./table";

/** What people and programs write for "nothing here". */
export const BLANK = /^(|-|–|—|n\/?a|#n\/a|nan|null|none)$/i;

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** "1,234" and "1.234" are a thousand and more in one country, and a little over one in the next. */
const THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

const squeezed = (cell: string) => cell.replace(/(?<=\d)[ '’](?=\d{3}\b)/g, "").replace("−", "-");

/** The decimal mark that a number gives away, if any. */
function markIn(text: string) {
  const marks = text.match(/[.,]/g) ?? [];
  if (marks.length === 0 || THOUSANDS.test(text)) return undefined;
  if (marks.length > 1 && marks[0] === marks.at(-1)) return marks[0] === "." ? "," : ".";
  return marks.at(-1);
}

/** Reads the numbers in some columns, with the decimal mark that those columns show. NaN for what is no number. */
export function numberReader<Column extends string>(table: Table<Column>, columns: Column[]) {
  const shown = new Set(table.rows.flatMap(({ cells }) => columns.map((column) => markIn(squeezed(cells[column])))));
  shown.delete(undefined);
  const known = shown.size === 1 ? [...shown][0] : undefined;

  return (cell: string, place: string): number => {
    const text = squeezed(cell);
    if (/^\+?(inf|infinity|∞)$/i.test(text)) return Infinity;
    let mark = markIn(text) ?? ".";
    if (THOUSANDS.test(text)) {
      const written = text.includes(",") ? "," : ".";
      const expected = known ?? (table.decimalComma && written === "," ? "," : ".");
      if (expected !== written) {
        const [whole, decimal] = [text.replace(written, ""), `${text}0`];
        throw new InputError(`${quote(cell)} could be read in two ways. Write ${whole} or ${decimal}`, place);
      }
      mark = written;
    }
    const plain = text.replace(mark === "," ? /\.(?=\d{3}\b)/g : /,(?=\d{3}\b)/g, "").replace(mark, ".");
    return PLAIN.test(plain) ? Number(plain) : NaN;
  };
}

/** A whole number as a spreadsheet may write it: "12", "12.0", "1,354". NaN for anything else. */
export function wholeNumber(cell: string) {
  const text = squeezed(cell);
  if (/^[1-9]\d{0,2}([.,]\d{3})+$/.test(text) && !/^\d+\.000$/.test(text)) return Number(text.replace(/[.,]/g, ""));
  const value = PLAIN.test(text.replace(",", ".")) ? Number(text.replace(",", ".")) : NaN;
  return Number.isSafeInteger(value) ? value : NaN;
}

export const nameKey = (name: string) => name.toLowerCase().replace(/\s+/g, " ");

const uidKey = (uid: string) => uid.toLowerCase().replace(/^#?(urn:uuid:)?_?/, "");

/** Finds the buses or lines that a cell gives by identifier, or else by name. */
export function nameIndex<Item extends { name: string; uid?: string }>(items: Item[]) {
  const byUid = grouped(
    items.filter(({ uid }) => uid),
    ({ uid }) => uidKey(uid!),
  );
  const byName = grouped(items, ({ name }) => nameKey(clean(name)));
  return (cell: string) => byUid.get(uidKey(cell)) ?? byName.get(nameKey(cell)) ?? [];
}

const busesCalled = memoised((grid: Grid) => nameIndex(grid.buses));

/** The position of the bus that a cell gives by number, name or identifier, if the grid has it. With `isName`, digits are a name too. */
export function findBus(grid: Grid, cell: string, place: string, isName = false): number | undefined {
  if (cell === "") throw new InputError("a bus is missing", place);
  const id = wholeNumber(cell);
  if (!Number.isNaN(id) && !isName) return busesById(grid).get(id);
  const named = busesCalled(grid)(cell).map(({ id }) => id);
  if (named.length > 1)
    throw new InputError(`several buses are called ${quote(cell)}. Use the number: ${listOf(named, 10)}`, place);
  return busesById(grid).get(named[0] ?? wholeNumber(cell.replace(/^bus[\s_-]*/i, "")));
}

const YES = /^(yes|y|true|t|1([.,]0+)?|x|✓|✔|on|protected|ja|oui|s[ií]|wahr|vrai)$/i;
const NO = /^(|no|n|false|f|0([.,]0+)?|-|off|unprotected|nein|non|falsch|faux)$/i;

/** A yes or a no, however it is spelled. Undefined for anything else. */
export const flagIn = (cell: string) => (YES.test(cell) ? true : NO.test(cell) ? false : undefined);
