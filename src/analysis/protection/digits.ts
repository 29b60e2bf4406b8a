// HiGHS takes 0.999999 for 1, so beside a price of 10⁹ it cannot see one of 1. It is therefore given prices four digits
// at a time, as in long addition. Its tolerances then come to a hundredth of the least difference that matters.
import { gcd } from "../fraction";
import type { Constraint } from "../milp";
import type { Price } from "./units";

export const BASE = 10_000;

/** One group of digits, in each of some prices. */
export interface Place {
  /** What a 1 in this place is worth. */
  worth: Price;
  digits: number[];
}

/** From the highest place down. Prices that are small multiples of one amount have a single place. */
export function placesOf(prices: Price[]): Place[] {
  const dearest = prices.reduce((a, b) => (a > b ? a : b), 0n);
  const base = BigInt(BASE);
  const places: Place[] = [];
  for (let worth = prices.reduce(gcd, 0n) || 1n; places.length === 0 || worth <= dearest; worth *= base)
    places.unshift({ worth, digits: prices.map((price) => Number((price / worth) % base)) });
  return places;
}

/** Says exactly that the first columns, at these prices, cost at most the budget. Carries take columns from `first` on. */
export function withinBudget(prices: Price[], budget: Price, first: number) {
  if (prices.reduce((a, b) => a + b, 0n) <= budget) return { constraints: [], counters: [] };
  const places = placesOf(prices);
  const constraints = places.map(({ worth, digits }, at): Constraint => {
    const [columns, values] = [[...digits.keys()], [...digits]];
    const add = (column: number, value: number) => [columns.push(column), values.push(value)];
    if (at < places.length - 1) add(first + at, 1);
    if (at > 0) add(first + at - 1, -BASE);
    return { columns, values, most: Number(at === 0 ? budget / worth : (budget / worth) % BigInt(BASE)) };
  });
  return { constraints, counters: places.slice(1).map(() => prices.length) };
}
