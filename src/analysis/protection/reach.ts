import type { Highs } from "highs";
import { allRows } from "../exact/rows";
import type { Auditor, Steps, Threat } from "./auditor";
import { cheapestMeeting, completed, demandsOf } from "./hitting-set";

const FIRST_WORK = 1e6;
const FIRST_PROGRAM_MS = 1500;

/**
 * The cheapest plan that raises every goal to a level: it must hit every cheaper attack. Each round solves the hitting
 * set over the attacks known so far, which bounds the price from below, and completes it greedily into a usable plan.
 */
export class Reach {
  /** The best so far. It has passed the exact search. */
  plan?: number[];
  price = Infinity;
  bound = 0;
  /** An attack that no plan can stop. */
  obstacle?: Threat;
  private work = FIRST_WORK;
  private programMs = FIRST_PROGRAM_MS;

  constructor(
    private readonly auditor: Auditor,
    readonly level: number,
  ) {}

  get proven() {
    return this.bound >= this.price;
  }

  /** Goes on until the plan is proven, or until `isEnough`. */
  *run(highs: Highs, isEnough = () => false): Steps {
    const { auditor, level } = this;
    if (!this.plan) yield* this.start();
    if ((!this.proven || this.price === 0) && !isEnough()) yield* this.complete([]);
    while (!this.proven && !isEnough()) {
      yield;
      const deadline = Math.min(performance.now() + this.programMs, auditor.deadline);
      const { plan, bound, proven } = cheapestMeeting(highs, demandsOf(auditor, level), auditor.price, deadline);
      if (!proven) this.programMs *= 2;
      this.bound = Math.min(Math.max(this.bound, bound), this.price);
      if (!this.proven && !isEnough()) yield* this.complete(plan);
    }
  }

  /** Protecting a basis stops every attack that can be stopped. */
  private *start(): Steps {
    const { auditor, level } = this;
    const all = auditor.basis(allRows(auditor.rows));
    const own = auditor.basis([...auditor.goals.keys()]);
    if (own.fixesAll) this.offer(own.plan);
    if (!all.fixesAll) [this.obstacle] = (yield* auditor.audit(all.plan, level)).weak.values();
    if (this.obstacle) this.bound = Infinity;
    else this.offer(all.plan);
    // When the goals' own basis fixes every row, nothing less than a basis can stop every attack.
    if (level === Infinity && own.fixesAll && own.plan.length === all.plan.length) this.bound = this.price;
    yield;
  }

  private *complete(first: number[]): Steps {
    const { auditor, level } = this;
    let plan = first;
    for (let suspects: number[] | undefined; auditor.priceOf(plan) <= this.price;) {
      const { weak, undecided } = yield* auditor.audit(plan, level, this.work, suspects);
      suspects = [...weak.keys(), ...undecided];
      if (suspects.length === 0) return this.offer(plan);
      if (weak.size > 0) plan = completed(plan, demandsOf(auditor, level), auditor.price);
      else {
        // What is too hard to prove for now is simply protected. The next round tries harder.
        this.work *= 3;
        plan = plan.concat(undecided.filter((row) => auditor.price[row] < Infinity));
      }
    }
  }

  private offer(plan: number[]) {
    const price = this.auditor.priceOf(plan);
    if (price < this.price || (price === this.price && plan.length < this.plan!.length))
      [this.plan, this.price] = [plan, price];
  }
}
