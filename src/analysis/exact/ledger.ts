import { memoised } from "../../grid/system";
import { costOfRows } from "./assets";
import { Bill } from "./bill";
import { CircuitStore } from "./circuit-store";
import { CircuitFinder, FREE, HELD, OPEN, type Terms, type Witness } from "./circuits";
import type { Matrix } from "./rows";

const storeOf = memoised(({ count }: Matrix) => new CircuitStore(count));

/** What is known of each row's index, in units. Every proof draws on it and adds to it. */
export class Ledger {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** For the upper bounds that the search found itself. */
  readonly witnesses = new Map<number, Witness>();
  readonly finder: CircuitFinder;
  readonly store: CircuitStore;
  readonly cost: Float64Array;
  readonly bill: Bill;
  /** Protected rows that protect nothing: see `roundedRows`. */
  private readonly excused = new Set<number>();
  /** After an edit: no attack under a row's `floor` leaves all of these `rows` alone. */
  suspects?: { rows: number[]; floor: Float64Array };
  private onlyProtected?: Terms;
  /** A lowish cost: how far a proof tries to raise a lower bound at a time. */
  readonly step: number;

  constructor(readonly rows: Matrix) {
    [this.cost, this.lower] = [rows.cost.slice(), rows.cost.slice()];
    this.bill = new Bill(rows);
    this.upper = new Float64Array(rows.count).fill(Infinity);
    this.store = storeOf(rows);
    this.finder = new CircuitFinder(rows);
    const costs = Float64Array.from([...rows.own, ...(rows.shared?.cost ?? [])])
      .filter((cost) => cost > 0 && cost < Infinity)
      .sort();
    this.step = costs[costs.length >> 3] ?? 1;
  }

  /** A measure of the time spent. */
  get work() {
    return this.finder.work + this.store.work;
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

  /** Gives a row some attack at once, by holding only the protected rows. False if the deadline came first. */
  findAny(row: number) {
    if (this.upper[row] < Infinity) return true;
    const found = this.finder.find(row, (this.onlyProtected ??= this.allowing(() => true)));
    if (found && !Array.isArray(found)) this.offer(found);
    return found !== undefined;
  }

  raise(row: number, lower: number) {
    this.lower[row] = Math.min(Math.max(this.lower[row], lower), this.upper[row]);
  }
}
