import { numberingOf } from "./numbering";
import { memoised, type Network, type System } from "./system";

/** Lists in one buffer: group `g` holds `items[first[g]]` up to `items[first[g + 1] - 1]`. */
export interface Groups {
  first: Int32Array;
  items: Int32Array;
}

/** Sorts the items 0, 1, 2…, or else the `values` at those places, into groups. A negative group is left out. */
export function groupBy(groupOf: ArrayLike<number>, groupCount: number, values?: ArrayLike<number>): Groups {
  const first = new Int32Array(groupCount + 1);
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] >= 0) first[groupOf[item] + 1]++;
  for (let group = 0; group < groupCount; group++) first[group + 1] += first[group];
  const next = first.slice();
  const items = new Int32Array(first[groupCount]);
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] >= 0) items[next[groupOf[item]]++] = item;
  if (values) for (let at = 0; at < items.length; at++) items[at] = values[items[at]];
  return { first, items };
}

/** Groups equal values, from the least up. Indices and costs repeat a great deal, so this beats sorting. */
export function groupByValue(all: Float64Array): Groups & { values: Float64Array } {
  const distinct = new Set<number>();
  for (let at = 0; at < all.length; at++) if (at === 0 || all[at] !== all[at - 1]) distinct.add(all[at]);
  const values = Float64Array.from(distinct).sort();
  const rankOf = new Map(Array.from(values, (value, rank) => [value, rank]));
  const ranks = new Int32Array(all.length);
  for (let at = 0; at < all.length; at++)
    ranks[at] = at > 0 && all[at] === all[at - 1] ? ranks[at - 1] : rankOf.get(all[at])!;
  return { ...groupBy(ranks, values.length), values };
}

export const members = ({ first, items }: Groups, group: number) => items.subarray(first[group], first[group + 1]);

/** Edge `e` has the ends `2e` and `2e + 1`. The ends of a line are therefore its flow meters. */
export interface Graph {
  /** The bus at each end. The far bus is `busOf[end ^ 1]`. */
  busOf: Int32Array;
  endsAt: Groups;
}

export const graphOf = (busOf: Int32Array, busCount: number): Graph => ({ busOf, endsAt: groupBy(busOf, busCount) });

export interface Topology {
  lines: Graph;
  /** A corridor is all the lines between two buses. */
  corridors: Graph;
  corridorCount: number;
  corridorOf: Int32Array;
  linesOf: Groups;
}

export const topologyOf = memoised(({ busCount, from, to }: Network): Topology => {
  const lineEnds = new Int32Array(2 * from.length);
  for (let line = 0; line < from.length; line++) {
    lineEnds[2 * line] = from[line];
    lineEnds[2 * line + 1] = to[line];
  }
  const lines = graphOf(lineEnds, busCount);

  const { first, items } = lines.endsAt;
  const corridorOf = new Int32Array(from.length);
  const corridorEnds = new Int32Array(lineEnds.length);
  const latestTo = new Int32Array(busCount).fill(-1);
  let corridorCount = 0;
  for (let bus = 0; bus < busCount; bus++) {
    const firstOfBus = corridorCount;
    for (let at = first[bus]; at < first[bus + 1]; at++) {
      const far = lineEnds[items[at] ^ 1];
      if (far < bus) continue;
      if (latestTo[far] < firstOfBus) {
        corridorEnds[2 * corridorCount] = bus;
        corridorEnds[2 * corridorCount + 1] = far;
        latestTo[far] = corridorCount++;
      }
      corridorOf[items[at] >> 1] = latestTo[far];
    }
  }
  const corridors = graphOf(corridorEnds.slice(0, 2 * corridorCount), busCount);
  return { lines, corridors, corridorCount, corridorOf, linesOf: groupBy(corridorOf, corridorCount) };
});

/** Numbers the connected parts of a network, over the lines that `joins` accepts. */
export function islandsOf(network: Network, joins: (line: number) => boolean = () => true) {
  const { busOf, endsAt } = topologyOf(network).lines;
  const islandOf = new Int32Array(network.busCount).fill(-1);
  let count = 0;
  for (let root = 0; root < network.busCount; root++) {
    if (islandOf[root] >= 0) continue;
    islandOf[root] = count;
    const queue = [root];
    for (const bus of queue) {
      for (let at = endsAt.first[bus]; at < endsAt.first[bus + 1]; at++) {
        const end = endsAt.items[at];
        if (islandOf[busOf[end ^ 1]] >= 0 || !joins(end >> 1)) continue;
        islandOf[busOf[end ^ 1]] = count;
        queue.push(busOf[end ^ 1]);
      }
    }
    count++;
  }
  return { islandOf, count };
}

export const islandBuses = memoised((network: Network) => {
  const { islandOf, count } = islandsOf(network);
  return { islandOf, count, busesOf: groupBy(islandOf, count) };
});

/** The islands in which some meter reads an angle. The others can turn as a whole with no reading the wiser. */
export const anchoredIslands = memoised(({ network, state }: System) => {
  const numbering = numberingOf(network);
  const islands = new Set<number>();
  for (let meter = numbering.firstPhasor; meter < state.length; meter++)
    if (state[meter]) islands.add(islandBuses(network).islandOf[numbering.busOf(meter)]);
  return islands;
});
