// Dense answers that share no code with the analysis.
import fc from "fast-check";
import { PROTECTED } from "../../../src/grid/meters";
import { smallSystems } from "../../support/grids";
import { readingsOf, wholeH } from "../../support/oracle";

/** Small systems in which most buses have some power. */
export const loadedSystems = (options, systems = smallSystems) =>
  fc
    .tuple(systems(options), fc.array(fc.constantFrom(0, 1, 10, 25, 40, 300), { minLength: 9, maxLength: 9 }))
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

/** Every reading in the estimator's order, as whole numbers in proportion: an angle counts as a flow over x = 1. */
export function weightedReadings(system) {
  const { from, x } = system.network;
  const unit = wholeH(system.network)[0][from[0]] * BigInt(Math.round(1000 * x[0]));
  return readingsOf(system).map((reading, at, all) => {
    const isAngle = reading.meter >= 2 * from.length + system.network.busCount && all[at - 1]?.meter !== reading.meter;
    return { ...reading, row: reading.row.map((value) => value * (isAngle ? unit : 1000n)) };
  });
}

/** Exactly, by duality: the cheapest way to write the line's flow from injections and protected readings. */
export function trueCeiling(system, line) {
  const { busCount, from, power } = system.network;
  const H = wholeH(system.network);
  // After its entries, a row says how much of each injection and of the flow went into it.
  const tagged = (row, tag) => [...row, ...Array.from({ length: busCount + 1 }, (_, at) => BigInt(at === tag))];
  const guarded = readingsOf(system).filter(({ meter }) => system.state[meter] === PROTECTED);
  let least = Infinity;
  for (let subset = 0; subset < 2 ** busCount; subset++) {
    const injections = [...power.keys()].filter((bus) => subset & (1 << bus));
    let rows = [
      ...guarded.map(({ row }) => tagged(row)),
      ...injections.map((bus) => tagged(H[2 * from.length + bus], bus)),
      tagged(H[2 * line], busCount),
    ];
    while (rows.length > 1) {
      const pivot = rows.shift();
      const bus = pivot.slice(0, busCount).findIndex((value) => value !== 0n);
      if (bus >= 0) rows = rows.map((row) => row.map((value, at) => value * pivot[bus] - pivot[at] * row[bus]));
    }
    const [left] = rows;
    if (left.slice(0, busCount).some((value) => value !== 0n)) continue;
    const share = (bus) => Math.abs(Number((left[busCount + bus] * 10n ** 18n) / left.at(-1))) / 1e18;
    least = Math.min(
      least,
      injections.reduce((sum, bus) => sum + power[bus] * share(bus), 0),
    );
  }
  return least;
}
