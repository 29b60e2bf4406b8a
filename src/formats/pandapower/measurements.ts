import type { BusRecord, BuiltGrid } from "../../grid/build";
import { ABSENT, jointLabel, PRESENT, uniformMetering, writeSetting, type Metering } from "../../grid/meters";
import { busesById } from "../../grid/names";
import { flowMeter, numberingOf } from "../../grid/numbering";
import { formatCount, listOf, plural, quote } from "../../grid/words";
import { grouped } from "../grouped";
import { terminalKey, type Branches } from "./branches";
import { elementKey, type Buses, type NetBus } from "./buses";
import type { Row } from "./net";

export const quantityOf = (row: Row) => row.text("measurement_type").trim().toLowerCase();
export const tableOf = (row: Row) => row.text("element_type").trim().toLowerCase();
export const isAtBus = (row: Row) => tableOf(row) === "bus";

/** The end of a branch at which a measurement is taken, if it is on one. */
export function terminalOf(row: Row, terminals: Branches["terminals"]) {
  const side = row.optional("side") >= 0 ? row.optional("side") : row.text("side").trim().toLowerCase();
  return terminals.get(terminalKey(tableOf(row), row.optional("element"), side));
}

const QUANTITIES = new Map([
  ["q", "reactive power"],
  ["v", "voltage magnitude"],
  ["i", "current"],
  ["ia", "current angle"],
]);

/** The measurements that make up one meter, and how many of them an attacker must falsify to change it. */
interface Instruments {
  meter: number;
  rows: Row[];
  cost: number;
}

/** The measurements of active power and of voltage angles as meters. Undefined only for a network with no measurements at all. */
export function readMeasurements(
  all: Row[],
  network: { buses: Buses; loadsKnown: boolean } & Branches & BuiltGrid,
  notices: string[],
): Metering | undefined {
  if (all.length === 0) return undefined;
  const working = all.filter((row) => row.inService);
  const byQuantity = grouped(working, quantityOf);
  const rows = byQuantity.get("p") ?? [];
  byQuantity.delete("p");
  const angles = angleMeters(byQuantity.get("va") ?? [], network);
  const meters = [...flowMeters(rows, network), ...injectionMeters(rows, network), ...angles];
  const used = new Set(meters.flatMap(({ rows }) => rows));
  const strayAngles = byQuantity.get("va")?.filter((row) => !used.has(row)) ?? [];
  byQuantity.delete("va");
  const metering = uniformMetering(network.grid, ABSENT);
  for (const { meter, cost, rows } of meters) {
    const label = jointLabel(rows.map((row) => ({ name: row.text("name") })));
    writeSetting(metering, meter, { state: PRESENT, cost, label });
  }

  const count = (length: number) => plural(length, "measurement");
  const indices = (some: Row[]) => listOf(some.map((row) => row.index));
  const off = all.filter((row) => !row.inService);
  if (off.length > 0)
    notices.push(`Left out ${count(off.length)} out of service, by pandapower index: ${indices(off)}.`);
  if (byQuantity.size > 0) {
    const kinds = [...byQuantity].map(
      ([kind, { length }]) => `${formatCount(length)} of ${QUANTITIES.get(kind) ?? quote(kind)}`,
    );
    const total = [...byQuantity.values()].flat().length;
    notices.push(`Left out ${count(total)} other than active power: ${listOf(kinds, 10)}.`);
  }
  if (angles.length > 0)
    notices.push(
      `Took the measured voltage angles as ${plural(angles.length, "angle meter")}, which read no currents.`,
    );
  if (strayAngles.length > 0)
    notices.push(
      `Left out ${count(strayAngles.length)} of voltage angle at no bus in service, by pandapower index: ${indices(strayAngles)}.`,
    );
  const unused = rows.filter((row) => !used.has(row));
  for (const [table, some] of grouped(unused, tableOf)) {
    const why = "that are neither a bus's whole injection nor the flow at one end of a line in service";
    const what = `${count(some.length)} of active power on ${quote(table)} elements`;
    notices.push(
      `Left out ${what} ${some.length === 1 ? why.replace("are", "is") : why}, by pandapower index: ${indices(some)}.`,
    );
  }
  const repeated = meters.filter(({ cost }) => cost > 1);
  if (repeated.length > 0) {
    const shared = indices(repeated.flatMap(({ rows }) => rows));
    notices.push(
      `Added up the costs at ${plural(repeated.length, "place")} with several measurements, by pandapower index: ${shared}.`,
    );
  }
  if (meters.length === 0)
    notices.push("The grid has no meters: none of the file's measurements is an active-power flow or injection in it.");
  return metering;
}

function angleMeters(rows: Row[], { buses, grid }: { buses: Buses } & BuiltGrid): Instruments[] {
  const byBus = grouped(rows.filter(isAtBus), (row) =>
    busesById(grid).get(buses.get(row.optional("element"))?.record.id ?? -1),
  );
  return [...byBus].map(([bus, rows]) => ({ meter: numberingOf(grid).at("angle", bus), rows, cost: rows.length }));
}

function flowMeters(rows: Row[], { terminals, lineOfBranch }: Branches & BuiltGrid): Instruments[] {
  const byMeter = grouped(rows, (row) => {
    const terminal = terminalOf(row, terminals);
    const line = terminal ? lineOfBranch[terminal.branch] : -1;
    return terminal && line >= 0 ? flowMeter(line, terminal.end) : undefined;
  });
  return [...byMeter].map(([meter, rows]) => ({ meter, rows, cost: rows.length }));
}

/**
 * An injection is a sum: over the parts of a fused bus, and over the elements of a part. A sum is known only if every
 * term is measured, and it is falsified through its cheapest term.
 */
function injectionMeters(rows: Row[], { buses, grid, loadsKnown }: { buses: Buses; loadsKnown: boolean } & BuiltGrid) {
  const byElement = grouped(rows, (row) => elementKey(tableOf(row), row.optional("element")));
  const sumOf = (terms: Omit<Instruments, "meter">[]) => {
    const cost = terms.length > 0 ? terms.reduce((least, term) => Math.min(least, term.cost), Infinity) : 0;
    return { cost, rows: cost > 0 ? terms.flatMap(({ rows }) => rows) : [] };
  };
  const on = (key: string) => ({ rows: byElement.get(key) ?? [], cost: byElement.get(key)?.length ?? 0 });
  const termOf = ({ row, elements }: NetBus) => {
    const whole = on(elementKey("bus", row.index));
    // Each end of a DC line has the same key, and where loads are missing the elements may not be all there is.
    const parts = sumOf(loadsKnown && !elements.some((key) => key.startsWith("dcline")) ? elements.map(on) : []);
    const term = { rows: [...whole.rows, ...parts.rows], cost: whole.cost + parts.cost };
    return term.cost > 0 || elements.length > 0 || !loadsKnown ? [term] : [];
  };

  const meters: Instruments[] = [];
  for (const [{ id }, parts] of grouped<NetBus, BusRecord>(buses.values(), ({ record }) => record)) {
    const bus = busesById(grid).get(id);
    if (bus === undefined || parts.some(({ unbalanced }) => unbalanced)) continue;
    const sum = sumOf(parts.flatMap(termOf));
    if (sum.cost > 0) meters.push({ meter: numberingOf(grid).injection(bus), ...sum });
  }
  return meters;
}
