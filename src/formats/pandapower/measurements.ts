import type { BuiltGrid } from "../../grid/build";
import { ABSENT, PRESENT, uniformMetering, type Metering } from "../../grid/meters";
import { flowMeter, numberingOf } from "../../grid/numbering";
import { listOf, plural } from "../../grid/words";
import { terminalKey, type Branches } from "./branches";
import type { Buses } from "./buses";
import { rowsOf, type Net, type Row } from "./net";

/** The active-power measurements as meters. Undefined when there is none that can be used. */
export function readMeasurements(
  net: Net,
  buses: Buses,
  { terminals }: Branches,
  { grid, lineOfBranch }: BuiltGrid,
  notices: string[],
): Metering | undefined {
  const all = rowsOf(net, "measurement");
  const rows = all.filter((row) => row.text("measurement_type").toLowerCase() === "p");
  const isAtBus = (row: Row) => row.text("element_type") === "bus";

  // The injection at a fused bus is known only if it is measured wherever its parts have one.
  const measured = new Set(rows.filter(isAtBus).map((row) => row.optional("element")));
  const positionOf = new Map(grid.buses.map(({ id }, at) => [id, at]));
  for (const [id, { injects, unbalanced, record }] of buses) {
    if (unbalanced || (injects && !measured.has(id))) positionOf.delete(record.id);
  }

  const meterOf = (row: Row) => {
    const element = row.optional("element");
    if (isAtBus(row)) {
      const bus = positionOf.get(buses.get(element)?.record.id ?? NaN);
      return bus === undefined ? undefined : numberingOf(grid).injection(bus);
    }
    const side = row.optional("side") >= 0 ? row.optional("side") : row.text("side").toLowerCase();
    const terminal = terminals.get(terminalKey(row.text("element_type"), element, side));
    return terminal && lineOfBranch[terminal.branch] >= 0
      ? flowMeter(lineOfBranch[terminal.branch], terminal.end)
      : undefined;
  };

  const metering = uniformMetering(grid, ABSENT);
  const [unusable, repeated]: number[][] = [[], []];
  for (const row of rows) {
    const meter = meterOf(row);
    if (meter === undefined) unusable.push(row.index);
    else if (metering.state[meter] === PRESENT) repeated.push(row.index);
    else metering.state[meter] = PRESENT;
  }

  const count = (length: number) => plural(length, "measurement");
  if (all.length > rows.length)
    notices.push(`Left out ${count(all.length - rows.length)} of quantities other than active power.`);
  if (unusable.length > 0) {
    const why = "of neither a whole bus's injection nor the flow at one end of a line in service";
    notices.push(`Left out ${count(unusable.length)} ${why}, by index: ${listOf(unusable)}.`);
  }
  if (repeated.length > 0) {
    notices.push(`Merged ${count(repeated.length)} with another at the same place, by index: ${listOf(repeated)}.`);
  }
  return rows.length > unusable.length ? metering : undefined;
}
