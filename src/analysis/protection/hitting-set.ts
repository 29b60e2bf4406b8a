import type { Highs } from "highs";
import { Heap } from "../heap";
import { solveMilp, type Constraint } from "../milp";
import type { Auditor } from "./auditor";
import { BASE, placesOf } from "./digits";
import { priceOf, type Basket, type Purchase } from "./market";
import type { Level, Price } from "./units";

/** A plan must make at least `least` of these purchases. */
export interface Demand {
  among: Purchase[];
  least: number;
}

/** What the attacks known so far demand of a plan that raises every goal to `level`. */
export function demandsOf({ threats, series, goals, market }: Auditor, level: Level): Demand[] {
  const hits = threats.filter((threat) => threat.cost < level && threat.rows.some((row) => goals.has(row)));
  // Where any two rows are an attack, all but one must be protected. That says far more than the pairs do.
  const groups = series
    .map((group) => group.filter((row) => goals.has(row) && 2 * market.rows.cost[row] < level))
    .filter((group) => group.length > 1);
  return [
    ...hits.map(({ rows }) => ({ among: market.stopping(rows), least: 1 })),
    ...groups.map((rows) => ({ among: market.stopping(rows), least: rows.length - 1 })),
  ];
}

/** How many purchases each demand still lacks, and the demands to which each purchase counts. */
function tally(chosen: Set<Purchase>, demands: Demand[]) {
  const short = demands.map(({ among, least }) => least - among.filter((purchase) => chosen.has(purchase)).length);
  const demandsAt = new Map<Purchase, number[]>();
  demands.forEach(({ among }, at) => {
    for (const purchase of among) if (!demandsAt.get(purchase)?.push(at)) demandsAt.set(purchase, [at]);
  });
  return { short, demandsAt };
}

/** Adds to a basket until it meets the demands, each time what meets most for its price. */
export function completed(basket: Basket, demands: Demand[]): Basket {
  const chosen = new Set(basket);
  const unmet = demands.filter(({ among, least }) => among.filter((one) => chosen.has(one)).length < least);
  const { short, demandsAt } = tally(chosen, unmet);
  const open = [...demandsAt.keys()].filter((purchase) => !chosen.has(purchase));
  const served = (purchase: Purchase) => demandsAt.get(purchase)!.filter((at) => short[at] > 0).length;
  const keyOf = (purchase: Purchase) => Math.min(Number(purchase.price), Number.MAX_VALUE) / served(purchase);
  const queue = new Heap();
  open.forEach((purchase, at) => queue.push(keyOf(purchase), at));
  while (queue.size > 0) {
    const key = queue.leastKey;
    const next = queue.pop();
    const purchase = open[next];
    if (served(purchase) === 0) continue;
    if (keyOf(purchase) > key) queue.push(keyOf(purchase), next);
    else {
      chosen.add(purchase);
      for (const at of demandsAt.get(purchase)!) short[at]--;
    }
  }
  return [...chosen];
}

/** Drops what no demand needs, the dearest first. HiGHS may throw in whatever costs next to nothing. */
export function trimmed(basket: Basket, demands: Demand[]): Basket {
  const chosen = new Set(basket);
  const { short, demandsAt } = tally(chosen, demands);
  for (const purchase of basket.toSorted((a, b) => Number(b.price - a.price))) {
    const served = demandsAt.get(purchase) ?? [];
    if (served.some((at) => short[at] >= 0)) continue;
    chosen.delete(purchase);
    for (const at of served) short[at]++;
  }
  return [...chosen];
}

/** Numbers purchases as the columns of a program, in the order in which they are met. It leaves out any dearer than `most`. */
export class Columns {
  readonly purchases: Purchase[] = [];
  private readonly columnOf = new Map<Purchase, number>();

  constructor(private readonly most: Price) {}

  of = (purchases: Purchase[]) =>
    purchases
      .filter(({ price }) => price <= this.most)
      .map((one) => this.columnOf.get(one) ?? this.columnOf.set(one, this.purchases.push(one) - 1).get(one)!);

  basketIn = (values: Float64Array) => this.purchases.filter((_, column) => values[column] > 0.5);
}

export interface Meeting {
  /** It meets the demands. */
  basket: Basket;
  /** None that does is cheaper. */
  leastPrice: Price;
  timedOut: boolean;
}

/**
 * The cheapest basket that meets the demands, as far as it takes to find one under `toBeat` or to rule that out.
 *
 * Prices cut off after their highest digits give a lower bound. Each further program takes in the next digits, and
 * carries down, in a counter, by how much a basket passes the last program's optimum.
 */
export function cheapestMeeting(highs: Highs, demands: Demand[], toBeat: Price, deadline: number): Meeting {
  let basket = completed([], demands);
  if (priceOf(basket) === 0n) return { basket, leastPrice: 0n, timedOut: false };
  const columns = new Columns(priceOf(basket));
  const constraints: Constraint[] = demands.map(({ among, least }) => ({ columns: columns.of(among), least }));
  const { purchases } = columns;
  const counters: number[] = [];
  /** For each place so far: what its digits are worth, and the least that a basket costs, counting down to them. */
  const solved: { worth: Price; least: Price }[] = [];
  let leastPrice = 0n;

  for (const { worth, digits } of placesOf(purchases.map(({ price }) => price))) {
    const excess = ({ worth, least }: (typeof solved)[number]) =>
      Number(basket.reduce((total, { price }) => total + price / worth, -least / worth));
    const inBasket = new Set(basket);
    const costs = [...digits, ...counters.map((_, at) => (at === counters.length - 1 ? BASE : 0))];
    const start = [...purchases.map((purchase) => Number(inBasket.has(purchase))), ...solved.map(excess)];
    const program = { costs, binaries: purchases.length, counters, constraints, start };
    const { values, proven, bound } = solveMilp(highs, program, deadline);
    const found = values && completed(trimmed(columns.basketIn(values), demands), demands);
    if (found && priceOf(found) <= priceOf(basket)) basket = found;

    // The objective is a whole number, and a quarter is far more than HiGHS can be out by.
    const optimum = Number.isFinite(bound) ? Math.max(Math.ceil(bound - 0.25), 0) : 0;
    const price = priceOf(basket);
    // A bound that a basket in hand refutes is no proof.
    if (leastPrice + BigInt(optimum) * worth > price) break;
    leastPrice += BigInt(optimum) * worth;
    if (!proven) return { basket, leastPrice, timedOut: true };
    if (price < toBeat || leastPrice >= toBeat) break;

    const terms = [...costs.keys()].filter((column) => costs[column] > 0);
    const weights = terms.map((column) => costs[column]);
    constraints.push({ columns: [...terms, costs.length], values: [...weights, -1], most: optimum });
    counters.push(Number((price - leastPrice) / worth));
    solved.push({ worth, least: leastPrice });
  }
  return { basket, leastPrice, timedOut: false };
}
