// Slow, plain answers in exact rational arithmetic. Nothing here shares code with the analysis.
import { ABSENT, PROTECTED } from "../../src/grid/meters";

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
const thousandths = (value) => BigInt(Math.round(value * 1000));

/** H in whole numbers, one row for each place where a meter could sit. Reactances and taps have three decimals. */
export function wholeH({ busCount, from, to, x, tap }) {
  const denominators = Array.from(x, (value, line) => thousandths(value) * thousandths(tap[line]));
  const common = denominators.reduce((all, one) => (all * one) / gcd(all, one), 1n);
  const rows = Array.from({ length: 2 * from.length + busCount }, () => Array(busCount).fill(0n));
  denominators.forEach((denominator, line) => {
    [
      [from[line], to[line]],
      [to[line], from[line]],
    ].forEach(([near, far], end) => {
      for (const row of [rows[2 * line + end], rows[2 * from.length + near]]) {
        row[near] += common / denominator;
        row[far] -= common / denominator;
      }
    });
  });
  return rows;
}

const isZero = (row) => row.every((value) => value === 0n);

function eliminated(row, pivot) {
  const column = pivot.findIndex((value) => value !== 0n);
  const result = row.map((value, at) => value * pivot[column] - pivot[at] * row[column]);
  const divisor = result.reduce(gcd, 0n) || 1n;
  return result.map((value) => value / divisor);
}

export function rank(rows) {
  const pivot = rows.find((row) => !isZero(row));
  return pivot ? 1 + rank(rows.map((row) => eliminated(row, pivot))) : 0;
}

/** Every minimal attack, as a list of meters: the rows outside each hyperplane that rows of H span. */
export function minimalAttacks({ network, state }) {
  const H = wholeH(network);
  const meters = [...state.keys()].filter((meter) => state[meter] !== ABSENT);
  const attacks = [];
  const seen = new Set();
  const visit = (rows, left) => {
    const outside = meters.filter((_, at) => !isZero(rows[at]));
    if (left === 0 || seen.has(outside.join())) return;
    seen.add(outside.join());
    if (left === 1) return void attacks.push(outside);
    for (const pivot of rows)
      if (!isZero(pivot))
        visit(
          rows.map((row) => eliminated(row, pivot)),
          left - 1,
        );
  };
  const rows = meters.map((meter) => H[meter]);
  visit(rows, rank(rows));
  return attacks;
}

/** Exact amounts are whole numbers of 1/ONE, which holds thirds, sevenths and 30 decimals. */
const ONE = 21n * 10n ** 30n;
const meanings = new Map();

/** The number that a spreadsheet writes for a fraction, with so many digits. The oracle takes it for the fraction. */
export function written(top, bottom, digits = 17) {
  const value = Number((top / bottom).toPrecision(digits));
  meanings.set(value, (BigInt(top) * ONE) / BigInt(bottom));
  return value;
}

/** Any other number is the decimal that it prints as. */
export function exactly(value) {
  if (!meanings.has(value)) {
    const [mantissa, exponent] = value.toExponential().split("e");
    const digits = mantissa.replace(".", "");
    meanings.set(value, 21n * BigInt(digits) * 10n ** BigInt(31 + Number(exponent) - digits.length));
  }
  return meanings.get(value);
}

export const exactSum = (values) => values.reduce((sum, value) => sum + exactly(value), 0n);

export const nearest = (exact) => Number(`${exact / 21n}e-30`);

export const costOf = ({ state, cost }, meters) =>
  meters.some((meter) => state[meter] === PROTECTED || cost[meter] === Infinity)
    ? Infinity
    : nearest(exactSum(meters.map((meter) => cost[meter])));

export function trueIndices(system, attacks = minimalAttacks(system)) {
  const index = Array.from(system.state, (state) => (state === ABSENT ? NaN : Infinity));
  for (const attack of attacks) {
    const cost = costOf(system, attack);
    for (const meter of attack) index[meter] = Math.min(index[meter], cost);
  }
  return index;
}

/** The meters that some angles change, worked out in floating point from the lines alone. */
export function changedMeters({ network: { from, to, x, tap }, state }, angles, tolerance = 1e-9) {
  const reading = new Float64Array(state.length);
  const size = new Float64Array(state.length);
  from.forEach((near, line) => {
    const flow = ((angles.get(near) ?? 0) - (angles.get(to[line]) ?? 0)) / (x[line] * tap[line]);
    // Angles of up to 1 carry rounding errors, which matter where the flow itself is tiny.
    const rounding = 1e-5 / Math.abs(x[line]);
    const reads = [
      [2 * line, flow],
      [2 * line + 1, -flow],
      [2 * from.length + near, flow],
      [2 * from.length + to[line], -flow],
    ];
    for (const [meter, value] of reads) {
      reading[meter] += value;
      size[meter] += Math.abs(value) + rounding;
    }
  });
  return [...state.keys()].filter(
    (meter) => state[meter] !== ABSENT && Math.abs(reading[meter]) > tolerance * size[meter],
  );
}
