import { numberingOf } from "../grid/numbering";
import { endsRead, metersTouched, susceptanceAt, type Angles } from "../grid/readings";
import { memoised, type Network, type System } from "../grid/system";
import { topologyOf } from "../grid/topology";
import { totalCost } from "./costs";
import { reduce } from "./modular";
import { susceptanceResidues } from "./ratios";

export interface Attack {
  /** The change Δθ. */
  angles: Angles;
  /** The meters whose readings it changes, in ascending order. */
  meters: number[];
  /** Infinite if one of them is protected. */
  cost: number;
}

/** A meter's cheapest known attack, or the news that none is known. */
export interface Finding {
  meter: number;
  attack?: Attack;
}

/** The attack that raises some buses by one and leaves the rest, priced on H itself. */
export function shiftAttack(system: System, buses: Iterable<number>): Attack {
  const angles: Angles = new Map();
  for (const bus of buses) angles.set(bus, 1);
  const meters = metersTouched(system, angles).filter((meter) => !cancels(system.network, meter, angles));
  return { angles, meters, cost: totalCost(system, meters) };
}

const besideNegative = memoised((network: Network) => {
  const numbering = numberingOf(network);
  const lines = [...network.from.keys()].filter((line) => susceptanceAt(network, line) < 0);
  return new Set(
    lines.flatMap((line) => [network.from[line], network.to[line]].map((bus) => numbering.injection(bus))),
  );
});

/** Beside a negative reactance, the false flows at a bus can add up to nothing. */
function cancels(network: Network, meter: number, angles: Angles) {
  if (!besideNegative(network).has(meter)) return false;
  const { busOf } = topologyOf(network).lines;
  const cut = Array.from(endsRead(network, meter))
    .filter((end) => angles.has(busOf[end]) !== angles.has(busOf[end ^ 1]))
    .map((end) => end >> 1);
  return cut.some((line) => susceptanceAt(network, line) < 0) && totalResidue(network, cut) === 0;
}

/** The summed susceptance of some lines, as a residue: zero exactly when they cancel. */
export function totalResidue(network: Network, lines: Iterable<number>) {
  let total = 0;
  for (const line of lines) total = reduce(total + susceptanceResidues(network)[line]);
  return total;
}
