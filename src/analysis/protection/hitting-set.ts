import type { Highs } from "highs";
import { solveMilp, type Constraint } from "../milp";
import type { Auditor } from "./auditor";
import { completed, standIns, trimmed, type Demand } from "./demands";
import { BASE, placesOf } from "./digits";
import { priceOf, type Basket, type Purchase } from "./purchases";
import { NO_ATTACK, type Level, type Price } from "./units";

/** What the attacks known so far demand of a plan that raises every goal to `level`. */
export function demandsOf({ threats, series, coverage, goals, market }: Auditor, level: Level): Demand[] {
  const hits = threats.filter((threat) => threat.cost < level && threat.rows.some((row) => goals.has(row)));
  // Where any two rows are an attack, all but one must be protected. That says far more than the pairs do.
  const groups = series
    .map((group) => group.filter((row) => goals.has(row) && 2 * market.rows.cost[row] < level))
    .filter((group) => group.length > 1);
  return [
    ...hits.map(({ rows }) => ({ among: market.stopping(rows), least: 1 })),
    ...groups.map((rows) => ({ among: market.stopping(rows), least: rows.length - 1 })),
    ...(level === NO_ATTACK ? coverage : []),
  ];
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

/** Gives each demand's constraint a column, from `first` on, for each equation that may stand in. Returns the pairs. */
function addStandIns(demands: Demand[], constraints: Constraint[], first: number) {
  const pairs: { demand: Demand; equation: number }[] = [];
  const uses = new Map<number, number[]>();
  demands.forEach((demand, at) => {
    for (const equation of demand.equations ?? []) {
      const column = first + pairs.push({ demand, equation }) - 1;
      constraints[at].columns.push(column);
      if (!uses.get(equation)?.push(column)) uses.set(equation, [column]);
    }
  });
  for (const columns of uses.values()) constraints.push({ columns, most: 1 });
  return pairs;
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
  const pairs = addStandIns(demands, constraints, purchases.length);
  const counters: number[] = [];
  /** For each place so far: what its digits are worth, and the least that a basket costs, counting down to them. */
  const solved: { worth: Price; least: Price }[] = [];
  let leastPrice = 0n;

  for (const { worth, digits } of placesOf(purchases.map(({ price }) => price))) {
    const excess = ({ worth, least }: (typeof solved)[number]) =>
      Number(basket.reduce((total, { price }) => total + price / worth, -least / worth));
    const inBasket = new Set(basket);
    const costs = [
      ...digits,
      ...pairs.map(() => 0),
      ...counters.map((_, at) => (at === counters.length - 1 ? BASE : 0)),
    ];
    const holder = standIns(inBasket, demands);
    const start = [
      ...purchases.map((purchase) => Number(inBasket.has(purchase))),
      ...pairs.map(({ demand, equation }) => Number(holder.get(equation) === demand)),
      ...solved.map(excess),
    ];
    const program = { costs, binaries: purchases.length + pairs.length, counters, constraints, start };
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
