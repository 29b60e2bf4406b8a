import type { Witness } from "./circuits";
import type { Ledger } from "./ledger";

export interface News {
  rows: number[];
  lower: number[];
  witnesses: Witness[];
}

/** Keeps ledgers of one and the same matrix in step. Bounds and attacks hold whoever found them, in whatever order. */
export class Exchange {
  private readonly told: Pick<Ledger, "lower" | "upper">;

  constructor(private readonly ledger: Ledger) {
    this.told = { lower: ledger.lower.slice(), upper: ledger.upper.slice() };
  }

  /** What has been learnt since the last call, if anything. */
  news(): News | undefined {
    const { ledger, told } = this;
    const rows = [];
    const witnesses = new Set<Witness>();
    for (let row = 0; row < told.lower.length; row++) {
      if (ledger.lower[row] > told.lower[row]) rows.push(row);
      if (ledger.upper[row] < told.upper[row]) witnesses.add(ledger.witnesses.get(row)!);
    }
    told.lower.set(ledger.lower);
    told.upper.set(ledger.upper);
    if (rows.length + witnesses.size === 0) return undefined;
    return { rows, lower: rows.map((row) => ledger.lower[row]), witnesses: [...witnesses] };
  }

  absorb({ rows, lower, witnesses }: News) {
    for (const witness of witnesses) this.ledger.offer(witness);
    rows.forEach((row, at) => this.ledger.raise(row, lower[at]));
  }
}
