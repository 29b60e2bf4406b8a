import * as v from "valibot";
import type { Bus, Line } from "../../grid/grid";

/** How one field of every bus or line is stored: as a list, which is shorter than records and compresses better. */
interface Column<Value> {
  schema: v.GenericSchema<unknown, unknown[] | undefined>;
  /** Only for a column that may be missing. */
  usual?: { value: Value };
}
type Columns<Row> = { [Key in keyof Required<Row>]: Column<Row[Key]> };
export type Lists = Record<string, unknown[] | undefined>;

export const finite = v.pipe(v.number(), v.finite());
const [text, flag] = [v.string(), v.boolean()];

const always = <Value>(cell: v.GenericSchema<Value>): Column<Value> => ({ schema: v.array(cell) });

/** Left out when every row has the usual value, which may be undefined. JSON writes that as null. */
export const optional = <Value>(cell: v.GenericSchema<Value>, value?: Value): Column<Value> => ({
  schema: v.optional(v.array(v.nullish(cell))),
  usual: { value: value as Value },
});

// A new field needs one entry here, such as `kv: optional(finite, 0)`. It must be optional, because earlier documents
// lack it, and its usual value must never change.
export const BUS_COLUMNS: Columns<Bus> = {
  id: always(finite),
  name: always(text),
  load: always(finite),
  shunt: always(finite),
  generation: always(finite),
  generator: always(flag),
  reference: always(flag),
  zeroInjection: always(flag),
  angle: optional(finite, 0),
  star: optional(flag, false),
  kv: optional(finite, 0),
  area: optional(text, ""),
  site: optional(text, ""),
  uid: optional(text),
  loadMvar: optional(finite, 0),
  shuntMvar: optional(finite, 0),
  generationMvar: optional(finite, 0),
  setPoint: optional(finite),
  voltage: optional(finite, 1),
  phase: optional(finite, 0),
};

/** Stored lines name their buses by number. */
export const LINE_COLUMNS: Columns<Line> = {
  from: always(finite),
  to: always(finite),
  circuit: always(text),
  x: always(finite),
  tap: always(finite),
  shift: always(finite),
  rating: always(finite),
  // Stored less the line's position in its list, which leaves long runs of one number and keeps links short.
  row: optional(finite),
  name: optional(text, ""),
  internal: optional(flag),
  uid: optional(text),
  r: optional(finite, 0),
  charging: optional(finite, 0),
  endShunts: optional(v.strictTuple([finite, finite, finite, finite])),
};

const entriesOf = <Row>(columns: Columns<Row>) => Object.entries(columns) as [keyof Row & string, Column<unknown>][];

export const schemaOf = <Row>(columns: Columns<Row>): v.GenericSchema<unknown, Lists> =>
  v.object(Object.fromEntries(entriesOf(columns).map(([key, { schema }]) => [key, schema])));

export function toLists<Row>(columns: Columns<Row>, rows: Row[]): Lists {
  const needed = entriesOf(columns).filter(
    ([key, { usual }]) => !usual || rows.some((row) => (row[key] ?? usual.value) !== usual.value),
  );
  return Object.fromEntries(needed.map(([key, { usual }]) => [key, rows.map((row) => row[key] ?? usual?.value)]));
}

export function toRows<Row>(columns: Columns<Row>, lists: Lists, length: number): Row[] {
  const entries = entriesOf(columns);
  return Array.from({ length }, (_, at) => {
    const row: Record<string, unknown> = {};
    for (const [key, { usual }] of entries) {
      const value = lists[key]?.[at] ?? usual?.value;
      if (value !== undefined) row[key] = value;
    }
    return row as Row;
  });
}
