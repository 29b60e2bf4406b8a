import { acSlotsOf, channelAt, inDegrees, meterAt, PER_UNIT, quantityAt } from "../../analysis/estimation/slots";
import { voltageMeters, type Quantity } from "../../analysis/estimation/slots";
import type { Snapshot } from "../../analysis/replay/snapshot";
import type { Grid } from "../../grid/grid";
import { linesBetween } from "../../grid/names";
import { placeOf } from "../../grid/numbering";
import type { ReadingPlace } from "../types";

export const UNITS = { p: "MW", q: "Mvar", angle: "degrees", voltage: "p.u." } as const;

/** From the estimator's units, in which all readings are equally noisy, to the user's. */
export const inUnit = (quantity: Quantity, value: number) =>
  quantity === "angle" ? inDegrees(value) : quantity === "voltage" ? value / PER_UNIT : value;

/** Tells a line from its parallels in a column's name: by its circuit if that is a plain word, or else by counting. */
function circuitKey(grid: Grid, line: number) {
  const parallels = linesBetween(grid, grid.lines[line].from, grid.lines[line].to);
  if (parallels.length < 2) return [];
  const arePlain = parallels.every((other) => /^\w+$/.test(grid.lines[other].circuit));
  return [arePlain ? grid.lines[line].circuit : parallels.indexOf(line) + 1];
}

/** Where a slot is read. The voltage of a reference bus may have no `meter`. */
export function readingAt(grid: Grid, { system }: Snapshot, slot: number) {
  const { network } = system;
  const quantity = quantityAt(network, slot);
  const { bus, line, toBus } = placeOf(grid, channelAt(network, slot));
  const meter = quantity === "voltage" ? voltageMeters(system, bus).at(0) : meterAt(network, slot);
  const type = meter === undefined ? "reference" : placeOf(grid, meter).kind;
  const ids = [bus, toBus ?? []].flat().map((at) => grid.buses[at].id);
  const what = quantity === "voltage" || type === quantity ? [quantity] : [quantity, type];
  const place: ReadingPlace = {
    type,
    bus: ids[0],
    toBus: ids.at(1) ?? null,
    circuit: line === undefined ? null : grid.lines[line].circuit,
    quantity,
    reading: [...what, ...ids, ...(line === undefined ? [] : circuitKey(grid, line))].join("_"),
  };
  return { slot, meter, place };
}

/** The readings, in the order of their meters. A star point's equations are none. */
export function readingsOf(grid: Grid, snapshot: Snapshot, meters: number[]) {
  const { network } = snapshot.system;
  const present = new Set(snapshot.slots);
  const voltages = snapshot.slots.filter((slot) => quantityAt(network, slot) === "voltage");
  const slots = new Set([...meters.flatMap((meter) => acSlotsOf(network, meter)), ...voltages]);
  return [...slots].filter((slot) => present.has(slot)).map((slot) => readingAt(grid, snapshot, slot));
}
