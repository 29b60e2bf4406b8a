import type { RowCosts } from "./assets";
import { FREE, HELD, OPEN } from "./circuits";

/** A proof's working state in one branch: each row's role, and what is unpaid of its cost. `reset` undoes the branch. */
export class Bill {
  readonly role: Uint8Array;
  readonly unpaid: Float64Array;
  /** Each row's role outside any proof. */
  private readonly usual: Uint8Array;
  private readonly cost: Float64Array;
  private readonly unpaidOfAsset?: Float64Array;
  private readonly changedRows: number[] = [];
  private readonly changedAssets: number[] = [];

  constructor(private readonly costs: RowCosts) {
    [this.cost, this.unpaid] = [costs.cost.slice(), costs.cost.slice()];
    this.usual = new Uint8Array(costs.cost.length);
    for (let row = 0; row < this.usual.length; row++)
      this.usual[row] = this.cost[row] === 0 ? FREE : this.cost[row] < Infinity ? OPEN : HELD;
    this.role = this.usual.slice();
    this.unpaidOfAsset = costs.shared?.cost.slice();
  }

  /** Takes a row out of the reckoning for good: `HELD` if it is protected, and `FREE` if that protects nothing. */
  fix(row: number, role: number) {
    this.role[row] = this.usual[row] = role;
    this.unpaid[row] = this.cost[row] = Infinity;
  }

  hold(row: number) {
    this.changedRows.push(row);
    this.role[row] = HELD;
  }

  /** Pays all that is left for a row, which frees whatever else its assets alone read. Returns the amount. */
  take(row: number) {
    const amount = this.unpaid[row];
    this.payRow(row, amount);
    return amount;
  }

  /**
   * An attack changes at least one of these rows, and so pays at least the least that is unpaid of any. This takes
   * that much off each, and returns it. What a shared asset gives up counts for all its rows.
   */
  payOff(rows: number[]) {
    const { unpaid } = this;
    let least = Infinity;
    for (let at = 0; at < rows.length; at++) least = Math.min(least, unpaid[rows[at]]);
    if (!this.unpaidOfAsset) for (let at = 0; at < rows.length; at++) this.deduct(rows[at], least);
    else {
      const aims = rows.map((row) => unpaid[row] - least);
      rows.forEach((row, at) => unpaid[row] > aims[at] && this.payRow(row, unpaid[row] - aims[at]));
    }
    return least;
  }

  reset() {
    const { changedRows, changedAssets } = this;
    while (changedRows.length > 0) {
      const row = changedRows.pop()!;
      this.role[row] = this.usual[row];
      this.unpaid[row] = this.cost[row];
    }
    while (changedAssets.length > 0) {
      const asset = changedAssets.pop()!;
      this.unpaidOfAsset![asset] = this.costs.shared!.cost[asset];
    }
  }

  /** The row's own share goes first, since paying that frees no other row. */
  private payRow(row: number, amount: number) {
    const { unpaid, unpaidOfAsset } = this;
    const aim = unpaid[row] - amount;
    if (unpaidOfAsset) {
      const { holders, rowsOf } = this.costs.shared!;
      let excess = -aim;
      for (let at = holders.first[row]; at < holders.first[row + 1]; at++) excess += unpaidOfAsset[holders.items[at]];
      for (let at = holders.first[row]; at < holders.first[row + 1] && excess > 0; at++) {
        const asset = holders.items[at];
        const part = Math.min(excess, unpaidOfAsset[asset]);
        if (part === 0) continue;
        excess -= part;
        unpaidOfAsset[asset] -= part;
        this.changedAssets.push(asset);
        for (let other = rowsOf.first[asset]; other < rowsOf.first[asset + 1]; other++)
          this.deduct(rowsOf.items[other], part);
      }
    }
    this.deduct(row, unpaid[row] - aim);
  }

  /** A row whose cost is paid off may change at no further cost. */
  private deduct(row: number, amount: number) {
    this.changedRows.push(row);
    if ((this.unpaid[row] -= amount) <= 0 && this.role[row] === OPEN) this.role[row] = FREE;
  }
}
