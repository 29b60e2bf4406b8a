import { InputError } from "../../grid/errors";
import { quote } from "../../grid/words";
import { parseJson } from "../json";

/** A pandapower network: its tables, which pandas wrote as JSON inside the JSON, and a few plain values. */
export type Net = Record<string, unknown>;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** pandapower wraps whatever JSON has no type for, and names its class. */
export const unwrap = (value: unknown) => (isObject(value) && "_object" in value ? value._object : value);

/** What a string holds as JSON, or undefined if it holds none. Any other value stays as it is. */
export function parsed(value: unknown): unknown {
  try {
    return typeof value === "string" ? parseJson(value) : value;
  } catch {
    return undefined;
  }
}

const toNumber = (value: unknown) =>
  typeof value === "number" ? value : typeof value === "string" && value.trim() !== "" ? Number(value) : NaN;

export class Row {
  constructor(
    readonly table: string,
    readonly index: number,
    /** Undefined where the table has no such column. */
    readonly get: (column: string) => unknown,
  ) {}

  get place() {
    return `index ${this.index} of the ${this.table} table`;
  }

  get inService() {
    return this.flag("in_service", true);
  }

  /** `fallback` stands in for an empty cell, which is otherwise a fault. */
  number(column: string, fallback?: number): number {
    const value = toNumber(unwrap(this.get(column)));
    if (Number.isFinite(value)) return value;
    const text = this.text(column);
    const empty = /^(|nan|none|<na>)$/i.test(text);
    if (empty && fallback !== undefined) return fallback;
    throw new InputError(`${column} is ${empty ? "missing" : quote(text)}; expected a number`, this.place);
  }

  /** For what is divided by. */
  positive(column: string, fallback?: number) {
    const value = this.number(column, fallback);
    if (value <= 0) throw new InputError(`${column} is ${value}; expected a positive number`, this.place);
    return value;
  }

  /** NaN unless the cell holds a number: for what changes no result. */
  optional(column: string) {
    return toNumber(unwrap(this.get(column)));
  }

  text(column: string) {
    const value = unwrap(this.get(column));
    return typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? String(value) : "";
  }

  flag(column: string, fallback = false) {
    const text = this.text(column);
    if (/^(true|false|1|0)$/i.test(text)) return /^[t1]/i.test(text);
    if (/^(|nan)$/i.test(text)) return fallback;
    throw new InputError(`${column} is ${quote(text)}; expected true or false`, this.place);
  }

  /** The same row, with the cells of `other` where it has them. */
  overlaidWith(other: Row) {
    return new Row(this.table, this.index, (column) => other.get(column) ?? this.get(column));
  }
}

export const isTable = (value: unknown) => isObject(value) && value._class === "DataFrame";

/** The rows of a table in the order of their indices. None when there is no such table; `fallback` if it is damaged. */
export function rowsOf(net: Net, table: string, fallback?: Row[]): Row[] {
  if (!net[table]) return [];
  const rows = readFrame(table, parsed(unwrap(net[table]))) ?? fallback;
  if (!rows) throw new InputError(`the ${table} table is damaged. Save the network again with pandapower.to_json`);
  return rows.sort((a, b) => a.index - b.index);
}

function readFrame(table: string, frame: unknown): Row[] | undefined {
  if (!isObject(frame)) return undefined;
  const { columns, index, data, features } = frame;
  if (Array.isArray(columns) && Array.isArray(index) && Array.isArray(data)) {
    const fits = (cells: unknown): cells is unknown[] => Array.isArray(cells) && cells.length === columns.length;
    if (index.length !== data.length || !data.every(fits)) return undefined;
    const positionOf = new Map(columns.map((column, at) => [column, at]));
    return data.map((cells, at) => new Row(table, toNumber(index[at]), (name) => cells[positionOf.get(name) ?? -1]));
  }
  // geopandas writes GeoJSON.
  if (Array.isArray(features) && features.every(isObject)) {
    return features.map(({ id, geometry, properties }) => {
      const cells: Net = { geo: geometry, ...(isObject(properties) && properties) };
      return new Row(table, toNumber(id), (name) => cells[name]);
    });
  }
  // Early versions wrote an object for each column.
  const byColumn = Object.values(frame);
  if (!byColumn.every(isObject)) return undefined;
  const cellOf = (name: string, key: string) => (frame[name] as Net | undefined)?.[key];
  return Object.keys(byColumn[0] ?? {}).map((key) => new Row(table, toNumber(key), (name) => cellOf(name, key)));
}
