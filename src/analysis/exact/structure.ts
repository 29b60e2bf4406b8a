import { memoised } from "../../grid/system";
import { inverse, times } from "../modular";
import { Elimination } from "./elimination";
import type { Ledger } from "./ledger";
import { roundedRows } from "./rounding";
import { allRows, readingResidue, type Matrix } from "./rows";

function protectedFirst(rows: Matrix, cost = rows.cost) {
  const isGuarded = (row: number) => cost[row] === Infinity;
  const rounded = new Set(roundedRows(rows, allRows(rows).filter(isGuarded)));
  const sound = allRows(rows).filter((row) => !rounded.has(row));
  return Object.assign(new Elimination(rows, sound, { tierOf: (row) => (isGuarded(row) ? 0 : 1) }), { rounded });
}

/** Whatever starts from the same rows and costs shares this. */
export const eliminationOf = memoised((rows: Matrix) => protectedFirst(rows));

/**
 * Settles what one elimination of the whole grid can: the unattackable rows, and all attacks on one or two rows.
 * Those may shift half the grid, which a local search would be slow to find.
 */
export function settleByRank(ledger: Ledger, elimination = protectedFirst(ledger.rows, ledger.cost)) {
  const { rows, cost } = ledger;
  for (const row of elimination.rounded) ledger.excuse(row);
  const unseen = elimination.randomNullVector(elimination.pivots.filter(({ row }) => cost[row] === Infinity));
  for (const row of allRows(rows)) if (readingResidue(rows, row, unseen) === 0) ledger.raise(row, Infinity);

  // A row can be attacked alone when it is in no dependency, and two together when they keep one ratio in all.
  const [one, other] = [elimination.randomDependency(), elimination.randomDependency()];
  const attackable = allRows(rows)
    .filter((row) => ledger.lower[row] < Infinity)
    .sort((a, b) => cost[a] - cost[b]);
  const byRatio = new Map<number, number[]>();
  for (const row of attackable) {
    if (one[row] === 0) ledger.offer({ rows: [row] });
    else {
      const ratio = times(other[row], inverse(one[row])) + 0;
      if (!byRatio.get(ratio)?.push(row)) byRatio.set(ratio, [row]);
    }
  }

  const groups = [...byRatio.values()];
  // Where assets are shared, more rows need not cost more.
  const twoMore = rows.shared ? 0 : attackable.length > 2 ? cost[attackable[0]] + cost[attackable[1]] : Infinity;
  for (const group of groups) {
    for (const row of group) {
      const partner = group[row === group[0] ? 1 : 0] as number | undefined;
      if (partner !== undefined) ledger.offer({ rows: [row, partner] });
      ledger.raise(row, cost[row] + twoMore);
    }
  }
  /** Groups of rows of which any two are an attack. */
  return groups.filter((group) => group.length > 1);
}
