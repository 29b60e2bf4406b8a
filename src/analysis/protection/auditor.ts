import { presentMeters } from "../../grid/meters";
import { cutBounds } from "../cut/cut-bounds";
import { Ledger } from "../exact/ledger";
import { Proof, SLICE } from "../exact/proof";
import { eliminationOf, settleByRank } from "../exact/structure";
import { coverageOf } from "./coverage";
import type { Demand } from "./demands";
import type { Market } from "./market";
import type { Basket } from "./purchases";
import { timed, whole, type Steps } from "./steps";
import { above, exchangeOf, NO_ATTACK, type Level } from "./units";

/** An attack as rows of H. */
export interface Threat {
  rows: number[];
  cost: Level;
}

export interface Audit {
  /** For each goal row that is still too weak, its cheapest attack. */
  weak: Map<number, Threat>;
  /** Goal rows that the search could not settle with the work allowed. */
  undecided: number[];
}

/** Every goal reaches `level` with this basket. Where that is the weakest index, `count` goal meters have it. */
export interface Standing {
  basket: Basket;
  level: Level;
  count?: number;
}

/** Meters whose index matters, and is the least among the same rows. Only a PMU has several. */
export interface Goal {
  count: number;
}

/** Checks baskets by the exact search. It keeps only facts that hold whatever is bought: attacks, and lower bounds. */
export class Auditor {
  /** The rows that can be attacked and whose index matters, each with the goals that it matters to. */
  readonly goals = new Map<number, Goal[]>();
  /** Groups of rows of which any two are an attack, and no purchase holds two. */
  readonly series: number[][];
  /** What is known from the start of a plan that leaves no attack at all. */
  readonly coverage: Demand[];
  private readonly known = new Map<string, Threat>();
  /** By row: a lower bound with nothing bought, which no purchase can make worse. */
  private readonly floor: Float64Array;

  constructor(
    readonly market: Market,
    goalMeters: number[],
  ) {
    const { rows } = market;
    const ledger = new Ledger(rows);
    this.series = settleByRank(ledger, eliminationOf(rows)).filter(market.areApart);
    this.floor = ledger.lower;
    const alike = new Map<string, Goal>();
    for (const meter of goalMeters) {
      const open = [...new Set(market.targetsOf(meter))].filter((row) => ledger.lower[row] < Infinity);
      const goal = alike.get(open.join()) ?? { count: 0 };
      alike.set(open.join(), goal);
      if (goal.count++ === 0) for (const row of open) if (!this.goals.get(row)?.push(goal)) this.goals.set(row, [goal]);
    }
    this.coverage = coverageOf(market, [...this.goals.keys()]);
  }

  /** Every attack found so far. */
  get threats() {
    return [...this.known.values()];
  }

  /** How many goal meters some rows have. */
  count = (rows: number[]) =>
    [...new Set(rows.flatMap((row) => this.goals.get(row)!))].reduce((total, { count }) => total + count, 0);

  /** Which of the `suspects` a basket leaves with an index under `level`. Each may take `mostWork`. */
  *audit(basket: Basket, level: Level, mostWork = Infinity, suspects = [...this.goals.keys()]): Steps<Audit> {
    const ledger = yield* whole(() => this.ledgerWith(basket, level));
    const audit = yield* this.search(ledger, level, mostWork, suspects);
    if (basket.length === 0) this.floor.set(ledger.lower);
    return audit;
  }

  /** The weakest index under a basket, and how many goals have it. On the way it reports the level proven so far. */
  *weakest({ basket, level: known }: Standing): Steps<Required<Standing>, Standing> {
    const goals = [...this.goals.keys()];
    const ledger = yield* whole(() => this.ledgerWith(basket));
    const least = (bounds: Float64Array) => goals.reduce((min, row) => Math.min(min, bounds[row]), Infinity) as Level;
    for (let step = 0; ; step += Math.max(ledger.step, Math.floor(step / 4))) {
      const proven = Math.max(known, least(ledger.lower)) as Level;
      if (proven === NO_ATTACK) return { basket, level: NO_ATTACK, count: 0 };
      yield { report: { basket, level: proven } };
      const ceiling = above(Math.min(proven + step, least(ledger.upper)) as Level);
      const { weak } = yield* this.search(ledger, ceiling, Infinity, goals);
      const level = least(ledger.upper);
      if (above(level) > ceiling) continue;
      if (basket.length === 0) this.floor.set(ledger.lower);
      const atLevel = [...weak.keys()].filter((row) => ledger.upper[row] < above(level));
      return { basket, level, count: this.count(atLevel) };
    }
  }

  private *search(ledger: Ledger, level: Level, mostWork: number, suspects: number[]): Steps<Audit> {
    const { lower, upper, finder } = ledger;
    const audit: Audit = { weak: new Map(), undecided: [] };
    // Any attack at all is too cheap for an infinite level, and holding only the protected rows finds one at once.
    const onlyProtected = ledger.allowing(() => true);
    for (const row of suspects.toSorted((a, b) => lower[a] - lower[b])) {
      if (lower[row] >= level) continue;
      if (level < NO_ATTACK) {
        const proof = new Proof(ledger, row, level);
        for (let work = 0; !proof.done && work < mostWork; work += SLICE) {
          yield* timed((deadline) => {
            finder.deadline = deadline;
            proof.advance(SLICE, SLICE + work);
            return proof;
          });
        }
      } else if (upper[row] === Infinity) {
        const found = yield* timed((deadline) => {
          finder.deadline = deadline;
          return finder.find(row, onlyProtected);
        });
        if (!Array.isArray(found)) ledger.offer(found);
      }
      if (upper[row] < level) audit.weak.set(row, this.remember(ledger.witnesses.get(row)!.rows, upper[row] as Level));
      else if (lower[row] < level) audit.undecided.push(row);
    }
    return audit;
  }

  private ledgerWith(basket: Basket, level?: Level) {
    const { market, floor } = this;
    const exchange = exchangeOf(market.system);
    const ledger = new Ledger(market.rows);
    for (const row of market.rowsHeldBy(basket)) ledger.protect(row);
    floor.forEach((least, row) => ledger.raise(row, least));
    // Whether there is any attack at all is a matter of rank alone.
    if (level !== NO_ATTACK) {
      const { lower } = cutBounds(market.systemWith(basket));
      for (const meter of presentMeters(market.system.state))
        for (const row of market.targetsOf(meter)) ledger.raise(row, exchange.levelUnder(lower[meter]));
    }
    settleByRank(ledger);
    return ledger;
  }

  private remember(rows: number[], cost: Level) {
    const key = Int32Array.from(rows).sort().join();
    // A vast sum may come out a digit lower in another order. The threat must count wherever it was found too cheap.
    if (cost < (this.known.get(key)?.cost ?? Infinity)) this.known.set(key, { rows, cost });
    return this.known.get(key)!;
  }
}
