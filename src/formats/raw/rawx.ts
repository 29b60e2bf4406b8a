import type { BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { plural, quote } from "../../grid/words";
import { grouped } from "../grouped";
import { counted } from "../matpower/constants";
import { isObject } from "../pandapower/net";
import { readRecords } from "./raw";
import { Row, Rows } from "./rows";

export const looksLikeRawx = (json: unknown): json is { network: Record<string, unknown> } =>
  isObject(json) &&
  isObject(json.network) &&
  Object.values(json.network).some((table) => isObject(table) && table.fields);

/** A row of a RAWX table. */
interface Entry {
  place: string;
  get: (field: string) => unknown;
}

/** A RAW record of revision 35, put together from named fields. `names` and `values` go by position in the record. */
class NamedRow extends Row {
  constructor(
    private readonly source: string,
    private readonly values: unknown[],
    private readonly names: string[] = [],
  ) {
    super("", 0);
    for (const value of values)
      this.fields.push(typeof value === "string" ? value.trim() : (JSON.stringify(value ?? undefined) ?? ""));
  }

  override get place() {
    return this.source;
  }

  override get endsSection() {
    return false;
  }

  override get endsFile() {
    return false;
  }

  override isQuoted(at: number) {
    return typeof this.values[at] === "string";
  }

  protected override label(at: number, name: string) {
    return this.names[at] ?? name;
  }
}

class ListedRows extends Rows {
  constructor(private readonly list: Row[]) {
    super("");
  }

  override fork() {
    return Object.assign(new ListedRows(this.list), { line: this.line, quit: this.quit });
  }

  override nextLine() {
    return this.line < this.list.length ? this.list[this.line++] : undefined;
  }
}

/** Makes records from a layout, which gives the position from 1 of each field that is read. "!" marks a needed one. */
function layout(fields: string) {
  const slots: string[] = [];
  for (const [name, position] of counted(fields)) slots[position - 1] = name;
  const names = Array.from(slots, (name = "") => name.replace("!", ""));
  const needed = names.filter((name, at) => name && name !== slots[at]);
  return ({ place, get }: Entry) => {
    const missing = needed.find((name) => (get(name) ?? "") === "");
    if (missing) throw new InputError(`${missing} is missing`, place);
    return new NamedRow(place, names.map(get), names);
  };
}

const WINDINGS = [1, 2, 3].map((n) => layout(`windv${n} nomv${n} ang${n} wdg${n}rate1 tab${n}=24`));
const TRANSFORMER = layout("ibus jbus kbus ckt cw cz cm mag1 mag2 name=11 stat zcod=22");
const IMPEDANCES = layout("r1_2 x1_2 sbase1_2 r2_3 x2_3 sbase2_3 r3_1 x3_1 sbase3_1 vmstar anstar");
const END = new Row("0", 0);

/** Tables whose RAW sections are passed over too: they exchange no active power, or only detail another table. */
const UNUSED =
  /^(general|gauss|newton|adjust|tysl|solver|rating|area|zone|owner|iatrans(fer)?|msline|ntermdc(bus|link)|sub(swd|term))$/;

/** RAWX holds RAW's records as JSON tables. They are put back in RAW's order, and read as RAW. */
export function readRawx({ network }: { network: Record<string, unknown> }, fileName: string): BuiltGrid {
  const tables = new Map(Object.entries(network).map(([name, table]) => [name.toLowerCase(), table]));
  const take = (name: string) => {
    const entries = entriesOf(name, tables.get(name));
    tables.delete(name);
    return entries;
  };
  const section = (name: string, ...lines: string[]) => {
    const records = lines.map(layout);
    return [...take(name).flatMap((entry) => records.map((record) => record(entry))), END];
  };

  const [caseId] = take("caseid");
  const buses = section("bus", "ibus name baskv ide area vm=8 va");
  if (buses.length === 1) throw new InputError("the RAWX file has no buses: expected a bus table with data");
  const rows = [
    [new NamedRow("the caseid table", [caseId?.get("ic"), caseId?.get("sbase"), 35], ["ic", "sbase"])],
    // The titles, and the system-wide data.
    [END, END, END],
    buses,
    section("load", "ibus stat=3 pl=6 ql ip iq yp yq dgenp=15 dgenq dgenm"),
    section("fixshunt", "ibus stat=3 gl bl"),
    section("generator", "ibus pg=3 qg vs=7 ireg stat=16"),
    section("acline", "ibus jbus ckt rpu xpu bpu name rate1 gi=20 bi gj bj stat met").with(
      -1,
      new Row("0 / SWITCHING", 0),
    ),
    section("sysswd", "ibus jbus ckt xpu rate1 stat=17 name=21"),
    take("transformer").flatMap((entry) => [
      TRANSFORMER(entry),
      IMPEDANCES(entry),
      ...WINDINGS.slice(0, Number(entry.get("kbus") ?? 0) === 0 ? 2 : 3).map((winding) => winding(entry)),
    ]),
    // The end of the transformers, and the areas.
    [END, END],
    section("twotermdc", "name", "ipr!", "ipi!"),
    section("vscdc", "name", "ibus1!", "ibus2!"),
    [...groupedBy("itable", take("impcor"))].map(([table, points]) => {
      const factors = points.flatMap(({ get }) => ["tap", "refact", "imfact"].map(get));
      return new NamedRow(points[0].place, [table, ...factors, 0, 0, 0]);
    }),
    [END],
    multiTerminalLines(take("ntermdc"), take("ntermdcconv")),
    // Their end, multi-section lines, zones, transfers and owners.
    [END, END, END, END, END],
    section("facts", "name ibus! jbus"),
    section("swshunt", "ibus stat=5 binit=12"),
    take("gne").flatMap(gneDevice),
    [END],
    section("indmach", "ibus!"),
    substations(take("sub"), take("subnode")),
    [new Row("Q", 0)],
  ].flat();

  const isEmpty = (table: unknown) => isObject(table) && Array.isArray(table.data) && table.data.length === 0;
  const unread = [...tables].filter(([name, table]) => !UNUSED.test(name) && !isEmpty(table));
  return readRecords(new ListedRows(rows), fileName, { unread: unread.map(([name]) => quote(name)) });
}

function entriesOf(name: string, table: unknown): Entry[] {
  if (table === undefined) return [];
  const { fields, data } = isObject(table) ? table : { fields: undefined, data: undefined };
  if (!Array.isArray(fields) || !Array.isArray(data))
    throw new InputError('expected the lists "fields" and "data"', `the ${name} table`);
  const positions = new Map(fields.map((field, at) => [String(field).trim().toLowerCase(), at]));
  if (positions.size < fields.length) throw new InputError("a field is named twice", `the ${name} table`);
  // RAW's own names for it, which would otherwise leave everything in service.
  if (!positions.has("stat")) positions.set("stat", positions.get("status") ?? positions.get("st") ?? -1);
  // A table of one row may do without the outer brackets.
  const rows: unknown[] = data.length === 0 || data.some(Array.isArray) ? data : [data];
  return rows.map((values, at) => {
    const place = `row ${at + 1} of the ${name} table`;
    if (!Array.isArray(values) || values.length > fields.length)
      throw new InputError(`expected a list of at most ${plural(fields.length, "value")}, one for each field`, place);
    // Loads under other names would be read as none, and their buses as zero-injection.
    if (name === "load" && !["pl", "ip", "yp"].some((field) => positions.has(field)))
      throw new InputError('expected the field "pl"', "the load table");
    return { place, get: (field): unknown => values[positions.get(field) ?? -1] };
  });
}

const keyOf = (field: string, { get }: Entry) => String(get(field)).trim();

const groupedBy = (field: string, entries: Entry[]) => grouped(entries, (entry) => keyOf(field, entry));

function multiTerminalLines(lines: Entry[], converters: Entry[]) {
  const groups = groupedBy("name", converters);
  for (const line of lines) {
    if ((groups.get(keyOf("name", line))?.length ?? 0) < (Number(line.get("nconv")) || 1))
      throw new InputError("the ntermdcconv table lacks converters of this DC line", line.place);
  }
  return [...groups].flatMap(([name, group]) => [
    new NamedRow(group[0].place, [name, group.length, 0, 0]),
    ...group.map(layout("ib!")),
  ]);
}

function gneDevice(entry: Entry) {
  const terminals = layout("nterm")(entry).code(0, "NTERM", 1, 50);
  const buses = Array.from({ length: terminals }, (_, at) => `bus${at + 1}!`);
  return [layout(`name model nterm ${buses.join(" ")}`)(entry), layout("stat")(entry)];
}

function substations(entries: Entry[], nodes: Entry[]) {
  const groups = groupedBy("isub", nodes);
  const [substation, node] = [layout("isub! name lati long"), layout("inode name ibus")];
  return entries.flatMap((entry) => [
    substation(entry),
    ...(groups.get(keyOf("isub", entry)) ?? []).map(node),
    END,
    END,
    END,
  ]);
}
