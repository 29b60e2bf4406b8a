import { Heap } from "../heap";
import type { Basket, Purchase } from "./purchases";

/** A plan must make at least `least` of these purchases. */
export interface Demand {
  among: Purchase[];
  least: number;
  /** Protected rows, of which one will do instead. Each stands in for one demand only. */
  equations?: number[];
}

const shortfall = ({ among, least }: Demand, chosen: Set<Purchase>) =>
  least - among.filter((purchase) => chosen.has(purchase)).length;

/**
 * By equation: the demand that it stands in for. This is a maximum matching, which serves first what a basket leaves
 * unmet, and of that what is hardest to buy.
 */
export function standIns(chosen: Set<Purchase>, demands: Demand[]) {
  const holder = new Map<number, Demand>();
  const taken = new Map<Demand, number>();
  // An equation that a failed search has reached is of no use to any later one, so it stays in here.
  const reachedFrom = new Map<number, Demand>();
  const serve = (first: Demand) => {
    const [queue, reached]: [Demand[], number[]] = [[first], []];
    for (const demand of queue) {
      for (const equation of demand.equations!) {
        if (reachedFrom.has(equation)) continue;
        reachedFrom.set(equation, demand);
        reached.push(equation);
        if (holder.has(equation)) queue.push(holder.get(equation)!);
        else return { free: equation, reached };
      }
    }
  };
  const waiting = demands.filter(({ equations }) => equations?.length).sort((a, b) => a.among.length - b.among.length);
  const isUnmet = (demand: Demand) => shortfall(demand, chosen) > 0;
  for (const demand of [...waiting.filter(isUnmet), ...waiting.filter((one) => !isUnmet(one))]) {
    const path = serve(demand);
    for (let equation = path?.free; equation !== undefined;) {
      const taker = reachedFrom.get(equation)!;
      const givenUp = taken.get(taker);
      holder.set(equation, taker);
      taken.set(taker, equation);
      equation = givenUp;
    }
    for (const equation of path?.reached ?? []) reachedFrom.delete(equation);
  }
  return holder;
}

/** The demands that are left to purchases. */
function toBuy(chosen: Set<Purchase>, demands: Demand[]) {
  const served = new Set(standIns(chosen, demands).values());
  return demands.filter((demand) => !served.has(demand));
}

/** How many purchases each demand still lacks, and the demands to which each purchase counts. */
function tally(chosen: Set<Purchase>, demands: Demand[]) {
  const short = demands.map((demand) => shortfall(demand, chosen));
  const demandsAt = new Map<Purchase, number[]>();
  demands.forEach(({ among }, at) => {
    for (const purchase of among) if (!demandsAt.get(purchase)?.push(at)) demandsAt.set(purchase, [at]);
  });
  return { short, demandsAt };
}

/** Adds to a basket until it meets the demands, each time what meets most for its price. */
export function completed(basket: Basket, demands: Demand[]): Basket {
  const chosen = new Set(basket);
  const unmet = toBuy(chosen, demands).filter((demand) => shortfall(demand, chosen) > 0);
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
  const { short, demandsAt } = tally(chosen, toBuy(chosen, demands));
  for (const purchase of basket.toSorted((a, b) => Number(b.price - a.price))) {
    const served = demandsAt.get(purchase) ?? [];
    if (served.some((at) => short[at] >= 0)) continue;
    chosen.delete(purchase);
    for (const at of served) short[at]++;
  }
  return [...chosen];
}
