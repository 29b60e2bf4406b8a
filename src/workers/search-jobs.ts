import { attackFinder } from "../analysis/attack-on";
import type { Bounds } from "../analysis/bounds";
import { guaranteeOf, type Guarantee } from "../analysis/cut/guarantee";
import type { Witness } from "../analysis/exact/circuits";
import type { Method } from "../analysis/methods";
import { observabilityOf, tupleSystem, type Observability } from "../analysis/observability";
import { throttled } from "../engine/drive";
import { solve, type Solution } from "../engine/solve";
import type { System } from "../grid/system";
import type { Report } from "./job";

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

  let sent = cuts;
  const news = ({ bounds: known, witnessOf, fraction }: Solution): SearchUpdate => {
    const bounds = known();
    const witnesses = new Map<number, Witness>();
    bounds.index.forEach((index, meter) => index < sent.index[meter] && witnesses.set(meter, witnessOf(meter)!));
    const changed = witnesses.size > 0 || bounds.lower.some((lower, meter) => lower > sent.lower[meter]);
    sent = bounds;
    return { bounds: changed ? bounds : undefined, witnesses, fraction };
  };
  // Each update redraws the grid, so a large one gets fewer. One comes early for each newly selected meter.
  const paced = () => throttled(200 + sent.index.length / 30, news);
  let [due, first]: [ReturnType<typeof paced>?, number?] = [];
  const between = async (solution: Solution) => {
    const wanted = await report(due?.(solution) ?? {});
    if (!due || wanted !== first) [due, first] = [paced(), wanted];
    return first;
  };
  await report(news(await solve(system, { method, cuts, between })));
}

const TUPLE_MS = 20_000;

/** The smallest set of meters, with this one, whose loss leaves part of the grid unobservable. */
export async function tuple({ system, meter }: { system: System; meter: number }, report: Report<void>) {
  const counted = tupleSystem(system);
  const deadline = performance.now() + TUPLE_MS;
  const solver = await solve(counted, { only: meter, deadline, between: () => report() });
  const attack = attackFinder(counted, "exact")(meter, solver.witnessOf(meter));
  return { meters: attack?.meters ?? [], lower: solver.bounds().lower[meter] };
}
