// The cheapest plan that raises every goal to a level must hit every cheaper attack. Each round solves the hitting set
// over the attacks known so far, which bounds the price from below, and completes it greedily into a usable plan.
import type { Highs } from "highs";
import { allRows } from "../exact/rows";
import type { Auditor, Threat } from "./auditor";
import { completed } from "./demands";
import { cheapestMeeting, demandsOf } from "./hitting-set";
import type { Market } from "./market";
import { priceOf, type Basket } from "./purchases";
import { timed, whole, type Steps } from "./steps";
import { NO_ATTACK, type Level, type Price } from "./units";

const FIRST_WORK = 1e6;
export const FIRST_PROGRAM_MS = 1500;

/** What is known of the price of a level. Each step of the search makes a new one. */
export interface Quote {
  readonly level: Level;
  /** The cheapest basket so far that is proven to reach the level. */
  readonly best?: Basket;
  /** None that does is cheaper. */
  readonly leastPrice: Price;
  /** An attack that no basket can stop. */
  readonly obstacle?: Threat;
  /** What to do next: check and complete a draft, solve the hitting set, or nothing. */
  readonly next: { draft: Basket } | "solve" | "stop";
  /** What one row's proof and one hitting set may take. Both grow when they fall short. */
  readonly work: number;
  readonly programMs: number;
}

export const isProven = ({ best, leastPrice }: Quote) => best !== undefined && leastPrice >= priceOf(best);

function offered(quote: Quote, basket: Basket): Quote {
  const saving = quote.best ? priceOf(quote.best) - priceOf(basket) : 1n;
  return saving > 0n || (saving === 0n && basket.length < quote.best!.length) ? { ...quote, best: basket } : quote;
}

/** Protecting a basis stops every attack that can be stopped. These are the goals' own, and the whole grid's. */
export type Bases = Record<"own" | "all", ReturnType<Market["basis"]>> & { areCheapest: boolean };

export function* basesOf({ market, goals }: Auditor): Steps<Bases> {
  const basis = (rows: number[]) => whole(() => market.basis(rows, goals.keys()));
  const own = yield* basis([...goals.keys()]);
  const isAll = allRows(market.rows).every((row) => goals.has(row) || market.rows.cost[row] === Infinity);
  return { own, all: isAll ? own : yield* basis(allRows(market.rows)), areCheapest: market.isRowByRow };
}

/** What the bases alone say. */
export function firstQuote({ own, all, areCheapest }: Bases, level: Level): Quote {
  let quote: Quote = { level, leastPrice: 0n, next: { draft: [] }, work: FIRST_WORK, programMs: FIRST_PROGRAM_MS };
  for (const { basket, fixesGoals } of [own, all]) if (fixesGoals) quote = offered(quote, basket);
  // When the goals' own basis fixes every row, nothing less than a basis can stop every attack.
  const needsBasis = level === NO_ATTACK && areCheapest && own.fixesGoals && own.basket.length === all.basket.length;
  return needsBasis ? { ...quote, leastPrice: priceOf(quote.best!), next: "stop" } : quote;
}

/** One step further. */
export function* narrowed(highs: Highs, auditor: Auditor, bases: Bases, quote: Quote): Steps<Quote> {
  const { best, level, next } = quote;
  if (next === "stop") return quote;
  if (best) return yield* next === "solve" ? solved(highs, auditor, quote) : checked(auditor, quote, next.draft);

  // What the whole basis does not stop, nothing does.
  const { weak, undecided } = yield* auditor.audit(bases.all.basket, level);
  const [obstacle] = weak.values();
  return weak.size + undecided.length > 0 ? { ...quote, obstacle, next: "stop" } : offered(quote, bases.all.basket);
}

function* solved(highs: Highs, auditor: Auditor, quote: Quote): Steps<Quote> {
  const price = priceOf(quote.best!);
  // One program usually settles a coverage, so it is a waste to break it off and begin again.
  const programMs = quote.programMs * (quote.level === NO_ATTACK && auditor.coverage.length > 0 ? 6 : 1);
  const { basket, leastPrice, timedOut } = yield* timed((deadline) =>
    cheapestMeeting(highs, demandsOf(auditor, quote.level), price, Math.min(performance.now() + programMs, deadline)),
  );
  if (leastPrice >= price) return { ...quote, leastPrice: price, next: "stop" };
  // With neither a proof nor a cheaper basket from HiGHS, asking again would be no use. The plan stays unproven.
  const isStuck = !timedOut && priceOf(basket) >= price;
  return {
    ...quote,
    leastPrice: leastPrice > quote.leastPrice ? leastPrice : quote.leastPrice,
    next: isStuck ? "stop" : { draft: basket },
    programMs: quote.programMs * (timedOut ? 2 : 1),
  };
}

/** Adds to a draft until the exact search passes it, or until it costs more than the best. */
function* checked(auditor: Auditor, quote: Quote, draft: Basket): Steps<Quote> {
  const { level } = quote;
  let { work } = quote;
  let suspects: number[] | undefined;
  for (let basket = draft; priceOf(basket) <= priceOf(quote.best!);) {
    const { weak, undecided } = yield* auditor.audit(basket, level, work, suspects);
    suspects = [...weak.keys(), ...undecided];
    if (suspects.length === 0) {
      quote = offered(quote, basket);
      break;
    }
    // What is too hard to prove for now is simply protected. The next round tries harder.
    if (weak.size === 0) work *= 3;
    const larger: Basket =
      weak.size > 0 ? completed(basket, demandsOf(auditor, level)) : basket.concat(auditor.market.holding(undecided));
    const isStuck = larger.length === basket.length && (weak.size > 0 || level === NO_ATTACK);
    if (isStuck) return { ...quote, next: "stop" };
    basket = larger;
  }
  return { ...quote, work, next: isProven(quote) ? "stop" : "solve" };
}
