import type { Highs } from "highs";
import { presentMeters, PROTECTED } from "../../grid/meters";
import type { System } from "../../grid/system";
import { members } from "../../grid/topology";
import { attackCosts } from "../costs";
import { rowsOf } from "../exact/rows";
import { Auditor, type Standing } from "./auditor";
import { Market, metersOf, priceOf } from "./market";
import { Runner, whole, type Steps } from "./steps";
import { meetThreshold, spendBudget, type Findings } from "./strategies";
import { exchangeOf, NO_ATTACK, type Cost, type Level } from "./units";

export type Aim = ({ threshold: Cost } | { budget: Cost }) & {
  /** The meters whose index matters. All of them if left out. */
  goals?: number[];
};

/** Meters to protect. It is proven that with them every goal's index is at least `level`. */
export interface Plan {
  meters: number[];
  cost: Cost;
  level: Cost;
  /** How many goals have exactly that index, once it is known to be the weakest. */
  atLevel?: number;
}

export interface Planning {
  /** The best so far. For a budget there is always one. */
  plan?: Plan;
  /** Proven: for a threshold no plan is cheaper, and for a budget none is stronger or leaves fewer at its level. */
  optimal: boolean;
  /** For a threshold: no plan costs less. */
  leastCost?: Cost;
  /** For a threshold: an attack on a goal, under the threshold, on meters that cannot be protected. */
  obstacle?: { meters: number[]; cost: Cost };
  /** For a budget: what a higher level costs at least, and whether that is proven to be more than the budget. */
  higher?: { cost: Cost; isRuledOut: boolean };
  /** For a budget: the cheapest plan for each level, from the lowest up, as far as it is proven. */
  curve: Plan[];
  /** While the curve falls short of it: the cheapest plan that leaves no attack at all. */
  summit?: Plan;
}

/** Finds a plan a little at a time. It can be stopped at any moment, and taken up again. */
export class Planner {
  private readonly runner: Runner<Findings>;
  private readonly goals: number[];

  constructor(
    highs: Highs,
    private readonly system: System,
    private readonly aim: Aim,
    withCurve = false,
  ) {
    this.goals = aim.goals ?? presentMeters(system.state);
    this.runner = new Runner(search(highs, system, aim, this.goals, withCurve));
  }

  get done() {
    return this.runner.done;
  }

  /** Works until about `until`, and drops even unfinished work at `deadline`. Both are as `performance.now()`. */
  advance(until: number, deadline = Infinity) {
    this.runner.advance(until, deadline);
  }

  get state(): Planning {
    const { system, aim } = this;
    const { costOf, indexOf } = exchangeOf(system);
    const { best, optimal = false, leastPrice = 0n, obstacle, higher, curve = [], summit } = this.runner.report ?? {};
    const planOf = ({ basket, level, count }: Standing): Plan => ({
      meters: metersOf(basket),
      cost: costOf(priceOf(basket)),
      level: indexOf(level),
      atLevel: count,
    });
    if ("budget" in aim) {
      const { price = 0n, isRuledOut = false } = higher ?? {};
      return {
        plan: planOf(best ?? this.nothingBought()),
        optimal,
        higher: { cost: price === "never" ? Infinity : costOf(price), isRuledOut },
        curve: curve.map(planOf),
        summit: summit && planOf(summit),
      };
    }

    const standing = best ?? (this.runner.wasInterrupted ? this.goalsBought() : undefined);
    return {
      plan: standing && { ...planOf(standing), level: aim.threshold },
      optimal,
      leastCost: obstacle ? Infinity : costOf(leastPrice),
      obstacle: obstacle && {
        meters: obstacle.rows.flatMap((row) => [...members(rowsOf(system).metersOf, row)]),
        cost: indexOf(obstacle.cost),
      },
      curve: [],
    };
  }

  /** Needs no search: an attack on a meter pays for that meter. */
  private nothingBought(): Standing {
    const { units } = attackCosts(this.system);
    const level = this.goals.reduce((least, meter) => Math.min(least, units[meter]), Infinity) as Level;
    return { basket: [], level };
  }

  /** A last resort, where time ran out before even a basis was found: to protect every goal itself. */
  private goalsBought(): Standing | undefined {
    const { system } = this;
    const open = [...new Set(this.goals)].filter((meter) => system.state[meter] !== PROTECTED);
    if (open.some((meter) => system.protectionCost[meter] === Infinity)) return undefined;
    const market = new Market(system);
    return { basket: market.stopping([...new Set(open.map((meter) => market.rows.rowOf[meter]))]), level: NO_ATTACK };
  }
}

function* search(highs: Highs, system: System, aim: Aim, goals: number[], withCurve: boolean): Steps<void, Findings> {
  const market = yield* whole(() => new Market(system));
  const auditor = yield* whole(() => new Auditor(market, goals));
  const exchange = exchangeOf(system);
  if ("threshold" in aim) yield* meetThreshold(highs, auditor, exchange.levelOf(aim.threshold));
  else yield* spendBudget(highs, auditor, exchange.budgetOf(aim.budget), withCurve);
}
