import { attackFinder } from "../analysis/attack-on";
import type { Bounds } from "../analysis/bounds";
import { guaranteeOf, type Guarantee } from "../analysis/cut/guarantee";
import type { Witness } from "../analysis/exact/circuits";
import type { Earlier } from "../analysis/exact/reuse";
import type { Spots } from "../analysis/harm/spots";
import type { Method } from "../analysis/methods";
import { observabilityOf, tupleSystem, type Observability } from "../analysis/observability";
import { AttackBook } from "../engine/attack-book";
import { throttled } from "../engine/drive";
import { solve, type Solution } from "../engine/solve";
import type { System } from "../grid/system";
import type { Report } from "./job";
import { restRule } from "./rest";
import { threads } from "./threads";

export interface SearchUpdate {
  /** The share of the work that is done, for a method whose results are not proofs. */
  fraction?: number;
  bounds?: Bounds;
  /** Those that are new since the last update, by meter. */
  witnesses?: Map<number, Witness>;
  facts?: { observability?: Observability; guarantee?: Guarantee; spots?: Spots };
}

interface SearchInput {
  system: System;
  method: Method;
  /** The cuts, or all that a search of this system had found when it ended. */
  known: Bounds;
  /** By meter: the attacks behind `known` that are not cuts. */
  witnesses: Map<number, Witness>;
  earlier?: Earlier;
  /** Whether the page has spots to show meanwhile, so that the proofs can come first. */
  hasSpots: boolean;
  mayRest: boolean;
}

/** The page's answer to each update. */
interface Wish {
  /** The meter to settle next. */
  first?: number;
  stop: boolean;
}

/** Enough slices of the search to win back most of what an edit has put in doubt. */
const HEAD_START = 12;

/** Everything that follows the cuts. However it ends, its last spots are those of its last bounds. */
export async function search(
  { system, method, known, witnesses: given, earlier, hasSpots, mayRest }: SearchInput,
  report: Report<SearchUpdate, Wish | undefined>,
) {
  const stop = new AbortController();
  const isSpent = restRule();
  let sent = known;
  let ranked = false;
  const news = ({ bounds: now, witnessOf, fraction, busyMs }: Solution): SearchUpdate => {
    const bounds = now();
    if (mayRest && isSpent(bounds, busyMs)) stop.abort();
    const witnesses = new Map<number, Witness>();
    bounds.index.forEach((index, meter) => index < sent.index[meter] && witnesses.set(meter, witnessOf(meter)!));
    if (witnesses.size === 0 && !bounds.lower.some((lower, meter) => lower > sent.lower[meter])) return { fraction };
    sent = bounds;
    return { bounds, witnesses, fraction };
  };

  const book = new AttackBook(system, method);
  let spotsDue = 0;
  const rank = async (solution: Solution, isLast = false) => {
    if (!ranked) await report({ facts: { observability: observabilityOf(system), guarantee: guaranteeOf(system) } });
    const start = performance.now();
    // The search's first attacks are huge, slow to work out in real angles, and soon bettered. They wait for the end.
    const isRipe = (meter: number) => isLast || sent.index[meter] <= 2 * sent.lower[meter];
    const index = sent.index.map((found, meter) => (isRipe(meter) ? found : known.index[meter]));
    const witnessOf = (meter: number) => (isRipe(meter) ? solution.witnessOf(meter) : undefined) ?? given.get(meter);
    const backed = await book.catchUp({ bounds: () => ({ ...sent, index }), witnessOf }, {}, () => report({}));
    await report({ facts: { spots: book.spots(backed) } });
    // Ranking may take a fifth of the time.
    spotsDue = performance.now() + Math.max(1000, 4 * (performance.now() - start));
    ranked = true;
  };

  // Each update redraws the grid, so a large one gets fewer. One comes early for each newly selected meter.
  const paced = () => throttled(200 + sent.index.length / 30, news);
  let [due, first]: [ReturnType<typeof paced>?, number?] = [];
  let headStart = hasSpots && method === "exact" ? HEAD_START : 0;
  const between = async (solution: Solution) => {
    const isRanking = headStart-- <= 0 && performance.now() > spotsDue;
    const wish = await report(isRanking ? news(solution) : (due?.(solution) ?? {}));
    if (wish?.stop) stop.abort();
    if (isRanking) await rank(solution);
    if (!due || wish?.first !== first) [due, first] = [paced(), wish?.first];
    return first;
  };
  const solution = await solve(system, { method, cuts: known, earlier, threads, between, stop: stop.signal });
  await report(news(solution));
  if (!ranked || sent !== known) await rank(solution, true);
  return { done: solution.done };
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
