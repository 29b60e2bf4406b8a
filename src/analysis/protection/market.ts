import { PROTECTED, withMeters } from "../../grid/meters";
import type { System } from "../../grid/system";
import { members } from "../../grid/topology";
import { soundBasis } from "../exact/rounding";
import { allRows, readingResidue, rowsOf, type Rows } from "../exact/rows";
import { exchangeOf, type Price } from "./units";

/** One thing that a plan can buy: the protection of a meter, which holds its row of H. */
export interface Purchase {
  meter: number;
  row: number;
  price: Price;
}

export type Basket = readonly Purchase[];

export const priceOf = (basket: Basket): Price => basket.reduce((total, { price }) => total + price, 0n);

export const metersOf = (basket: Basket) => basket.map(({ meter }) => meter).sort((a, b) => a - b);

/** What can be bought, and what it does to the rows of H. The searches know of a purchase only its price. */
export class Market {
  readonly rows: Rows;
  /** By row: the cheapest of its meters to protect, if it needs that and allows it. One is enough to hold the row. */
  private readonly offers: (Purchase | undefined)[];

  constructor(readonly system: System) {
    const rows = (this.rows = rowsOf(system));
    const { protectionCost } = system;
    const exchange = exchangeOf(system);
    this.offers = allRows(rows).map((row) => {
      const meter = members(rows.metersOf, row).reduce((a, b) => (protectionCost[b] < protectionCost[a] ? b : a));
      const isOffered = rows.cost[row] < Infinity && protectionCost[meter] < Infinity;
      return isOffered ? { meter, row, price: exchange.priceOf(meter) } : undefined;
    });
  }

  /** The purchases of which each stops an attack that changes these rows. */
  stopping = (rows: number[]): Purchase[] => rows.map((row) => this.offers[row]).filter((offer) => offer !== undefined);

  rowsHeldBy = (basket: Basket) => basket.map(({ row }) => row);

  systemWith = (basket: Basket) => withMeters(this.system, metersOf(basket), { state: PROTECTED });

  /** The cheapest of some purchases that hold all that they do together, and whether that fixes the goal rows. */
  basis(candidates: Basket, goals: Iterable<number>) {
    const { rows, offers } = this;
    const held = allRows(rows).filter((row) => rows.cost[row] === Infinity);
    // Greed is optimal here.
    const prices = [...new Set(candidates.map(({ price }) => price))].sort((a, b) => Number(a - b));
    const tiers = new Map(prices.map((price, at) => [price, at + 1]));
    const tierOf = offers.map((offer) => (offer ? tiers.get(offer.price)! : 0));
    const elimination = soundBasis(rows, held.concat(this.rowsHeldBy(candidates)), (row) => tierOf[row]);
    const unseen = elimination.randomNullVector();
    return {
      basket: this.stopping(elimination.pivots.map(({ row }) => row)),
      fixesGoals: [...goals].every((row) => readingResidue(rows, row, unseen) === 0),
    };
  }
}
