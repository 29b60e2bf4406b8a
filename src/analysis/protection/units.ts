import { memoised, type System } from "../../grid/system";
import { attackCosts } from "../costs";
import { fractionOf, fractionsOf, lcm, literalOf, quotient, type Fraction } from "../fraction";
import type { Wares } from "./wares";

/** An amount as users write it: of an attack or an index, or of protection or a budget. */
export type Cost = number;
/** What an attack costs, in the whole units of `attackCosts`. */
export type Level = number & { readonly unit: "attack" };
/** What protection costs, in whole units that are small enough for every price. Sums are always exact. */
export type Price = bigint;

export const NO_ATTACK = Infinity as Level;

/** Past this many units, a sum's last digit depends on the order of its terms. */
const MOST_EXACT = 2 ** 52;
const LAST_DIGIT = 2 ** -49;

/** An attack is at a level when it costs `startOf` it or more, and less than the level `above`. */
export const startOf = (level: Level) => (level < MOST_EXACT ? level : level * (1 - LAST_DIGIT)) as Level;
export const above = (level: Level) => (level < MOST_EXACT ? level + 1 : level * (1 + LAST_DIGIT)) as Level;

/** A budget or threshold that was summed from amounts of 15 digits may be out by one part in this many. */
const SUM_PRECISION = 10n ** 14n;
/** The unit of an infinite budget is of no matter. No plan comes near this. */
const AMPLE: Cost = Number.MAX_VALUE;

/** Short decimals add up exactly, so a sum of them is taken at its word. */
const areShort = (fractions: Map<number, Fraction>) => [...fractions.values()].every(({ kind }) => kind === "short");

const tillFor = memoised((prices: Float64Array) => {
  const fractions = fractionsOf(prices);
  const scale = [...fractions.values()].reduce((all, { bottom }) => lcm(all, bottom), 1n);
  const isPlain = areShort(fractions);
  return {
    /** Of a meter or site that can be protected. */
    priceOf(item: number): Price {
      const { top, bottom } = fractions.get(prices[item])!;
      return top * (scale / bottom);
    },
    budgetOf(budget: Cost): Price {
      const { top, bottom } = (isPlain ? literalOf : fractionOf)(Math.min(budget, AMPLE));
      return (top * scale + (isPlain ? 0n : (top * scale) / SUM_PRECISION)) / bottom;
    },
    costOf: (price: Price): Cost => quotient(price, scale),
  };
});

/** The one door between users' costs of protection and the planner's prices. */
export const tillOf = (system: System, wares: Wares) =>
  tillFor((wares === "sites" ? system.sites : system).protectionCost);

/** The one door between users' indices and the planner's levels. */
export const exchangeOf = memoised((system: System) => {
  const attack = attackCosts(system);
  const isPlain = areShort(fractionsOf((system.attacker === "sites" ? system.sites : system).cost));

  return {
    /** The least level that meets a threshold. */
    levelOf(threshold: Cost): Level {
      if (threshold === Infinity) return NO_ATTACK;
      const { top, bottom } = (isPlain ? literalOf : fractionOf)(threshold);
      const slack = isPlain ? 0n : 1n;
      const [least, parts] = [top * BigInt(attack.scale) * (SUM_PRECISION - slack), bottom * SUM_PRECISION];
      const units = Number((least + parts - 1n) / parts);
      // An attack that costs just the threshold has lost up to a unit on each meter whose cost was rounded.
      const { rounded } = attack;
      const lost = rounded?.least ? Math.min(rounded.count, Math.floor(units / rounded.least)) : 0;
      return Math.min(units - lost, Number.MAX_VALUE) as Level;
    },
    /** The level of an index that is a proven lower bound. Scaling it back must not round it up. */
    levelUnder(index: Cost): Level {
      const units = Math.round(index * attack.scale);
      return (units < MOST_EXACT / 2 || attack.scale === 1 ? units : Math.floor(units * (1 - LAST_DIGIT / 4))) as Level;
    },
    indexOf: (level: Level): Cost => level / attack.scale,
  };
});
