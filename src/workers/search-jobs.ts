import { attackFinder } from "../analysis/attack-on";
import { summarise, type Bounds } from "../analysis/bounds";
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
  /** Going on would add little. */
  rests?: boolean;
  facts?: { observability?: Observability; guarantee?: Guarantee; spots?: Spots };
}

interface SearchInput {
  system: System;
  method: Method;
  /** The cuts, or all that a search of this system had found when it ended. */
  known: Bounds;
  /** By meter: the attacks behind `known` that are not cuts. */
  witnesses: Map<number, Witness>;
  /** Its system has only the parts that the edits changed, since copying the rest would hold the page up. */
  earlier?: Omit<Earlier, "system"> & { system: Partial<System> };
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
  { system, method, known, witnesses: given, earlier: changed, hasSpots, mayRest }: SearchInput,
  report: Report<SearchUpdate, Wish | undefined>,
) {
  const earlier = changed && { ...changed, system: { ...system, ...changed.system } };
  const stop = new AbortController();
  const isSpent = restRule();
  let sent = known;
  const news = ({ bounds: now, witnessOf, fraction, busyMs, done }: Solution): SearchUpdate => {
    const bounds = now();
    const rests = mayRest && !done && isSpent(bounds, busyMs);
    const witnesses = new Map<number, Witness>();
    bounds.index.forEach((index, meter) => index < sent.index[meter] && witnesses.set(meter, witnessOf(meter)!));
    const changed = witnesses.size > 0 || bounds.lower.some((lower, meter) => lower > sent.lower[meter]);
    if (changed) sent = bounds;
    return { ...(changed && { bounds, witnesses }), fraction, rests };
  };

  const book = new AttackBook(system, method);
  let ranked: Bounds | undefined;
  const rank = async (solution: Solution, bounds: Bounds) => {
    if (!ranked) await report({ facts: { observability: observabilityOf(system), guarantee: guaranteeOf(system) } });
    const witnessOf = (meter: number) => solution.witnessOf(meter) ?? given.get(meter);
    const backed = await book.catchUp({ bounds: () => bounds, witnessOf }, {}, () => report({}));
    await report({ facts: { spots: book.spots(backed) } });
    ranked = bounds;
  };
  // A ranking takes turns with the search, so that the proofs never stand still. Both end when the job is superseded.
  let [ranking, spotsDue] = [Promise.resolve(), 0];
  const rankMeanwhile = async (solution: Solution) => {
    const start = performance.now();
    spotsDue = Infinity;
    await rank(solution, method === "exact" ? ripe(sent) : sent);
    spotsDue = performance.now() + Math.max(1000, 2 * (performance.now() - start));
  };

  // Each update redraws the grid, so a large one gets fewer. One comes early for each newly selected meter.
  const paced = () => throttled(200 + sent.index.length / 30, news);
  let [due, first]: [ReturnType<typeof paced>?, number?] = [];
  let headStart = hasSpots && method === "exact" ? HEAD_START : 0;
  const between = async (solution: Solution) => {
    const isRanking = headStart-- <= 0 && performance.now() > spotsDue && !solution.done;
    const wish = await report(isRanking ? news(solution) : (due?.(solution) ?? {}));
    if (wish?.stop) stop.abort();
    else if (isRanking) void (ranking = rankMeanwhile(solution)).catch(() => stop.abort());
    // With no spots on the page, those of the cuts come before the search is even set up.
    if (!due) await ranking;
    if (!due || wish?.first !== first) [due, first] = [paced(), wish?.first];
    return first;
  };
  const solution = await solve(system, { method, cuts: known, earlier, threads, between, stop: stop.signal });
  await report(news(solution));
  await ranking;
  if (ranked !== sent) await rank(solution, sent);
  return { done: solution.done };
}

/** Leaves out the attacks that are far above their lower bound: they are huge, slow to work out, and soon bettered. */
function ripe({ index, lower }: Bounds): Bounds {
  const weakest = summarise({ index, lower }).index;
  return {
    index: index.map((found, meter) => (found > 2 * Math.max(lower[meter], weakest) ? Infinity : found)),
    lower,
  };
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
