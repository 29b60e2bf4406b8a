import { susceptanceAt, type Angles } from "../../grid/readings";
import type { Network } from "../../grid/system";
import { members, topologyOf } from "../../grid/topology";

/** How far an attack can go before an operator would doubt some bus's injection. */
export interface Reach {
  /**
   * The largest error on a line's flow, in MW, if a bus may move by all of its power. Multiply it by the tolerance.
   * NaN where the grid has no loads to judge by.
   */
  full: number;
  /** The line with that error, or -1 if no flow changes. */
  line: number;
  /** The bus that meets its tolerance first, or -1. */
  limit: number;
}

export const DEFAULT_TOLERANCE = 20;

/** In MW, for a tolerance in per cent. What moves no bus has no limit, even at a tolerance of 0. */
export const megawatts = (full: number, tolerance: number) => (full === Infinity ? full : (full * tolerance) / 100);

/** What is left of flows that cancel at a bus is rounding below this share of them, or the next of the largest flow. */
const [OF_BUS, OF_LARGEST] = [1e-7, 1e-10];

/** Of buses that meet their tolerance together, the limit is a `preferred` one. */
export function reachOf(network: Network, angles: Angles, preferred?: (bus: number) => boolean): Reach {
  const { busOf, endsAt } = topologyOf(network).lines;
  const moved = new Map<number, { value: number; size: number }>();
  const add = (bus: number, flow: number) => {
    const total = moved.get(bus) ?? moved.set(bus, { value: 0, size: 0 }).get(bus)!;
    total.value += flow;
    total.size += Math.abs(flow);
  };
  let [line, largest] = [-1, 0];
  for (const [bus, angle] of angles) {
    for (const end of members(endsAt, bus)) {
      const far = busOf[end ^ 1];
      const flow = susceptanceAt(network, end >> 1) * (angle - (angles.get(far) ?? 0));
      if (flow === 0) continue;
      add(bus, flow);
      if (!angles.has(far)) add(far, -flow);
      if (Math.abs(flow) > largest) [line, largest] = [end >> 1, Math.abs(flow)];
    }
  }
  if (!network.power) return { full: NaN, line, limit: -1 };

  let [limit, scale] = [-1, Infinity];
  for (const [bus, { value, size }] of moved) {
    if (Math.abs(value) <= OF_BUS * size + OF_LARGEST * largest) continue;
    const room = network.power[bus] / Math.abs(value);
    if (room < scale || (room === scale && preferred?.(bus))) [limit, scale] = [bus, room];
  }
  return { full: line < 0 ? 0 : scale * largest, line, limit };
}
