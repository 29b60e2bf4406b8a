import { PROTECTED, withMeters } from "../../grid/meters";
import type { System } from "../../grid/system";
import { members } from "../../grid/topology";
import { attackCosts, inUnits } from "../costs";
import { cutBounds } from "../cut/cut-bounds";
import { Ledger } from "../exact/ledger";
import { Proof, SLICE } from "../exact/proof";
import { soundBasis } from "../exact/rounding";
import { allRows, readingResidue, rowsOf, type Rows } from "../exact/rows";
import { eliminationOf, settleByRank } from "../exact/structure";

/** Work that yields often, so that its caller can report progress and stop. */
export type Steps<Result = void> = Generator<void, Result>;

/** An attack as rows of H, with its cost in units. */
export interface Threat {
  rows: number[];
  cost: number;
}

export interface Audit {
  /** For each goal row that is still too weak, its cheapest attack. */
  weak: Map<number, Threat>;
  /** Goal rows that the search could not settle with the work allowed. */
  undecided: number[];
}

/** Checks plans by the exact search, and remembers every attack that it finds. A plan is a list of rows to protect. */
export class Auditor {
  readonly rows: Rows;
  /** By row: the cheapest of its meters to protect, and what that costs in units. One is enough to hold the row. */
  readonly guard: number[];
  readonly price: Float64Array;
  /** The rows whose index matters, each with the number of its meters that do. */
  readonly goals = new Map<number, number>();
  readonly threats: Threat[] = [];
  /** Groups of rows of which any two are an attack. */
  readonly series: number[][];
  /** Units in a cost of 1, for attacks and for protection. */
  readonly scale: { attack: number; price: number };
  /** On the clock of `performance.now()`. Single steps end by then. */
  deadline = Infinity;
  private readonly known = new Map<string, Threat>();
  /** By row: a lower bound without any plan, which no plan can make worse. */
  private readonly floor: Float64Array;

  constructor(
    readonly system: System,
    goalMeters: number[],
  ) {
    const rows = (this.rows = rowsOf(system));
    const { units, scale } = inUnits(system.protectionCost);
    this.scale = { attack: attackCosts(system).scale, price: scale };
    this.guard = allRows(rows).map((row) =>
      members(rows.metersOf, row).reduce((a, b) => (units[b] < units[a] ? b : a)),
    );
    this.price = Float64Array.from(this.guard, (meter, row) => (rows.cost[row] === Infinity ? Infinity : units[meter]));
    const ledger = new Ledger(rows);
    this.series = settleByRank(ledger, eliminationOf(rows));
    this.floor = ledger.lower;
    for (const meter of goalMeters) {
      const row = rows.rowOf[meter];
      if (ledger.lower[row] < Infinity) this.goals.set(row, (this.goals.get(row) ?? 0) + 1);
    }
  }

  priceOf = (plan: number[]) => plan.reduce((total, row) => total + this.price[row], 0);

  metersOf = (plan: number[]) => plan.map((row) => this.guard[row]).sort((a, b) => a - b);

  /** The cheapest of the candidate rows that fix all of them, and whether those fix every goal. Greed is optimal here. */
  basis(candidates: number[]) {
    const { rows, price } = this;
    const guarded = allRows(rows).filter((row) => rows.cost[row] === Infinity);
    const open = candidates.filter((row) => price[row] < Infinity);
    const tiers = new Map(
      Array.from(Float64Array.from(new Set(open.map((row) => price[row]))).sort(), (one, at) => [one, at + 1]),
    );
    const elimination = soundBasis(rows, guarded.concat(open), (row) => tiers.get(price[row]) ?? 0);
    const unseen = elimination.randomNullVector();
    return {
      plan: elimination.pivots.map(({ row }) => row).filter((row) => price[row] < Infinity),
      fixesAll: [...this.goals.keys()].every((row) => readingResidue(rows, row, unseen) === 0),
    };
  }

  /** Which of the `suspects` a plan leaves with an index under `level`. Each may take `mostWork`. */
  *audit(plan: number[], level: number, mostWork = Infinity, suspects = [...this.goals.keys()]): Steps<Audit> {
    const ledger = this.ledgerWith(plan);
    const audit: Audit = { weak: new Map(), undecided: [] };
    // Any attack at all is too cheap for an infinite level, and holding only the protected rows finds one at once.
    const onlyProtected = ledger.allowing(() => true);
    for (const row of suspects.toSorted((a, b) => ledger.lower[a] - ledger.lower[b])) {
      if (ledger.lower[row] >= level) continue;
      const proof = new Proof(ledger, row, level);
      if (level === Infinity) {
        const found = ledger.upper[row] === Infinity && ledger.finder.find(row, onlyProtected);
        if (found && !Array.isArray(found)) ledger.offer(found);
        yield;
      } else {
        for (let work = 0; !proof.done && work < mostWork; work += SLICE) {
          proof.advance(SLICE, SLICE + work);
          yield;
        }
      }
      if (ledger.upper[row] < level) audit.weak.set(row, this.remember(ledger.witnesses.get(row)!.rows));
      else if (ledger.lower[row] < level) audit.undecided.push(row);
    }
    if (plan.length === 0) this.floor.set(ledger.lower);
    return audit;
  }

  /** The least index among the goals under a plan that is known to reach `atLeast`, and how many meters have it. */
  *weakest(plan: number[], atLeast: number): Steps<{ level: number; count: number }> {
    if (this.basis(plan).fixesAll) return { level: Infinity, count: 0 };
    const cheapest = this.rows.cost.reduce((least, cost) => (cost > 0 ? Math.min(least, cost) : least), 1e15);
    for (let step = 1; ; step += Math.max(cheapest, Math.floor(step / 4))) {
      const { weak } = yield* this.audit(plan, atLeast + step);
      const level = [...weak.values()].reduce((least, { cost }) => Math.min(least, cost), Infinity);
      if (level < Infinity)
        return { level, count: this.count([...weak.keys()].filter((row) => weak.get(row)!.cost === level)) };
    }
  }

  /** How many goal meters some rows have. */
  count = (rows: number[]) => rows.reduce((total, row) => total + this.goals.get(row)!, 0);

  private ledgerWith(plan: number[]) {
    const { system, rows, floor } = this;
    const ledger = new Ledger(rows);
    for (const row of plan) ledger.protect(row);
    ledger.finder.deadline = this.deadline;
    const { lower } = cutBounds(withMeters(system, this.metersOf(plan), { state: PROTECTED }));
    floor.forEach((least, row) =>
      ledger.raise(row, Math.max(least, Math.round(lower[this.guard[row]] * this.scale.attack))),
    );
    settleByRank(ledger);
    return ledger;
  }

  private remember(rows: number[]) {
    const key = Int32Array.from(rows).sort().join();
    if (!this.known.has(key)) {
      this.threats.push({ rows, cost: rows.reduce((total, row) => total + this.rows.cost[row], 0) });
      this.known.set(key, this.threats.at(-1)!);
    }
    return this.known.get(key)!;
  }
}
