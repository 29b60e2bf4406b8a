// Dense answers that share no code with the analysis.
import fc from "fast-check";
import { smallSystems } from "../../support/grids";

/** Small systems in which most buses have some power. */
export const loadedSystems = (options) =>
  fc
    .tuple(smallSystems(options), fc.array(fc.constantFrom(0, 1, 10, 25, 40, 300), { minLength: 9, maxLength: 9 }))
    .map(([system, power]) => ({
      ...system,
      network: { ...system.network, power: Float64Array.from(power.slice(0, system.network.busCount)) },
    }));

const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0n);
const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

/** The diagonal of I − K for a matrix of whole numbers, by exact Gram–Schmidt on its columns. */
export function unexplained(rows) {
  const basis = [];
  rows[0]?.forEach((_, bus) => {
    let column = rows.map((row) => row[bus]);
    for (const other of basis) {
      const [own, shared] = [dot(other, other), dot(other, column)];
      column = column.map((value, at) => value * own - other[at] * shared);
      const divisor = column.reduce(gcd, 0n) || 1n;
      column = column.map((value) => value / divisor);
    }
    if (column.some((value) => value !== 0n)) basis.push(column);
  });
  const share = (column, at) => Number((column[at] ** 2n * 10n ** 18n) / dot(column, column)) / 1e18;
  return rows.map((_, at) => basis.reduce((left, column) => left - share(column, at), 1));
}
