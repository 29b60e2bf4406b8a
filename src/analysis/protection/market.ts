import { PROTECTED, withMeters } from "../../grid/meters";
import { targetsOf } from "../../grid/readings";
import type { System } from "../../grid/system";
import { soundBasis } from "../exact/rounding";
import { allRows, readingResidue, type Rows } from "../exact/rows";
import { completed, trimmed } from "./demands";
import { metersOf, purchasesOf, rowsFor, type Basket, type Purchase } from "./purchases";
import type { Wares } from "./wares";

/** What can be bought, and what it does to the rows of H. The searches know of a purchase only its price. */
export class Market {
  readonly rows: Rows;
  /** The rows that no attack can change, with nothing bought. */
  readonly held: number[];
  /** Whether each purchase holds just one row. */
  readonly isRowByRow: boolean;
  /** By row: the purchases that hold it, the cheapest first. */
  private readonly offers: Purchase[][];

  constructor(
    readonly system: System,
    readonly wares: Wares,
  ) {
    const rows = (this.rows = rowsFor(system, wares));
    const purchases = purchasesOf(system, wares).sort((a, b) => Number(a.price - b.price));
    this.held = allRows(rows).filter((row) => rows.cost[row] === Infinity);
    this.isRowByRow = purchases.every(({ rows }) => rows.length === 1);
    this.offers = allRows(rows).map(() => []);
    for (const purchase of purchases) for (const row of purchase.rows) this.offers[row].push(purchase);
  }

  /** The rows of which an attack on a meter must change one. */
  targetsOf = (meter: number) => targetsOf(this.system.network, meter).map((channel) => this.rows.rowOf[channel]);

  /** The purchases of which each stops an attack that changes these rows. */
  stopping = (rows: number[]): Purchase[] => [...new Set(rows.flatMap((row) => this.offers[row]))];

  /** A cheap basket that holds each of these rows that can be held. */
  holding(rows: number[]): Basket {
    if (this.isRowByRow) return rows.flatMap((row) => this.offers[row].slice(0, 1));
    const demands = rows.map((row) => ({ among: this.offers[row], least: 1 }));
    return trimmed(completed([], demands), demands);
  }

  /** Whether it takes as many purchases as there are rows here to hold them all. */
  areApart = (rows: number[]) => this.stopping(rows).length === rows.flatMap((row) => this.offers[row]).length;

  rowsHeldBy = (basket: Basket) => new Set(basket.flatMap(({ rows }) => rows));

  systemWith = (basket: Basket) => withMeters(this.system, metersOf(basket), { state: PROTECTED });

  /**
   * A basket that holds as much as all that can be bought for some rows, and whether that fixes the goal rows. It is
   * greedy, which is the cheapest way if the market `isRowByRow`.
   */
  basis(wanted: number[], goals: Iterable<number>) {
    const { rows, offers } = this;
    const candidates = wanted.filter((row) => offers[row].length > 0);
    const prices = [...new Set(candidates.map((row) => offers[row][0].price))].sort((a, b) => Number(a - b));
    const tiers = new Map(prices.map((price, at) => [price, at + 1]));
    // The rows of PMUs are the simplest there are, so putting them first is far quicker. The search finds better plans.
    const heldTier = this.wares === "pmus" && !this.isRowByRow ? prices.length + 1 : 0;
    const tierOf = offers.map(([cheapest]) => (cheapest ? tiers.get(cheapest.price)! : heldTier));
    const elimination = soundBasis(rows, this.held.concat(candidates), (row) => tierOf[row]);
    const unseen = elimination.randomNullVector();
    return {
      basket: this.holding(elimination.pivots.map(({ row }) => row)),
      fixesGoals: [...goals].every((row) => readingResidue(rows, row, unseen) === 0),
    };
  }
}
