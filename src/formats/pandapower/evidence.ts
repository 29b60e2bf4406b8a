import { doubtZeroInjection, requireEvidence } from "../../grid/evidence";
import { listOf, plural } from "../../grid/words";
import type { Buses } from "./buses";
import { listsLoads } from "./injections";
import { isAtBus, quantityOf } from "./measurements";
import type { Net, Row } from "./net";

/** Losses and noise may put a measured flow this far above the load that it feeds. */
const SLACK = 1.1;

/**
 * Decides which buses stay zero-injection. A network made for state estimation often has no load table, and gives its
 * loads as measured injections instead. Returns whether the file accounts for its loads in either way.
 */
export function weighEvidence(net: Net, buses: Buses, measurements: Row[], notices: string[]) {
  const records = [...new Set([...buses.values()].map(({ record }) => record))];
  const loadAt = new Map<number, number>();
  const active: number[] = [];
  let largestFlow = 0;
  for (const row of measurements) {
    const [quantity, size] = [quantityOf(row), Math.abs(row.optional("value"))];
    if (quantity === "p" && row.text("side") && !isAtBus(row)) largestFlow = Math.max(largestFlow, size || 0);
    const record = isAtBus(row) ? buses.get(row.optional("element"))?.record : undefined;
    // A reading of exactly 0 contradicts nothing, but one moment's reading is no evidence either.
    if (!record || record.isolated || size === 0 || !["p", "q", "i"].includes(quantity)) continue;
    if (record.zeroInjection) active.push(record.id);
    record.zeroInjection = false;
    if (quantity === "p" && !record.generator) loadAt.set(row.optional("element"), size || 0);
  }
  if (active.length > 0) {
    const count = plural(active.length, "bus");
    notices.push(`Power is measured at ${count} with no load or generator, so not zero-injection: ${listOf(active)}.`);
  }

  const measuredLoad = [...loadAt.values()].reduce((sum, load) => sum + load, 0);
  const listed = listsLoads(net, buses);
  if (!listed && measuredLoad > 0 && largestFlow > SLACK * measuredLoad) {
    const reason = "The file has no loads, and a measured flow exceeds all its measured injections together";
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
