import { presentMeters } from "../../grid/meters";
import type { System } from "../../grid/system";
import type { Bounds } from "../bounds";
import { attackCosts } from "../costs";
import type { Solver } from "../solver";
import { Ledger } from "./ledger";
import { Proof, SLICE } from "./proof";
import { rowsOf, targetRows } from "./rows";
import { eliminationOf, settleByRank } from "./structure";

/** A ledger that starts from the cuts' bounds. A row's proof can end once it has matched the cuts of all its meters. */
function ledgerOf(system: System, cuts: Bounds) {
  const { scale } = attackCosts(system);
  const ledger = new Ledger(rowsOf(system));
  const wanted = new Map<number, number>();
  for (const meter of presentMeters(system.state)) {
    for (const row of targetRows(system, meter)) {
      wanted.set(row, Math.max(wanted.get(row) ?? 0, Math.round(cuts.index[meter] * scale)));
      ledger.raise(row, Math.round(cuts.lower[meter] * scale));
    }
  }
  for (const [row, upper] of wanted) ledger.upper[row] = upper;
  return { ledger, targets: [...wanted.keys()] };
}

const FIRST_TURN = 4000;

/** The exact index of every meter. Proofs take turns that grow each round, so a hard one never holds up the rest. */
export class Search implements Solver {
  private readonly ledger: Ledger;
  private proofs: Proof[];
  private readonly proofOf = new Map<number, Proof>();
  private next = Infinity;
  private turn = FIRST_TURN / 2;
  private turnLeft = 0;

  /** With `only`, it stops once that meter is proven. */
  constructor(
    private readonly system: System,
    private readonly cuts: Bounds,
    only?: number,
  ) {
    const { ledger, targets: all } = ledgerOf(system, cuts);
    this.ledger = ledger;
    settleByRank(ledger, eliminationOf(ledger.rows));
    const targets = only === undefined ? all : targetRows(system, only);
    for (const row of targets.filter(ledger.isOpen)) this.proofOf.set(row, new Proof(ledger, row));
    this.proofs = [...this.proofOf.values()];
  }

  get done() {
    return this.proofs.every((proof) => proof.done);
  }

  advance(until: number, deadline = Infinity, first?: number) {
    const { finder, rows } = this.ledger;
    finder.deadline = deadline;
    // The meter that the user is looking at has the first half of the time.
    const favourite = this.proofOf.get(rows.rowOf[first ?? -1]);
    const half = (performance.now() + until) / 2;
    while (favourite?.done === false && performance.now() < half) favourite.advance(SLICE, 100 * SLICE);

    while (performance.now() < until) {
      if (this.next >= this.proofs.length) this.startRound();
      if (this.proofs.length === 0) return;
      const proof = this.proofs[this.next];
      const before = finder.work;
      proof.advance(Math.min(this.turnLeft, SLICE), this.turn);
      this.turnLeft -= finder.work - before;
      if (this.turnLeft > 0 && !proof.done) continue;
      this.next++;
      this.turnLeft = this.turn;
    }
  }

  private startRound() {
    const { lower, upper } = this.ledger;
    this.proofs = this.proofs
      .filter((proof) => !proof.done)
      .sort(({ target: a }, { target: b }) => upper[a] - upper[b] || lower[a] - lower[b]);
    this.next = 0;
    this.turnLeft = this.turn *= 2;
  }

  bounds(): Bounds {
    const { ledger, cuts } = this;
    const { scale } = attackCosts(this.system);
    const least = (byRow: Float64Array) => (most: number, meter: number) =>
      Number.isNaN(most) ? NaN : Math.min(most, (byRow[this.rowWithLeast(byRow, meter)] ?? Infinity) / scale);
    const index = cuts.index.map(least(ledger.upper));
    return { index, lower: index.map(least(ledger.lower)) };
  }

  witnessOf(meter: number) {
    const { upper, witnesses } = this.ledger;
    const row = this.rowWithLeast(upper, meter);
    return upper[row] / attackCosts(this.system).scale < this.cuts.index[meter] ? witnesses.get(row) : undefined;
  }

  /** A meter's row, or the weakest of a PMU's. -1 for a PMU on no line. */
  private rowWithLeast(byRow: Float64Array, meter: number) {
    const own = this.ledger.rows.rowOf[meter];
    return own >= 0 ? own : targetRows(this.system, meter).reduce((a, b) => (byRow[a] <= byRow[b] ? a : b), -1);
  }
}
