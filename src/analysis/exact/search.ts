import { presentMeters } from "../../grid/meters";
import type { System } from "../../grid/system";
import type { Bounds } from "../bounds";
import { attackCosts } from "../costs";
import type { Solver } from "../solver";
import type { Witness } from "./circuits";
import { Ledger } from "./ledger";
import { Levels } from "./levels";
import { Exchange } from "./news";
import { Proof, SLICE } from "./proof";
import { Reduction } from "./reduction";
import { leftoverOf, type Earlier } from "./reuse";
import { roundedIn } from "./rounding";
import { rowsOf, rowsWith, targetRows, type Rows } from "./rows";
import { eliminationOf, settleByRank } from "./structure";
import { anglesOf, carriedOver, witnessOf } from "./witness";

export interface SearchOptions {
  /** It stops once this meter is proven. */
  only?: number;
  /** It stops once every index below this is proven, and every meter that can be attacked has an attack. */
  enough?: number;
  earlier?: Earlier;
}

/** Each weakened reading is a branch of every proof, so past this many it is quicker to prove afresh. */
const MOST_SUSPECTS = 6;

/** The exact index of every meter: it reduces the matrix, finds an attack on each row, and proves level by level. */
export class Search implements Solver {
  readonly exchange: Exchange;
  readonly levels: Levels;
  private readonly rows: Rows;
  private readonly reduction: Reduction;
  /** Of the reduced rows. Its upper bounds start at what would merely match the cuts, and only lower ones have attacks. */
  private readonly ledger: Ledger;
  private readonly bare: number[];
  private readonly lifted = new Map<number, { from?: Witness; witness: Witness }>();
  private favourite?: Proof;

  constructor(
    private readonly system: System,
    private readonly cuts: Bounds,
    { only, enough = Infinity, earlier }: SearchOptions = {},
  ) {
    const rows = (this.rows = rowsOf(system));
    // A newly protected row may turn out to protect nothing, which no earlier bound allowed for.
    const leftover = earlier && roundedIn(rows).size === 0 ? leftoverOf(system, earlier) : undefined;
    const weakened = leftover && leftover.weakened.length <= MOST_SUSPECTS ? leftover.weakened : undefined;
    const whole = weakened?.some((channel) => rows.rowOf[channel] < 0) ? rowsWith(system, weakened) : rows;
    const suspects = new Set(weakened?.map((channel) => whole.rowOf[channel]));
    const { root, offset, cap, matrix } = (this.reduction = new Reduction(whole, roundedIn(rows), suspects));

    const ledger = (this.ledger = new Ledger(matrix));
    const { scale } = attackCosts(system);
    const [wanted, floor] = [new Map<number, number>(), new Float64Array(matrix.count)];
    for (const meter of presentMeters(system.state)) {
      for (const row of targetRows(system, meter)) {
        if (root[row] < 0) continue;
        const most = Math.min(Math.round(cuts.index[meter] * scale), cap[row]) - offset[row];
        wanted.set(root[row], Math.max(wanted.get(root[row]) ?? 0, most));
        ledger.raise(root[row], Math.round(cuts.lower[meter] * scale) - offset[row]);
        if (leftover) floor[root[row]] = Math.max(floor[root[row]], leftover.floor[meter] - offset[row]);
      }
    }
    if (leftover) {
      const open = [...new Set(Array.from(suspects, (row) => root[row]))].filter((row) => matrix.cost[row] < Infinity);
      if (open.length > 0) ledger.suspects = { rows: open, floor };
      const saving = weakened && open.length === 0 ? 0 : leftover.saving;
      // What could not be attacked at all may now be cheap.
      floor.forEach((least, row) => (saving === 0 || least < Infinity) && ledger.raise(row, least - saving));
    }
    for (const [row, upper] of wanted) ledger.upper[row] = Math.max(upper, ledger.lower[row]);
    for (const witness of carriedOver(earlier?.witnesses ?? [], matrix)) ledger.offer(witness);
    settleByRank(ledger, eliminationOf(matrix));
    const targets = only === undefined ? [...wanted.keys()] : targetRows(system, only).map((row) => root[row]);
    const open = targets.filter((row) => row >= 0 && ledger.isOpen(row));
    this.levels = new Levels(ledger, open, Math.ceil(enough * scale));
    this.exchange = new Exchange(ledger);
    this.bare = open.filter((row) => ledger.upper[row] === Infinity);
  }

  get done() {
    return this.bare.length === 0 && this.levels.done;
  }

  advance(until: number, deadline = Infinity, first?: number) {
    const { ledger, bare } = this;
    ledger.finder.deadline = deadline;
    // The meter that the user is looking at has the first half of the time.
    const row = this.reduction.root[this.rows.rowOf[first ?? -1]] ?? -1;
    if (row !== this.favourite?.target) this.favourite = row < 0 ? undefined : new Proof(ledger, row);
    const half = (performance.now() + until) / 2;
    while (this.favourite?.done === false && performance.now() < half) this.favourite.advance(SLICE, 100 * SLICE);

    while (bare.length > 0 && performance.now() < until) if (ledger.findAny(bare.at(-1)!)) bare.pop();
    while (bare.length === 0 && performance.now() < until && this.levels.advance());
  }

  bounds(): Bounds {
    const { ledger, cuts } = this;
    const { scale } = attackCosts(this.system);
    const index = cuts.index.slice();
    const lower = cuts.lower.slice();
    for (let meter = 0; meter < index.length; meter++) {
      if (Number.isNaN(index[meter])) continue;
      index[meter] = Math.min(index[meter], this.least(ledger.upper, meter) / scale);
      lower[meter] = Math.min(index[meter], Math.max(lower[meter], this.least(ledger.lower, meter) / scale));
    }
    return { index, lower };
  }

  witnessOf(meter: number) {
    const { reduction, ledger, rows } = this;
    const cost = this.least(ledger.upper, meter);
    if (!(cost / attackCosts(this.system).scale < this.cuts.index[meter])) return undefined;
    const row = targetRows(this.system, meter).find((row) => this.boundOf(ledger.upper, row) === cost)!;
    const from = cost < reduction.cap[row] ? ledger.witnesses.get(reduction.root[row]) : undefined;
    if (!this.lifted.has(row) || this.lifted.get(row)!.from !== from) {
      const witness = witnessOf(rows, reduction.lift(row, from && anglesOf(reduction.matrix, from)));
      // Rows that were merely merged have the same attack.
      for (const other of witness.rows)
        if (
          reduction.offset[other] === reduction.offset[row] &&
          from &&
          from === ledger.witnesses.get(reduction.root[other])
        )
          this.lifted.set(other, { from, witness });
      this.lifted.set(row, { from, witness });
    }
    return this.lifted.get(row)!.witness;
  }

  /** A given row's bound, from those of the reduced rows. */
  private boundOf(reduced: Float64Array, row: number) {
    const { root, offset, cap } = this.reduction;
    return root[row] < 0 ? cap[row] : Math.min(cap[row], reduced[root[row]] + offset[row]);
  }

  /** A meter's is that of its row, or of the weakest of a PMU's. */
  private least(reduced: Float64Array, meter: number) {
    const own = this.rows.rowOf[meter];
    if (own >= 0) return this.boundOf(reduced, own);
    return Math.min(...targetRows(this.system, meter).map((row) => this.boundOf(reduced, row)));
  }
}
