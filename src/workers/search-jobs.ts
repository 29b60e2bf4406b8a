import { attackFinder } from "../analysis/attack-on";
import type { Bounds } from "../analysis/bounds";
import { guaranteeOf, type Guarantee } from "../analysis/cut/guarantee";
import type { Witness } from "../analysis/exact/circuits";
import type { Spots } from "../analysis/harm/spots";
import type { Method } from "../analysis/methods";
import { observabilityOf, tupleSystem, type Observability } from "../analysis/observability";
import { AttackBook } from "../engine/attack-book";
import { throttled } from "../engine/drive";
import { solve, type Solution } from "../engine/solve";
import type { System } from "../grid/system";
import type { Report } from "./job";
import { threads } from "./threads";

export interface SearchUpdate {
  /** The share of the work that is done, for a method whose results are not proofs. */
  fraction?: number;
  bounds?: Bounds;
  /** Those that are new since the last update, by meter. */
  witnesses?: Map<number, Witness>;
  facts?: { observability?: Observability; guarantee?: Guarantee; spots?: Spots };
}

/** Everything that follows the cuts. The page answers each update with the meter that it wants first. */
export async function search(
  { system, method, cuts }: { system: System; method: Method; cuts: Bounds },
  report: Report<SearchUpdate, number | undefined>,
) {
  const book = new AttackBook(system, method);
  let spotsDue = 0;
  const rank = async (solution: Pick<Solution, "bounds" | "witnessOf">) => {
    const start = performance.now();
    const spots = book.spots(await book.catchUp(solution, {}, () => report({})));
    await report({ facts: { spots } });
    // Ranking may take a fifth of the time.
    spotsDue = performance.now() + Math.max(1000, 4 * (performance.now() - start));
  };
  await rank({ bounds: () => cuts, witnessOf: () => undefined });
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
    const isRanking = performance.now() > spotsDue && !solution.done;
    const wanted = await report(isRanking ? news(solution) : (due?.(solution) ?? {}));
    if (isRanking) await rank(solution);
    if (!due || wanted !== first) [due, first] = [paced(), wanted];
    return first;
  };
  const solution = await solve(system, { method, cuts, threads, between });
  await report(news(solution));
  if (solution.bounds() !== cuts) await rank(solution);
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
