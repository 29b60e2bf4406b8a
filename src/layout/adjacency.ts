import { groupBy, members, type Groups } from "../grid/topology";

/** The neighbours of each bus. Parallel lines count once, as they are drawn along one corridor. */
export type Adjacency = Groups;

export const sizeOf = (graph: Adjacency) => graph.first.length - 1;
export const degreeOf = ({ first }: Adjacency, bus: number) => first[bus + 1] - first[bus];

/** `weight` runs beside `items`, and sums the weights of the lines that were merged. Loops are dropped. */
export function adjacencyOf(busCount: number, from: Int32Array, to: Int32Array, lineWeight?: Float64Array) {
  const busOf = new Int32Array(2 * from.length);
  for (let line = 0; line < from.length; line++) {
    busOf[2 * line] = from[line];
    busOf[2 * line + 1] = to[line];
  }
  const ends = groupBy(busOf, busCount);
  const first = new Int32Array(busCount + 1);
  const items = new Int32Array(busOf.length);
  const weight = new Float64Array(busOf.length);
  const slotOf = new Int32Array(busCount).fill(-1);
  let count = 0;
  for (let bus = 0; bus < busCount; bus++) {
    for (let at = ends.first[bus]; at < ends.first[bus + 1]; at++) {
      const far = busOf[ends.items[at] ^ 1];
      if (far === bus) continue;
      if (slotOf[far] < first[bus]) items[(slotOf[far] = count++)] = far;
      weight[slotOf[far]] += lineWeight ? lineWeight[ends.items[at] >> 1] : 1;
    }
    first[bus + 1] = count;
  }
  return { first, items: items.subarray(0, count), weight: weight.subarray(0, count) };
}

/** The two buses of each corridor in turn. */
export function corridorsOf({ first, items }: Adjacency) {
  const ends = new Int32Array(items.length);
  for (let bus = 0, count = 0; bus < first.length - 1; bus++) {
    for (let at = first[bus]; at < first[bus + 1]; at++) {
      if (items[at] < bus) continue;
      ends[count++] = bus;
      ends[count++] = items[at];
    }
  }
  return ends;
}

/** The buses of each island, in breadth-first order. */
export function splitIslands(graph: Adjacency) {
  const seen = new Uint8Array(sizeOf(graph));
  const islands: number[][] = [];
  for (let root = 0; root < seen.length; root++) {
    if (seen[root]) continue;
    seen[root] = 1;
    const buses = [root];
    for (const bus of buses) {
      for (const far of members(graph, bus)) {
        if (!seen[far]) buses.push(far);
        seen[far] = 1;
      }
    }
    islands.push(buses);
  }
  return islands;
}

/** One or more whole islands, with their buses numbered in the order given. */
export function subgraph(graph: Adjacency, buses: number[]): Adjacency {
  const numberOf = new Map(buses.map((bus, at) => [bus, at]));
  const first = new Int32Array(buses.length + 1);
  buses.forEach((bus, at) => (first[at + 1] = first[at] + degreeOf(graph, bus)));
  const items = new Int32Array(first[buses.length]);
  let count = 0;
  for (const bus of buses) for (const far of members(graph, bus)) items[count++] = numberOf.get(far)!;
  return { first, items };
}
