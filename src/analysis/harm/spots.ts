import { flowMeters } from "../../grid/numbering";
import { memoised, type Network } from "../../grid/system";
import type { Groups } from "../../grid/topology";
import type { Attack } from "../attack";
import type { Bounds } from "../bounds";
import { reachOf } from "./reach";

/**
 * The weak spots: the distinct cheapest known attacks of all meters, told apart by the meters that they falsify.
 * They are numbered from the cheapest up, and the farthest-reaching first. A large grid has tens of thousands, so they
 * are flat arrays by spot, which cross threads at no cost.
 */
export interface Spots {
  count: number;
  cost: Float64Array;
  /** No attack on the spot's own meters costs less. Below `cost` while one of them is not proven. */
  lower: Float64Array;
  /** The three parts of its `Reach`. */
  full: Float64Array;
  line: Int32Array;
  limit: Int32Array;
  /** A meter whose attack it is. */
  meter: Int32Array;
  /** Where it is: the shifted end of its line. */
  bus: Int32Array;
  /** How many buses it shifts. */
  shifted: Int32Array;
  /** The meters that it falsifies. */
  meters: Groups;
  /** By meter: the spot that is its attack, or -1. */
  spotOf: Int32Array;
}

const factsOf = memoised((network: Network) =>
  memoised(({ angles, meters }: Attack) => {
    const { full, line, limit } = reachOf(network, angles);
    const ends = line < 0 ? [...angles.keys()] : [network.from[line], network.to[line]];
    const shift = (bus: number) => Math.abs(angles.get(bus) ?? 0);
    return { key: meters.join(), full, line, limit, bus: ends.reduce((a, b) => (shift(b) > shift(a) ? b : a)) };
  }),
);

/** An attack's reach, worked out once. */
export const reachOfAttack = (network: Network, attack: Attack) => factsOf(network)(attack);

/** Reaches that differ only in their last digits tie, so that the order does not hang on rounding. */
const rough = (full: number) => (full > 0 ? Math.fround(full) : 0);

/** `attacks` is by meter. */
export function spotsOf(network: Network, attacks: (Attack | undefined)[], bounds: Bounds): Spots {
  const found = new Map<string, { attack: Attack; meter: number; lower: number; owners: number[] }>();
  const facts = factsOf(network);
  attacks.forEach((attack, meter) => {
    if (!attack) return;
    const { key, full, line } = facts(attack);
    const spot = found.get(key) ?? found.set(key, { attack, meter, lower: attack.cost, owners: [] }).get(key)!;
    spot.owners.push(meter);
    spot.lower = Math.min(spot.lower, bounds.lower[meter]);
    // The same meters can allow several attacks. The spot is the farthest-reaching, shown by the meter on its line.
    const gain = rough(full) - rough(facts(spot.attack).full);
    const isOnLine = line >= 0 && flowMeters(line).includes(meter) && !flowMeters(line).includes(spot.meter);
    if (gain > 0 || (!(gain < 0) && isOnLine)) Object.assign(spot, { attack, meter });
  });

  const spots = Array.from(found.values(), (spot) => ({ ...spot, ...facts(spot.attack), cost: spot.attack.cost }));
  spots.sort((a, b) => a.cost - b.cost || rough(b.full) - rough(a.full) || a.meter - b.meter);
  const spotOf = new Int32Array(bounds.index.length).fill(-1);
  const first = new Int32Array(spots.length + 1);
  spots.forEach(({ owners, attack }, spot) => {
    for (const meter of owners) spotOf[meter] = spot;
    first[spot + 1] = first[spot] + attack.meters.length;
  });
  const items = new Int32Array(first[spots.length]);
  spots.forEach(({ attack }, spot) => items.set(attack.meters, first[spot]));
  const reals = (key: "cost" | "lower" | "full") => Float64Array.from(spots, (spot) => spot[key]);
  const wholes = (key: "line" | "limit" | "meter" | "bus") => Int32Array.from(spots, (spot) => spot[key]);
  return {
    count: spots.length,
    cost: reals("cost"),
    lower: reals("lower"),
    full: reals("full"),
    line: wholes("line"),
    limit: wholes("limit"),
    meter: wholes("meter"),
    bus: wholes("bus"),
    shifted: Int32Array.from(spots, ({ attack }) => attack.angles.size),
    meters: { first, items },
    spotOf,
  };
}
