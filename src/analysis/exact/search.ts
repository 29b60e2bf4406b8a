import type { System } from "../../grid/system";
import { members } from "../../grid/topology";
import type { Bounds } from "../bounds";
import { attackCosts } from "../costs";
import type { Solver } from "../solver";
import { Ledger } from "./ledger";
import { Proof, SLICE } from "./proof";
import { allRows, rowsOf } from "./rows";
import { eliminationOf, settleByRank } from "./structure";

/** A ledger that starts from the cuts' bounds. */
function ledgerOf(system: System, cuts: Bounds) {
  const rows = rowsOf(system);
  const { scale } = attackCosts(system);
  const ledger = new Ledger(rows);
  for (const row of allRows(rows)) {
    const meters = members(rows.metersOf, row);
    ledger.upper[row] = meters.reduce((most, meter) => Math.max(most, Math.round(cuts.index[meter] * scale)), 0);
    for (const meter of meters) ledger.raise(row, Math.round(cuts.lower[meter] * scale));
  }
  return ledger;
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
    const ledger = (this.ledger = ledgerOf(system, cuts));
    settleByRank(ledger, eliminationOf(ledger.rows));
    const targets = only === undefined ? allRows(ledger.rows) : [ledger.rows.rowOf[only]];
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
    const { rowOf } = ledger.rows;
    const index = cuts.index.map((cut, meter) => Math.min(cut, ledger.upper[rowOf[meter]] / scale));
    return { index, lower: index.map((most, meter) => Math.min(most, ledger.lower[rowOf[meter]] / scale)) };
  }

  witnessOf(meter: number) {
    const { rows, upper, witnesses } = this.ledger;
    const row = rows.rowOf[meter];
    return upper[row] / attackCosts(this.system).scale < this.cuts.index[meter] ? witnesses.get(row) : undefined;
  }
}
