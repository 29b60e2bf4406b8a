// A line's ceiling: the largest error that an attacker with every unprotected meter can put on its flow, in MW, if each
// bus may move by all of its power.
import { PROTECTED } from "../../grid/meters";
import { flowMeters, numberingOf } from "../../grid/numbering";
import { busOfMeter, channelsOf, susceptanceAt } from "../../grid/readings";
import { memoised, type Network, type System } from "../../grid/system";
import { islandsOf } from "../../grid/topology";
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
      const flow = susceptanceAt(network, other) * (shares[from[other]] - shares[to[other]]);
      mismatch[from[other]] -= flow;
      mismatch[to[other]] += flow;
    }
    // Added last: where reactances cancel, the shares grow so large that they would swallow it.
    mismatch[from[line]] += b;
    mismatch[to[line]] -= b;
    return mismatch;
  };
  const shares = modelOf(network).ldl.refine(mismatchAt);
  return mismatchAt(shares).every((left) => Math.abs(left) < 1e-5 * Math.abs(b)) ? shares : undefined;
}

/**
 * What matters to a line: the buses of its island, how far each may move, the flows among them that a
 * protected meter or PMU reads, and the buses whose angle one does.
 */
function limitsAround({ network, state }: System, power: Float64Array, line: number) {
  const { islandOf } = modelOf(network);
  const numbering = numberingOf(network);
  const isNear = (bus: number) => islandOf[bus] === islandOf[network.from[line]];
  const guarded = [...state.keys()].filter((meter) => state[meter] === PROTECTED && isNear(busOfMeter(network, meter)));
  const channels = [...new Set(guarded.flatMap((meter) => channelsOf(network, meter)))];
  return {
    buses: [...power.keys()].filter(isNear),
    room: power.map((most, bus) => (state[numbering.injection(bus)] === PROTECTED ? 0 : most)),
    held: channels.filter((channel) => numbering.isFlow(channel)),
    pinned: channels.filter((channel) => numbering.isPhasor(channel)).map((channel) => numbering.busOf(channel)),
  };
}

/** The ceiling as if no flow or angle were protected, which is an upper bound. NaN if the grid has no loads. */
export function sortedCeiling(system: System, line: number) {
  const { network } = system;
  if (!network.power) return { full: NaN, exact: true };
  const { buses, room, held, pinned } = limitsAround(system, network.power, line);
  if (flowMeters(line).some((meter) => held.includes(meter))) return { full: 0, exact: true };
  const shares = ptdfRow(network, line);
  if (!shares) return { full: Infinity, exact: false };

  // The false injections add up to nothing, so those above the weighted median rise, and those below it fall.
  buses.sort((a, b) => shares[a] - shares[b]);
  let left = buses.reduce((sum, bus) => sum + room[bus], 0) / 2;
  const median = shares[buses.find((bus) => (left -= room[bus]) <= 0)!];
  // Shares that should be equal differ by rounding, which must not add up to a ceiling.
  const gapAt = (bus: number) => (Math.abs(shares[bus] - median) < 1e-12 ? 0 : Math.abs(shares[bus] - median));
  const full = buses.reduce((sum, bus) => sum + room[bus] * gapAt(bus), 0);
  // One protected angle holds no flow: the whole island can shift to put it back.
  return { full, exact: full === 0 || (held.length === 0 && pinned.length < 2 && !modelOf(network).ldl.nudged) };
}

/** The linear program in the angles, whose least value is minus the ceiling. The grid must have loads. */
export function ceilingProgram(system: System, line: number): Milp {
  const { network } = system;
  const { buses, room, held, pinned } = limitsAround(system, network.power!, line);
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
    ...pinned.slice(1).map((bus) => ({ columns: [pinned[0], bus], values: [1, -1], least: 0, most: 0 })),
  ];
  return { costs, binaries: 0, constraints };
}
