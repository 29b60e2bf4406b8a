import { ABSENT } from "./meters";
import { numberingOf } from "./numbering";
import { hasPhasors, type Network, type System } from "./system";
import { members, topologyOf } from "./topology";

/** Angles, or changes of angle, by bus position. A bus that is left out is at zero. */
export type Angles = Map<number, number>;

export const susceptanceAt = ({ x, tap }: Network, line: number) => 1 / (x[line] * tap[line]);

export function busOfMeter(network: Network, meter: number) {
  const bus = numberingOf(network).busOf(meter);
  return bus < 0 ? topologyOf(network).lines.busOf[meter] : bus;
}

/** The line ends whose flows a meter reads: its own, all those at its bus, or for an angle meter none. */
export function endsRead(network: Network, meter: number): ArrayLike<number> & Iterable<number> {
  const numbering = numberingOf(network);
  if (numbering.isFlow(meter)) return [meter];
  return numbering.kindOf(meter) === "angle" ? [] : members(topologyOf(network).lines.endsAt, numbering.busOf(meter));
}

/**
 * A meter's readings, each as the place of the meter that would take it alone. Only a PMU has several: its bus's angle,
 * and then the flow on each line there. `rowOfH` and `readingOf` are for one reading.
 */
export function channelsOf(network: Network, meter: number): number[] {
  const numbering = numberingOf(network);
  if (numbering.kindOf(meter) !== "pmu") return [meter];
  return [numbering.at("angle", numbering.busOf(meter)), ...endsRead(network, meter)];
}

/** The readings of which an attack on a meter must change one. For a PMU those are its flows. */
export const targetsOf = (network: Network, meter: number) =>
  numberingOf(network).kindOf(meter) === "pmu" ? [...endsRead(network, meter)] : [meter];

/** A meter's row of H, by bus position. */
export function rowOfH(network: Network, meter: number): Map<number, number> {
  const { busOf } = topologyOf(network).lines;
  const row = new Map<number, number>();
  if (numberingOf(network).isPhasor(meter)) return row.set(busOfMeter(network, meter), 1);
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
  let value = numberingOf(network).isPhasor(meter) ? (angles.get(busOfMeter(network, meter)) ?? 0) : 0;
  let size = Math.abs(value);
  for (const end of endsRead(network, meter)) {
    const flow = susceptanceAt(network, end >> 1) * ((angles.get(busOf[end]) ?? 0) - (angles.get(busOf[end ^ 1]) ?? 0));
    value += flow;
    size += Math.abs(flow);
  }
  return { value, size };
}

/** Every flow and injection meter, present or not, that reads a line whose ends are at different angles. */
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

/** The meters that are there and that some angles may change, in ascending order. An injection may yet cancel. */
export function metersTouched(system: System, angles: Angles): number[] {
  const { network, state } = system;
  const across = metersAcross(network, angles);
  if (hasPhasors(system)) {
    const numbering = numberingOf(network);
    const seen = new Set([...angles.keys(), ...across.map((meter) => busOfMeter(network, meter))]);
    const phasors = [
      ...Array.from(angles.keys(), (bus) => numbering.at("angle", bus)),
      ...Array.from(seen, (bus) => numbering.at("pmu", bus)),
    ];
    return across.concat(phasors.sort((a, b) => a - b)).filter((meter) => state[meter] !== ABSENT);
  }
  return across.filter((meter) => state[meter] !== ABSENT);
}
