import type { BusRecord } from "../../grid/build";
import { doubtZeroInjection, requireEvidence } from "../../grid/evidence";
import { listOf, plural } from "../../grid/words";
import type { Branches } from "./branches";
import { elementKey, type Buses } from "./buses";
import { listsLoads } from "./injections";
import { isAtBus, quantityOf, tableOf, terminalOf } from "./measurements";
import { rowsOf, type Net, type Row } from "./net";

/** Losses and noise may put a measured flow this far above the load that it feeds. */
const SLACK = 1.1;

const AT_ONE_BUS = ["load", "gen", "sgen", "storage", "motor", "ward", "xward", "ext_grid"];

/** Finds the bus whose power a measurement reads. An element that the file has switched off may still be read. */
function busFinder(net: Net) {
  const busOf = new Map<string, number>();
  for (const table of AT_ONE_BUS) {
    for (const row of rowsOf(net, table)) busOf.set(elementKey(table, row.index), row.optional("bus"));
  }
  return (row: Row) => {
    const element = row.optional("element");
    return isAtBus(row) ? element : (busOf.get(elementKey(tableOf(row), element)) ?? NaN);
  };
}

/** The zero-injection buses whose lines are all measured, with flows that losses and noise cannot bring to a sum of 0. */
function unbalancedBuses(records: BusRecord[], { branches, terminals }: Branches, measurements: Row[]) {
  const readings = new Map<number, Row[][]>();
  for (const row of measurements) {
    const terminal = terminalOf(row, terminals);
    if (!terminal || !row.inService || quantityOf(row) !== "p" || !Number.isFinite(row.optional("value"))) continue;
    if (!readings.has(terminal.branch)) readings.set(terminal.branch, [[], []]);
    readings.get(terminal.branch)![terminal.end].push(row);
  }
  const isolated = new Set(records.filter((bus) => bus.isolated).map(({ id }) => id));
  const idle = records.filter((bus) => bus.zeroInjection && !bus.isolated);
  const sums = new Map(idle.map(({ id }) => [id, { net: 0, largest: 0, variance: 0 }]));
  const mean = (rows: Row[], key: string) => rows.reduce((sum, row) => sum + (row.optional(key) || 0), 0) / rows.length;
  branches.forEach(({ from, to, inService }, branch) => {
    if (inService === false || from === to || isolated.has(from) || isolated.has(to)) return;
    [from, to].forEach((id, end) => {
      const [sum, ends] = [sums.get(id), readings.get(branch)];
      // A line that is not measured may carry the difference.
      if (!sum || !ends) return void sums.delete(id);
      const [rows, sign] = ends[end].length > 0 ? [ends[end], 1] : [ends[1 - end], -1];
      const flow = sign * mean(rows, "value");
      sum.net += flow;
      sum.largest = Math.max(sum.largest, Math.abs(flow));
      sum.variance += mean(rows, "std_dev") ** 2;
    });
  });
  return idle.filter(({ id }) => {
    const sum = sums.get(id);
    return sum && Math.abs(sum.net) > Math.max((SLACK - 1) * sum.largest, 3 * Math.sqrt(sum.variance));
  });
}

/**
 * Decides which buses stay zero-injection. A network made for state estimation often has no load table, and gives its
 * loads as measured injections instead. Returns whether the file accounts for its loads in either way.
 */
export function weighEvidence(net: Net, buses: Buses, found: Branches, measurements: Row[], notices: string[]) {
  const records = [...new Set([...buses.values()].map(({ record }) => record))];
  const loadAt = new Map<number, number>();
  const active: number[] = [];
  const busOf = busFinder(net);
  let largestFlow = 0;
  for (const row of measurements) {
    const [quantity, size] = [quantityOf(row), Math.abs(row.optional("value"))];
    if (quantity === "p" && row.text("side") && !isAtBus(row)) largestFlow = Math.max(largestFlow, size || 0);
    const record = buses.get(busOf(row))?.record;
    // A reading of exactly 0 contradicts nothing, but one moment's reading is no evidence either.
    if (!record || record.isolated || size === 0 || !["p", "q", "i"].includes(quantity)) continue;
    if (record.zeroInjection) active.push(record.id);
    record.zeroInjection = false;
    if (quantity !== "p") continue;
    // What a generator sends must arrive somewhere, just as a flow must.
    if (record.generator) largestFlow = Math.max(largestFlow, size || 0);
    else if (isAtBus(row)) loadAt.set(busOf(row), size || 0);
  }
  if (active.length > 0) {
    const count = plural(active.length, "bus");
    notices.push(`Power is measured at ${count} with no load or generator, so not zero-injection: ${listOf(active)}.`);
  }

  const unbalanced = unbalancedBuses(records, found, measurements);
  for (const bus of unbalanced) bus.zeroInjection = false;
  if (unbalanced.length > 0) {
    const [count, ids] = [plural(unbalanced.length, "bus"), listOf(unbalanced.map(({ id }) => id))];
    notices.push(
      `The measured flows do not balance at ${count} with no load or generator, so not zero-injection: ${ids}.`,
    );
  }

  const measuredLoad = [...loadAt.values()].reduce((sum, load) => sum + load, 0);
  const listed = listsLoads(net, buses);
  if (!listed && measuredLoad > 0 && (unbalanced.length > 0 || largestFlow > SLACK * measuredLoad)) {
    const reason = "The file has no loads, and more power is measured than its measured loads take together";
    notices.push(...doubtZeroInjection(records, reason));
    return false;
  }
  const known = listed || measuredLoad > 0;
  notices.push(...requireEvidence(records, known));
  const idle = records.filter((bus) => bus.zeroInjection && !bus.isolated).map((bus) => bus.id);
  if (!listed && idle.length > 0) {
    const taken = "The file has no loads, so its measured injections were taken as all there are";
    notices.push(`${taken}. That leaves ${plural(idle.length, "zero-injection bus")}: ${listOf(idle)}.`);
  }
  return known;
}
