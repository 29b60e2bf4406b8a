import { costOfRows } from "./assets";
import { Bill } from "./bill";
import { CircuitFinder, FREE, HELD, OPEN, type Terms, type Witness } from "./circuits";
import type { Rows } from "./rows";

/** What is known of each row's index, in units. Every proof draws on it and adds to it. */
export class Ledger {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** For the upper bounds that the search found itself. */
  readonly witnesses = new Map<number, Witness>();
  readonly finder: CircuitFinder;
  readonly cost: Float64Array;
  readonly bill: Bill;
  /** Protected rows that protect nothing: see `roundedRows`. */
  private readonly excused = new Set<number>();
  /** A lowish cost: how far a proof tries to raise a lower bound at a time. */
  readonly step: number;

  constructor(readonly rows: Rows) {
    [this.cost, this.lower] = [rows.cost.slice(), rows.cost.slice()];
    this.bill = new Bill(rows);
    this.upper = new Float64Array(rows.count).fill(Infinity);
    this.finder = new CircuitFinder(rows);
    const costs = Float64Array.from([...rows.own, ...(rows.shared?.cost ?? [])])
      .filter((cost) => cost > 0 && cost < Infinity)
      .sort();
    this.step = costs[costs.length >> 3] ?? 1;
  }

  isOpen = (row: number) => this.lower[row] < this.upper[row];

  costOf = ({ rows }: Witness) =>
    rows.some((row) => this.cost[row] === Infinity) ? Infinity : costOfRows(this.rows, rows);

  /** An attack bounds the index of every row that it changes. */
  offer(found: Witness) {
    const witness = this.admitted(found);
    const cost = this.costOf(witness);
    for (const row of witness.rows) {
      if (cost >= this.upper[row]) continue;
      this.upper[row] = cost;
      this.witnesses.set(row, witness);
    }
  }

  protect(row: number) {
    this.cost[row] = this.lower[row] = Infinity;
    this.bill.fix(row, HELD);
  }

  excuse(row: number) {
    this.excused.add(row);
    this.bill.fix(row, FREE);
  }

  /** What the finder found, with the excused rows set apart. */
  admitted(found: Witness): Witness {
    if (this.excused.size === 0) return found;
    return { ...found, rows: found.rows.filter((row) => !this.excused.has(row)), excused: [...this.excused] };
  }

  /** Terms under which an attack may change just the unprotected rows that `isFree` accepts. */
  allowing(isFree: (row: number) => boolean): Terms {
    const { cost, lower } = this;
    const { role } = this.bill;
    const roleOf = (_: number, row: number) => (cost[row] === Infinity ? role[row] : isFree(row) ? FREE : OPEN);
    return { role: role.map(roleOf), lower, limit: Infinity };
  }

  raise(row: number, lower: number) {
    this.lower[row] = Math.min(Math.max(this.lower[row], lower), this.upper[row]);
  }
}
