import type { BusRecord } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { checkGridSize } from "../../grid/limits";
import { listOf, plural } from "../../grid/words";
import { components } from "../components";
import { geographic } from "../geography";
import { isObject, parsed, rowsOf, unwrap, type Net, type Row } from "./net";

/** A row of the bus table. Buses that closed switches join share one record. */
export interface NetBus {
  row: Row;
  record: BusRecord;
  /** The elements in service that exchange active power with it, by `elementKey`. */
  elements: string[];
  /** Whether a branch that is left out ends at it, so that its injection is not the sum of our flows. */
  unbalanced: boolean;
}

export type Buses = Map<number, NetBus>;

export function busAt(buses: Buses, row: Row, column = "bus"): NetBus {
  const bus = buses.get(row.number(column));
  if (!bus) throw new InputError(`${column} is ${row.number(column)}, which is not among the buses`, row.place);
  return bus;
}

export const elementKey = (table: string, index: number) => `${table} ${index}`;
export const kilovolts = (bus: NetBus) => bus.row.positive("vn_kv");
export const joinsBuses = (row: Row) => row.text("et") === "b";
export const isClosed = (row: Row) => row.flag("closed", true);
export const hasImpedance = (row: Row) => row.number("z_ohm", 0) > 0;

export function readBuses(net: Net, switches: Row[], notices: string[]): Buses {
  const rows = rowsOf(net, "bus");
  checkGridSize(rows.length, 0);
  const buses: Buses = new Map();
  for (const row of rows) {
    const { index: id, place } = row;
    if (!Number.isSafeInteger(id) || id < 0)
      throw new InputError("the indices of the bus table are not all whole numbers from 0");
    if (buses.has(id)) throw new InputError(`bus ${id} is listed twice`, place);
    const record = {
      id,
      name: row.text("name"),
      kv: row.optional("vn_kv"),
      area: labelOf(row, "area", "zone"),
      site: labelOf(row, "substation", "site"),
      isolated: !row.inService,
      generator: false,
      zeroInjection: true,
      place,
    };
    buses.set(id, { row, record, elements: [], unbalanced: false });
  }
  addPositions(net, buses);
  fuse(buses, switches, notices);
  return buses;
}

/** pandapower has only zones, unless the user adds a column. pandas may write a whole number as "1.0". */
const labelOf = (row: Row, column: string, other: string) =>
  (row.text(column) || row.text(other)).replace(/^(\d+)\.0$/, "$1");

/** Each group of buses that closed switches join becomes its lowest-numbered bus. */
function fuse(buses: Buses, switches: Row[], notices: string[]) {
  const joins = switches
    .filter((row) => joinsBuses(row) && isClosed(row) && !hasImpedance(row))
    .map((row) => [busAt(buses, row), busAt(buses, row, "element")])
    .filter((ends) => ends.every(({ record }) => !record.isolated));

  const fused: string[] = [];
  const inTwo = new Set<number>();
  for (const [{ record }, ...others] of components(buses.values(), joins)) {
    const { id } = record;
    for (const bus of others) {
      fused.push(`${bus.record.id} into ${id}`);
      record.position ??= bus.record.position;
      record.name ||= bus.record.name;
      record.area ||= bus.record.area;
      record.site ||= bus.record.site;
      if (bus.record.site && bus.record.site !== record.site) inTwo.add(id);
      bus.record = record;
    }
  }
  if (inTwo.size > 0)
    notices.push(`Took the first substation for fused buses that are in several: ${listOf([...inTwo])}.`);
  if (fused.length > 0) {
    notices.push(`Fused ${plural(fused.length, "bus")} with others across closed switches: ${listOf(fused)}.`);
  }
}

/** Version 3 has a GeoJSON point in each bus's row, and version 2 a table of x and y. */
function addPositions(net: Net, buses: Buses) {
  const points = new Map<NetBus, number[]>();
  const add = (row: Row) => {
    const geo = parsed(unwrap(row.get("geo")));
    const given = isObject(geo) ? geo.coordinates : geo;
    const point: unknown[] = Array.isArray(given) ? given.slice(0, 2) : [row.optional("x"), row.optional("y")];
    const bus = buses.get(row.index);
    if (bus && point.length === 2 && point.every(Number.isFinite)) points.set(bus, point as number[]);
  };
  rowsOf(net, "bus_geodata", []).forEach(add);
  for (const { row } of buses.values()) add(row);

  const project = geographic([...points.values()]);
  for (const [{ record }, point] of points) record.position = project(point);
}
