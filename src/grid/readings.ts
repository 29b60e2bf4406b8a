import { numberingOf } from "./numbering";
import type { Network } from "./system";
import { members, topologyOf } from "./topology";

/** Angles, or changes of angle, by bus position. A bus that is left out is at zero. */
export type Angles = Map<number, number>;

export const susceptanceAt = ({ x, tap }: Network, line: number) => 1 / (x[line] * tap[line]);

/** The line ends whose flows a meter adds up: its own, or all those at its bus. */
export function endsRead(network: Network, meter: number): ArrayLike<number> & Iterable<number> {
  const bus = numberingOf(network).busOf(meter);
  return bus < 0 ? [meter] : members(topologyOf(network).lines.endsAt, bus);
}

/** A meter's row of H, by bus position. */
export function rowOfH(network: Network, meter: number): Map<number, number> {
  const { busOf } = topologyOf(network).lines;
  const row = new Map<number, number>();
  for (const end of endsRead(network, meter)) {
    const b = susceptanceAt(network, end >> 1);
    row.set(busOf[end], (row.get(busOf[end]) ?? 0) + b);
    row.set(busOf[end ^ 1], (row.get(busOf[end ^ 1]) ?? 0) - b);
  }
  return row;
}

/** HΔθ for one meter, and the total size of the flows that went into it, against which to judge a zero. */
export function readingOf(network: Network, meter: number, angles: Angles) {
  const { busOf } = topologyOf(network).lines;
  let value = 0;
  let size = 0;
  for (const end of endsRead(network, meter)) {
    const flow = susceptanceAt(network, end >> 1) * ((angles.get(busOf[end]) ?? 0) - (angles.get(busOf[end ^ 1]) ?? 0));
    value += flow;
    size += Math.abs(flow);
  }
  return { value, size };
}

/** Every meter, present or not, that reads a line whose ends are at different angles. */
export function metersAcross(network: Network, angles: Angles): number[] {
  const { busOf, endsAt } = topologyOf(network).lines;
  const numbering = numberingOf(network);
  const meters = new Set<number>();
  for (const [bus, angle] of angles) {
    for (const end of members(endsAt, bus)) {
      const far = busOf[end ^ 1];
      if (angle === (angles.get(far) ?? 0)) continue;
      meters.add(end).add(end ^ 1);
      meters.add(numbering.injection(bus)).add(numbering.injection(far));
    }
  }
  return [...meters].sort((a, b) => a - b);
}
