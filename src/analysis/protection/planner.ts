import type { Highs } from "highs";
import { ABSENT, presentMeters } from "../../grid/meters";
import type { System } from "../../grid/system";
import { attackCosts } from "../costs";
import { Auditor, type Standing } from "./auditor";
import { Market } from "./market";
import { metersOf, metersReading, priceOf, sitesOf } from "./purchases";
import { Runner, whole, type Steps } from "./steps";
import { meetThreshold, spendBudget, type Findings } from "./strategies";
import { exchangeOf, NO_ATTACK, tillOf, type Cost, type Level } from "./units";
import type { Wares } from "./wares";

export type Aim = ({ threshold: Cost } | { budget: Cost }) & {
  /** The meters whose index matters. All of them if left out. */
  goals?: number[];
  /** What to buy. Left out, it is what the attacker pays for. */
  with?: Wares;
};

/** What to buy. It is proven that with it every goal's index is at least `level`. */
export interface Plan {
  /** All that it leaves protected and were not: those of its sites, and new PMUs, too. */
  meters: number[];
  /** The new PMUs among them. */
  added: number[];
  sites: number[];
  cost: Cost;
  level: Cost;
  /** How many goals have exactly that index, once it is known to be the weakest. */
  atLevel?: number;
}

export interface Planning {
  wares: Wares;
  /** The best so far. For a budget there is always one. */
  plan?: Plan;
  /** Proven: for a threshold no plan is cheaper, and for a budget none is stronger or leaves fewer at its level. */
  optimal: boolean;
  /** For a threshold: no plan costs less. */
  leastCost?: Cost;
  /** For a threshold: an attack on a goal, under the threshold, that nothing on offer stops. */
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
  private readonly wares: Wares;

  constructor(
    highs: Highs,
    private readonly system: System,
    private readonly aim: Aim,
    withCurve = false,
  ) {
    this.goals = aim.goals ?? presentMeters(system.state);
    this.wares = aim.with ?? system.attacker;
    this.runner = new Runner(search(highs, system, { ...aim, goals: this.goals, with: this.wares }, withCurve));
  }

  get done() {
    return this.runner.done;
  }

  /** Works until about `until`, and drops even unfinished work at `deadline`. Both are as `performance.now()`. */
  advance(until: number, deadline = Infinity) {
    this.runner.advance(until, deadline);
  }

  get state(): Planning {
    const { system, aim, wares } = this;
    const { indexOf } = exchangeOf(system);
    const { costOf } = tillOf(system, wares);
    const { best, optimal = false, leastPrice = 0n, obstacle, higher, curve = [], summit } = this.runner.report ?? {};
    const planOf = ({ basket, level, count }: Standing): Plan => ({
      meters: metersOf(basket),
      added: metersOf(basket).filter((meter) => system.state[meter] === ABSENT),
      sites: sitesOf(basket),
      cost: costOf(priceOf(basket)),
      level: indexOf(level),
      atLevel: count,
    });
    if ("budget" in aim) {
      const { price = 0n, isRuledOut = false } = higher ?? {};
      return {
        wares,
        plan: planOf(best ?? this.nothingBought()),
        optimal,
        higher: { cost: price === "never" ? Infinity : costOf(price), isRuledOut },
        curve: curve.map(planOf),
        summit: summit && planOf(summit),
      };
    }

    const standing = best ?? (this.runner.wasInterrupted ? this.goalsBought() : undefined);
    return {
      wares,
      plan: standing && { ...planOf(standing), level: aim.threshold },
      optimal,
      leastCost: obstacle ? Infinity : costOf(leastPrice),
      obstacle: obstacle && {
        meters: metersReading(system, wares, obstacle.rows),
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
    const market = new Market(this.system, this.wares);
    const open = [...new Set(this.goals.flatMap(market.targetsOf))].filter((row) => market.rows.cost[row] < Infinity);
    const canHold = open.every((row) => market.stopping([row]).length > 0);
    return canHold ? { basket: market.holding(open), level: NO_ATTACK } : undefined;
  }
}

function* search(highs: Highs, system: System, aim: Required<Aim>, withCurve: boolean): Steps<void, Findings> {
  const market = yield* whole(() => new Market(system, aim.with));
  const auditor = yield* whole(() => new Auditor(market, aim.goals));
  if ("threshold" in aim) yield* meetThreshold(highs, auditor, exchangeOf(system).levelOf(aim.threshold));
  else yield* spendBudget(highs, auditor, tillOf(system, aim.with).budgetOf(aim.budget), withCurve);
}
