import type { Highs } from "highs";
import { presentMeters } from "../../grid/meters";
import type { System } from "../../grid/system";
import { members } from "../../grid/topology";
import { Auditor, type Steps } from "./auditor";
import { Reach } from "./reach";
import { spendRemainder, type Standing } from "./remainder";

export type Aim = ({ threshold: number } | { budget: number }) & {
  /** The meters whose index matters. All of them if left out. */
  goals?: number[];
};

/** Meters to protect. The exact search has shown that with them every goal's index is at least `level`. */
export interface Plan {
  meters: number[];
  cost: number;
  level: number;
  /** How many goals have exactly that index, where it is the weakest. */
  atLevel?: number;
}

export interface Planning {
  /** The best so far. */
  plan?: Plan;
  /** Proven: for a threshold no plan is cheaper, and for a budget none is stronger or leaves fewer at its level. */
  optimal: boolean;
  /** For a threshold, no plan costs less. For a budget, no plan with a higher level does. */
  lowerBound: number;
  /** An attack on a goal, under the threshold, on meters that cannot be protected. */
  obstacle?: { meters: number[]; cost: number };
  /** For a budget: the cheapest plan for each level, from the lowest up, as far as it is proven. */
  curve: Plan[];
  /** While the curve falls short of it: the cheapest plan that leaves no attack at all. */
  summit?: Plan;
}

/** The high levels are hard to prove even on a small grid, and the curve is only an aid. */
const CURVE_MS = 20_000;

/** Finds a plan a little at a time. It works in units, and reports in the user's costs. */
export class Planner {
  done = false;
  private readonly auditor: Auditor;
  private readonly steps: Steps;
  private reach?: Reach;
  private best?: Standing;
  private optimal = false;
  private readonly curve: Standing[] = [];
  private readonly reaches = new Map<number, Reach>();

  constructor(
    private readonly highs: Highs,
    system: System,
    private readonly aim: Aim,
    withCurve = false,
  ) {
    const { scale } = (this.auditor = new Auditor(system, aim.goals ?? presentMeters(system.state)));
    const inUnits = (value: number, scale: number) => Number((value * scale).toPrecision(15));
    this.steps =
      "threshold" in aim
        ? (this.reach = this.reachOf(Math.ceil(inUnits(aim.threshold, scale.attack)))).run(highs)
        : this.spend(Math.min(Math.floor(inUnits(aim.budget, scale.price)), 1e15), withCurve);
  }

  /** Works until about `until`, and drops even unfinished work at `deadline`. Both are as `performance.now()`. */
  advance(until: number, deadline = Infinity) {
    this.auditor.deadline = deadline;
    do this.done = this.steps.next().done!;
    while (!this.done && performance.now() < until);
  }

  get state(): Planning {
    const { auditor, aim, reach, best } = this;
    const { scale, rows, metersOf, priceOf } = auditor;
    const planOf = ({ plan, level, count }: { plan: number[]; level: number; count?: number }): Plan => ({
      meters: metersOf(plan),
      cost: priceOf(plan) / scale.price,
      level: level / scale.attack,
      atLevel: count,
    });
    const lowerBound = (reach?.bound ?? (best?.level === Infinity ? Infinity : 0)) / scale.price;
    if ("budget" in aim) {
      const top = this.reaches.get(Infinity);
      const summit =
        top?.plan && top.proven && this.curve.at(-1)?.level !== Infinity
          ? planOf({ plan: top.plan, level: Infinity })
          : undefined;
      return { plan: best && planOf(best), optimal: this.optimal, lowerBound, curve: this.curve.map(planOf), summit };
    }

    const { plan, level, obstacle, proven } = reach!;
    return {
      plan: plan && { ...planOf({ plan, level }), level: aim.threshold },
      optimal: plan !== undefined && proven,
      lowerBound,
      obstacle: obstacle && {
        meters: obstacle.rows.flatMap((row) => [...members(rows.metersOf, row)]),
        cost: obstacle.cost / scale.attack,
      },
      curve: [],
    };
  }

  private reachOf(level: number) {
    return this.reaches.get(level) ?? this.reaches.set(level, new Reach(this.auditor, level)).get(level)!;
  }

  private *standingOf(plan: number[], atLeast: number): Steps<Standing> {
    return { plan, ...(yield* this.auditor.weakest(plan, atLeast)) };
  }

  /** Climbs level by level while the budget lasts. Only the level that it cannot reach needs a proof. */
  private *spend(budget: number, withCurve: boolean): Steps {
    const { highs, auditor } = this;
    const bare = yield* this.standingOf([], 0);
    this.best = { ...bare };
    const top = this.reachOf(Infinity);
    yield* top.run(highs, () => true);
    if (top.price <= budget) this.best = { plan: top.plan!, level: Infinity, count: 0 };

    while (this.best.level < Infinity) {
      const next: Reach = (this.reach = this.reachOf(this.best.level + 1));
      yield* next.run(highs, () => next.price <= budget || next.bound > budget);
      if (next.price > budget) break;
      this.best = yield* this.standingOf(next.plan!, next.level);
      this.reach = undefined;
    }
    if (this.best.level < Infinity) yield* spendRemainder(highs, auditor, this.best, budget);
    this.optimal = true;
    if (withCurve) yield* this.trace(bare);
  }

  private *trace(bare: Standing): Steps {
    const { curve, auditor } = this;
    const deadline = performance.now() + CURVE_MS;
    curve.push(bare);
    while (curve.at(-1)!.level < Infinity) {
      const next = this.reachOf(curve.at(-1)!.level + 1);
      yield* next.run(this.highs, () => performance.now() > deadline);
      if (!next.plan || !next.proven) return;
      const standing = yield* this.standingOf(next.plan, next.level);
      if (auditor.priceOf(curve.at(-1)!.plan) === next.price) curve.pop();
      curve.push(standing);
    }
  }
}
