// A line's ceiling: the largest error that an attacker with every unprotected meter can put on its flow, in MW, if each
// bus may move by all of its power.
import { PROTECTED } from "../../grid/meters";
import { flowMeters, numberingOf } from "../../grid/numbering";
import { susceptanceAt } from "../../grid/readings";
import { memoised, type Network, type System } from "../../grid/system";
import { islandsOf, topologyOf } from "../../grid/topology";
import { sparseRow, susceptanceMatrix } from "../estimation/matrices";
import type { Constraint, Milp } from "../milp";

const modelOf = memoised((network: Network) => {
  const { islandOf, count } = islandsOf(network);
  const fixed = new Int32Array(count);
  islandOf.forEach((island, bus) => (fixed[island] = bus));
  return { islandOf, ldl: susceptanceMatrix(network, (bus) => fixed[islandOf[bus]] === bus) };
});

/** By bus: the share of an injection there that flows over the line. Undefined if reactances cancel, and leave it open. */
function ptdfRow(network: Network, line: number) {
  const { from, to, busCount } = network;
  const b = susceptanceAt(network, line);
  const mismatchAt = (shares: Float64Array) => {
    const mismatch = new Float64Array(busCount);
    for (let other = 0; other < from.length; other++) {
      const flow = susceptanceAt(network, other) * (shares[from[other]] - shares[to[other]]) - (other === line ? b : 0);
      mismatch[from[other]] -= flow;
      mismatch[to[other]] += flow;
    }
    return mismatch;
  };
  const shares = modelOf(network).ldl.refine(mismatchAt);
  return mismatchAt(shares).every((left) => Math.abs(left) < 1e-5 * Math.abs(b)) ? shares : undefined;
}

/** What matters to a line: the buses of its island, how far each may move, and the protected flow meters among them. */
function limitsAround({ network, state }: System, power: Float64Array, line: number) {
  const { islandOf } = modelOf(network);
  const numbering = numberingOf(network);
  const isNear = (bus: number) => islandOf[bus] === islandOf[network.from[line]];
  const { busOf } = topologyOf(network).lines;
  return {
    buses: [...power.keys()].filter(isNear),
    room: power.map((most, bus) => (state[numbering.injection(bus)] === PROTECTED ? 0 : most)),
    held: [...busOf.keys()].filter((meter) => state[meter] === PROTECTED && isNear(busOf[meter])),
  };
}

/** The ceiling as if no flow meter were protected, which is an upper bound. NaN if the grid has no loads. */
export function sortedCeiling(system: System, line: number) {
  const { network, state } = system;
  if (!network.power) return { full: NaN, exact: true };
  if (flowMeters(line).some((meter) => state[meter] === PROTECTED)) return { full: 0, exact: true };
  const shares = ptdfRow(network, line);
  if (!shares) return { full: Infinity, exact: false };

  // The false injections add up to nothing, so those above the weighted median rise, and those below it fall.
  const { buses, room, held } = limitsAround(system, network.power, line);
  buses.sort((a, b) => shares[a] - shares[b]);
  let left = buses.reduce((sum, bus) => sum + room[bus], 0) / 2;
  const median = shares[buses.find((bus) => (left -= room[bus]) <= 0)!];
  // Shares that should be equal differ by rounding, which must not add up to a ceiling.
  const gapAt = (bus: number) => (Math.abs(shares[bus] - median) < 1e-12 ? 0 : Math.abs(shares[bus] - median));
  const full = buses.reduce((sum, bus) => sum + room[bus] * gapAt(bus), 0);
  return { full, exact: full === 0 || (held.length === 0 && !modelOf(network).ldl.nudged) };
}

/** The linear program in the angles, whose least value is minus the ceiling. The grid must have loads. */
export function ceilingProgram(system: System, line: number): Milp {
  const { network } = system;
  const { buses, room, held } = limitsAround(system, network.power!, line);
  const within = (meter: number, most: number): Constraint => {
    const { nodes, values } = sparseRow(network, meter);
    return { columns: nodes, values, least: -most, most };
  };
  const costs = Array<number>(network.busCount).fill(0);
  costs[network.to[line]] = susceptanceAt(network, line);
  const constraints = [
    { columns: [network.from[line]], least: 0, most: 0 },
    ...buses.map((bus) => within(numberingOf(network).injection(bus), room[bus])),
    ...held.map((meter) => within(meter, 0)),
  ];
  return { costs, binaries: 0, constraints };
}
