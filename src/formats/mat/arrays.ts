import { InputError } from "../../grid/errors";
import { MAX_BUSES, MAX_LINES } from "../../grid/limits";
import { formatCount } from "../../grid/words";
import type { Matrix } from "../matpower/matrices";
import { ARRAY, damagedFile, Elements, numbersIn, UTF8, type Element } from "./elements";

const KINDS = [undefined, "cell", "struct", "object", "char", "sparse"] as const;
const [DOUBLE, UINT64] = [6, 15];
const MOST_DIMENSIONS = 64;
const MOST_FIELDS = 1000;
const MOST_SPARSE_CELLS = 25 * MAX_LINES;
const LONGEST_NAME = 200;

const utf8 = new TextDecoder();
const nameIn = (bytes: Uint8Array) => utf8.decode(bytes.subarray(0, LONGEST_NAME)).split("\0")[0];

/** Reads the head of an array. `rest` gives the elements after it. */
export function openArray(element: Element) {
  if (element.type !== ARRAY) throw damagedFile();
  const rest = new Elements(element);
  const head = { name: "", rows: 0, columns: 0, flat: true, rest };
  if (rest.done) return { ...head, kind: "empty" as const };

  const flags = rest.next();
  if (flags.bytes.length !== 8) throw damagedFile();
  const code = numbersIn(flags)[0] & 0xff;
  const kind = code >= DOUBLE && code <= UINT64 ? ("numbers" as const) : KINDS[code];
  // Function handles, strings, tables and the like have layouts that are not published.
  if (!kind) return { ...head, kind: "opaque" as const };

  const size = rest.next();
  if (size.bytes.length > 4 * MOST_DIMENSIONS) throw damagedFile();
  const [rows, ...others] = Array.from(numbersIn(size));
  if (![rows, ...others].every((length) => Number.isInteger(length) && length >= 0)) throw damagedFile();
  const columns = others.reduce((product, length) => product * length, 1);
  const name = nameIn(rest.next().bytes);
  if (kind === "object") rest.next();
  return { name, rows, columns, flat: columns === others[0], rest, kind };
}

/** The fields of each struct in an array of structs. Nothing for any other array. */
export function* structsIn(element: Element): Generator<Map<string, Element>> {
  const { kind, rows, columns, rest } = openArray(element);
  if ((kind !== "struct" && kind !== "object") || rest.done) return;
  const width = numbersIn(rest.next())[0];
  const { bytes } = rest.next();
  const count = Math.floor(bytes.length / width);
  if (!(count > 0 && count <= MOST_FIELDS)) return;
  const names = Array.from({ length: count }, (_, at) => nameIn(bytes.subarray(at * width, (at + 1) * width)));
  for (let left = rows * columns; left > 0; left--) yield new Map(names.map((name) => [name, rest.next()]));
}

/** Nothing unless it is a cell array. */
export function* cellsIn(element: Element): Generator<Element> {
  const { kind, rows, columns, rest } = openArray(element);
  if (kind === "cell") for (let left = rows * columns; left > 0; left--) yield rest.next();
}

/** The real part of a full or sparse matrix, if the array is one. */
export function matrixIn(element: Element, name: string): Matrix | undefined {
  const { kind, rows, columns, flat, rest } = openArray(element);
  if (kind !== "opaque" && rows * columns === 0) return { rows: 0, columns: 0, values: [] };
  if ((kind !== "numbers" && kind !== "sparse") || !flat) return undefined;
  if (rows > MAX_LINES || (kind === "sparse" && rows * columns > MOST_SPARSE_CELLS)) {
    throw new InputError(`${name} is ${formatCount(rows)} by ${formatCount(columns)}, more than Blindspot opens`);
  }
  const values = kind === "sparse" ? fillSparse(rest, rows, columns) : numbersIn(rest.next());
  if (values.length !== rows * columns) throw damagedFile();
  return { rows, columns, values };
}

function fillSparse(parts: Elements, rows: number, columns: number) {
  const [rowOf, starts, entries] = [parts.next(), parts.next(), parts.next()].map(numbersIn);
  if (starts.length !== columns + 1 || starts[0] !== 0 || starts[columns] > entries.length) throw damagedFile();
  const values = new Float64Array(rows * columns);
  for (let column = 0; column < columns; column++) {
    if (!(starts[column] <= starts[column + 1])) throw damagedFile();
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      if (!(rowOf[at] >= 0 && rowOf[at] < rows)) throw damagedFile();
      values[column * rows + rowOf[at]] = entries[at];
    }
  }
  return values;
}

/** The rows of a char array, or the texts in a cell array, if the array is either and could name buses. */
export function textsIn(element: Element): string[] | undefined {
  const { kind, rows, columns } = openArray(element);
  if (kind !== "cell") return rowsOfChars(element, MAX_BUSES);
  if (rows * columns > MAX_BUSES) return undefined;
  const texts = Array.from(cellsIn(element), (cell) => rowsOfChars(cell, 1));
  return texts.includes(undefined) ? undefined : texts.map((text) => text?.[0] ?? "");
}

function rowsOfChars(element: Element, mostRows: number) {
  const { kind, rows, columns, rest } = openArray(element);
  if (kind !== "opaque" && rows * columns === 0) return [];
  if (kind !== "char" || rows > mostRows) return undefined;
  const data = rest.next();
  if (rows * columns > data.bytes.length) return undefined;
  const length = Math.min(columns, LONGEST_NAME);
  const eachRow = <T>(items: ArrayLike<T>) =>
    Array.from({ length: rows }, (_, row) => Array.from({ length }, (_, column) => items[column * rows + row]));

  if (data.type !== UTF8) {
    return eachRow(numbersIn(data)).map((codes) => String.fromCharCode(...codes).replaceAll("\0", ""));
  }
  // The size counts bytes in some writers' files, and characters in others'.
  return data.bytes.length === rows * columns
    ? eachRow(data.bytes).map((bytes) => utf8.decode(Uint8Array.from(bytes)).replaceAll("\0", ""))
    : eachRow(utf8.decode(data.bytes)).map((characters) => characters.join("").replaceAll("\0", ""));
}
