import type { Highs } from "highs";
import type { Auditor, Standing, Threat } from "./auditor";
import { basesOf, firstQuote, isProven, narrowed, type Bases, type Quote } from "./cheapest";
import { priceOf } from "./purchases";
import { spendRemainder } from "./remainder";
import { reporting, type Steps } from "./steps";
import { above, NO_ATTACK, type Level, type Price } from "./units";

/** `Planning`, in units. */
export interface Findings {
  best?: Standing;
  optimal?: boolean;
  leastPrice?: Price;
  obstacle?: Threat;
  /** What a higher level than the best costs at least, or "never" if there is none. */
  higher?: { price: Price | "never"; isRuledOut: boolean };
  curve?: Standing[];
  summit?: Standing;
}

/** The high levels are hard to prove even on a small grid, and the curve is only an aid. */
const CURVE_MS = 20_000;

/** The cheapest basket that reaches a level. */
export function* meetThreshold(highs: Highs, auditor: Auditor, level: Level): Steps<void, Findings> {
  const bases = yield* basesOf(auditor);
  for (let quote = firstQuote(bases, level); ; quote = yield* narrowed(highs, auditor, bases, quote)) {
    const { best, leastPrice, obstacle } = quote;
    yield { report: { best: best && { basket: best, level }, optimal: isProven(quote), leastPrice, obstacle } };
    if (quote.next === "stop") return;
  }
}

const unbeatable = (best: Standing): Findings => ({
  best,
  optimal: true,
  higher: { price: "never", isRuledOut: true },
});

/** Climbs level by level while the budget lasts. Only the level that it cannot reach needs a proof. */
export function* spendBudget(highs: Highs, auditor: Auditor, budget: Price, withCurve: boolean): Steps<void, Findings> {
  const isAffordable = ({ best }: Quote) => best !== undefined && priceOf(best) <= budget;
  const bases = yield* basesOf(auditor);
  let top = firstQuote(bases, NO_ATTACK);
  // Where its price is quick to find, the top is tried first. The highest levels under it are the hardest to prove.
  while (auditor.coverage.length > 0 && top.best && top.next !== "stop" && top.leastPrice <= budget) {
    if (isAffordable(top)) yield { report: unbeatable({ basket: top.best, level: NO_ATTACK, count: 0 }) };
    top = yield* narrowed(highs, auditor, bases, top);
  }
  const summit = top.best && { basket: top.best, level: NO_ATTACK, count: 0 };
  const shownSummit = isProven(top) ? { ...summit!, count: undefined } : undefined;
  const weakest = (standing: Standing) =>
    reporting(auditor.weakest(standing), (best) => ({ best, summit: shownSummit }));

  let best = isAffordable(top) ? summit! : yield* weakest({ basket: [], level: 0 as Level });
  const quotes = new Map<Level, Quote>();
  let findings: Findings = { best, summit: shownSummit };
  while (best.level < NO_ATTACK) {
    let quote = firstQuote(bases, above(best.level));
    while (!isAffordable(quote)) {
      const isRuledOut = quote.obstacle !== undefined || quote.leastPrice > budget;
      findings = {
        best,
        summit: shownSummit,
        higher: { price: quote.obstacle ? "never" : quote.leastPrice, isRuledOut },
      };
      yield { report: findings };
      if (isRuledOut || quote.next === "stop") break;
      quote = yield* narrowed(highs, auditor, bases, quote);
    }
    quotes.set(quote.level, quote);
    if (!isAffordable(quote)) break;
    best = yield* weakest({ basket: quote.best!, level: quote.level });
  }

  if (best.level === NO_ATTACK) findings = { ...unbeatable(best), summit: shownSummit };
  else {
    const climbed = findings;
    const spent = yield* reporting(spendRemainder(highs, auditor, best, budget), (best) => ({ ...climbed, best }));
    findings = { ...climbed, best: spent.best, optimal: spent.isFewest && climbed.higher!.isRuledOut };
  }
  yield { report: findings };
  if (!withCurve) return;
  yield* reporting(traceCurve(highs, auditor, bases, quotes), (curve) => ({
    ...findings,
    curve,
    summit: curve.at(-1)!.level < NO_ATTACK ? shownSummit : undefined,
  }));
}

/** The cheapest basket for each level in turn. It takes up the quotes that the climb has begun. */
function* traceCurve(
  highs: Highs,
  auditor: Auditor,
  bases: Bases,
  begun: ReadonlyMap<Level, Quote>,
): Steps<void, Standing[]> {
  const end = performance.now() + CURVE_MS;
  let curve: Standing[] = [];
  for (let reached: Standing = { basket: [], level: 0 as Level }; ;) {
    const point = yield* reporting(auditor.weakest(reached), (): Standing[] | undefined => undefined);
    curve = [...curve.filter(({ basket }) => priceOf(basket) < priceOf(point.basket)), point];
    yield { report: curve };
    if (point.level === NO_ATTACK) return;

    let quote = begun.get(above(point.level)) ?? firstQuote(bases, above(point.level));
    while (quote.next !== "stop" && performance.now() < end) quote = yield* narrowed(highs, auditor, bases, quote);
    if (!isProven(quote)) return;
    reached = { basket: quote.best!, level: quote.level };
  }
}
