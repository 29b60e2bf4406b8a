import { attackFinder } from "../analysis/attack-on";
import type { Bounds } from "../analysis/bounds";
import { cutBounds } from "../analysis/cut/cut-bounds";
import { guaranteeOf, type Guarantee } from "../analysis/cut/guarantee";
import type { Witness } from "../analysis/exact/circuits";
import { Search } from "../analysis/exact/search";
import type { Method } from "../analysis/methods";
import { observabilityOf, tupleSystem, type Observability } from "../analysis/observability";
import { solverFor } from "../analysis/solve";
import type { System } from "../grid/system";
import { loadHighs } from "./highs";
import { SLICE_MS, type Report } from "./job";

export interface SearchUpdate {
  /** The share of the work that is done, for a method whose results are not proofs. */
  fraction?: number;
  bounds?: Bounds;
  /** Those that are new since the last update, by meter. */
  witnesses?: Map<number, Witness>;
  facts?: { observability: Observability; guarantee: Guarantee };
}

/** Everything that follows the cuts. The page answers each update with the meter that it wants first. */
export async function search(
  { system, method, cuts }: { system: System; method: Method; cuts: Bounds },
  report: Report<SearchUpdate, number | undefined>,
) {
  await report({ facts: { observability: observabilityOf(system), guarantee: guaranteeOf(system) } });
  const solver = await solverFor(method, system, cuts, loadHighs);
  if (!solver) return;

  let sent = cuts;
  const news = (): SearchUpdate => {
    const bounds = solver.bounds();
    const witnesses = new Map<number, Witness>();
    bounds.index.forEach((index, meter) => index < sent.index[meter] && witnesses.set(meter, solver.witnessOf(meter)!));
    const changed = witnesses.size > 0 || bounds.lower.some((lower, meter) => lower > sent.lower[meter]);
    sent = bounds;
    return { bounds: changed ? bounds : undefined, witnesses, fraction: solver.fraction };
  };
  // Each update redraws the grid, so a large one gets fewer. The first comes early, for the selected meter.
  const interval = 200 + sent.index.length / 30;
  let due = 0;
  let first = await report({});
  while (!solver.done) {
    solver.advance(performance.now() + SLICE_MS, Infinity, first);
    const isDue = !solver.done && performance.now() >= due;
    const wanted = await report(isDue ? news() : {});
    if (isDue) due = performance.now() + interval;
    if (wanted !== first) [first, due] = [wanted, 0];
  }
  await report(news());
}

const TUPLE_MS = 20_000;

/** The smallest set of meters, with this one, whose loss leaves part of the grid unobservable. */
export async function tuple({ system, meter }: { system: System; meter: number }, report: Report<void>) {
  const counted = tupleSystem(system);
  const solver = new Search(counted, cutBounds(counted), meter);
  for (const deadline = performance.now() + TUPLE_MS; !solver.done && performance.now() < deadline; await report()) {
    solver.advance(performance.now() + SLICE_MS, deadline);
  }
  const attack = attackFinder(counted, "exact")(meter, solver.witnessOf(meter));
  return { meters: attack?.meters ?? [], lower: solver.bounds().lower[meter] };
}
