import { CircuitFinder, type Witness } from "./circuits";
import type { Rows } from "./rows";

/** What is known of each row's index, in units. Every proof draws on it and adds to it. */
export class Ledger {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** For the upper bounds that the search found itself. */
  readonly witnesses = new Map<number, Witness>();
  readonly finder: CircuitFinder;
  readonly cost: Float64Array;
  /** A proof's working copy of the costs. It puts them back after each branch. */
  readonly price: Float64Array;
  /** A lowish cost: how far a proof tries to raise a lower bound at a time. */
  readonly step: number;

  constructor(readonly rows: Rows) {
    [this.cost, this.price, this.lower] = [rows.cost.slice(), rows.cost.slice(), rows.cost.slice()];
    this.upper = new Float64Array(rows.count).fill(Infinity);
    this.finder = new CircuitFinder(rows);
    const costs = rows.cost.filter((cost) => cost > 0 && cost < Infinity).sort();
    this.step = costs[costs.length >> 3] ?? 1;
  }

  isOpen = (row: number) => this.lower[row] < this.upper[row];

  costOf = ({ rows }: Witness) => rows.reduce((total, row) => total + this.cost[row], 0);

  /** An attack bounds the index of every row that it changes. */
  offer(witness: Witness) {
    const cost = this.costOf(witness);
    for (const row of witness.rows) {
      if (cost >= this.upper[row]) continue;
      this.upper[row] = cost;
      this.witnesses.set(row, witness);
    }
  }

  protect(row: number) {
    this.cost[row] = this.price[row] = this.lower[row] = Infinity;
  }

  raise(row: number, lower: number) {
    this.lower[row] = Math.min(Math.max(this.lower[row], lower), this.upper[row]);
  }
}
