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

/** Each meter's readings as rows of H. A PMU has several, and changing its angle alone is no attack on it. */
export function readingsOf({ network, state }) {
  const { busCount, from, to } = network;
  const H = wholeH(network);
  return [...state.keys()].flatMap((meter) => {
    if (state[meter] === ABSENT) return [];
    if (meter < H.length) return [{ meter, row: H[meter], isTarget: true }];
    const [bus, isPmu] = [(meter - H.length) % busCount, meter >= H.length + busCount];
    const angle = { meter, row: H[0].map((_, at) => BigInt(at === bus)), isTarget: !isPmu };
    const lines = [...from.keys()].filter((line) => isPmu && (from[line] === bus || to[line] === bus));
    return [angle, ...lines.map((line) => ({ meter, row: H[2 * line], isTarget: true }))];
  });
}

/** The meters of some readings. Its `targets` are those that count as attacked. */
const metersIn = (readings) =>
  Object.defineProperty([...new Set(readings.map(({ meter }) => meter))], "targets", {
    value: readings.filter(({ isTarget }) => isTarget).map(({ meter }) => meter),
  });

/** Every minimal attack, as a list of meters: the rows outside each hyperplane that rows of H span. */
export function minimalAttacks(system) {
  const readings = readingsOf(system);
  const attacks = [];
  const seen = new Set();
  const visit = (rows, left) => {
    const outside = [...rows.keys()].filter((at) => !isZero(rows[at]));
    if (left === 0 || seen.has(outside.join())) return;
    seen.add(outside.join());
    if (left === 1) return void attacks.push(metersIn(outside.map((at) => readings[at])));
    for (const pivot of rows)
      if (!isZero(pivot))
        visit(
          rows.map((row) => eliminated(row, pivot)),
          left - 1,
        );
  };
  const rows = readings.map(({ row }) => row);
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

/** The bus where a meter sits. */
export function busOf({ from, to, busCount }, meter) {
  return meter < 2 * from.length ? (meter % 2 ? to : from)[meter >> 1] : (meter - 2 * from.length) % busCount;
}

export function costOf({ state, cost, network, attacker, sites }, meters) {
  const costs =
    attacker === "sites"
      ? [...new Set(meters.map((meter) => sites.of[busOf(network, meter)]))].map((site) => sites.cost[site])
      : meters.map((meter) => cost[meter]);
  const isBarred = meters.some((meter) => state[meter] === PROTECTED) || costs.includes(Infinity);
  return isBarred ? Infinity : nearest(exactSum(costs));
}

export function trueIndices(system, attacks = minimalAttacks(system)) {
  const index = Array.from(system.state, (state) => (state === ABSENT ? NaN : Infinity));
  for (const attack of attacks) {
    const cost = costOf(system, attack);
    for (const meter of attack.targets) index[meter] = Math.min(index[meter], cost);
  }
  return index;
}

/** The meters that some angles change, worked out in floating point from the lines alone. */
export function changedMeters({ network: { from, to, x, tap, busCount }, state }, angles, tolerance = 1e-9) {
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
  const firstAngle = 2 * from.length + busCount;
  const moves = (meter) => Math.abs(reading[meter]) > tolerance * size[meter];
  const changed = [...state.keys()].flatMap((meter) => {
    if (state[meter] === ABSENT) return [];
    if (meter < firstAngle) return moves(meter) ? [{ meter, isTarget: true }] : [];
    const [bus, isPmu] = [(meter - firstAngle) % busCount, meter >= firstAngle + busCount];
    const flows = isPmu && from.some((near, line) => (near === bus || to[line] === bus) && moves(2 * line));
    return flows || Math.abs(angles.get(bus) ?? 0) > 1e-5 * tolerance ? [{ meter, isTarget: flows || !isPmu }] : [];
  });
  return metersIn(changed);
}
