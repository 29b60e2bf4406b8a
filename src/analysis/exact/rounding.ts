import { seededRandom } from "../../grid/random";
import { memoised } from "../../grid/system";
import { Elimination } from "./elimination";
import { allRows, type Matrix, type Rows } from "./rows";

/** Reactances keep 13 digits, so a reading this small beside its terms is what their rounding left behind. */
const ROUNDING = 1e-11;
/** A row that loses fewer digits than this in the elimination is sound. */
const SUSPECT_DIGITS = 5;

/**
 * The protected rows that add to the others only by rounding. Reactances of ⅓ and ⅔, cut to 13 digits, no longer have
 * the ratio that lets an attack through, and exact arithmetic would then call the grid safe. Such a row must not
 * count as protection, so this finds them in floating point.
 */
export function roundedRows(rows: Matrix, guarded: number[], tierOf?: (row: number) => number): number[] {
  // Rows that only say that two angles are equal have no reactance in them.
  if (!rows.real || guarded.every((row) => rows.first[row + 1] - rows.first[row] <= 2)) return [];
  const elimination = new Elimination(rows, guarded, { accurate: true, tierOf });
  const { pivots } = elimination;
  const random = seededRandom(13);
  const suspects = [...pivots.keys()].filter((at) => pivots[at].digitsLost >= SUSPECT_DIGITS);
  for (const first of suspects) {
    const reals = new Float64Array(rows.busCount).map(() => 1 + random());
    const residues = reals.map((real) => Math.round(real * 2 ** 32));
    elimination.complete(residues, reals, pivots.slice(0, first));
    const rounded = suspects
      .filter((at) => at >= first && readsNothing(rows, pivots[at].row, reals))
      .map((at) => pivots[at].row);
    if (rounded.length === 0) continue;
    const rest = guarded.filter((row) => !rounded.includes(row));
    return rounded.concat(roundedRows(rows, rest, tierOf));
  }
  return [];
}

/** Those among a matrix's own protected rows. */
export const roundedIn = memoised(
  (rows: Matrix): ReadonlySet<number> =>
    new Set(
      roundedRows(
        rows,
        allRows(rows).filter((row) => rows.cost[row] === Infinity),
      ),
    ),
);

/** Eliminates rows that may be protected, the lowest tier first, and takes none that would add only by rounding. */
export function soundBasis(rows: Rows, candidates: number[], tierOf: (row: number) => number): Elimination {
  const elimination = new Elimination(rows, candidates, { tierOf });
  const basis = elimination.pivots.map(({ row }) => row);
  // Rows of a higher tier that rounding made look needless get their turn once the culprits are gone.
  const rounded = new Set(roundedRows(rows, basis, tierOf));
  if (rounded.size === 0) return elimination;
  const rest = candidates.filter((row) => !rounded.has(row));
  return soundBasis(rows, rest, tierOf);
}

function readsNothing({ first, bus, real }: Matrix, row: number, angles: Float64Array) {
  let [value, size] = [0, 0];
  for (let at = first[row]; at < first[row + 1]; at++) {
    value += real![at] * angles[bus[at]];
    size += Math.abs(real![at] * angles[bus[at]]);
  }
  return Math.abs(value) <= ROUNDING * size;
}
