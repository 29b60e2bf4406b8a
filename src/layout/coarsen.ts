import { adjacencyOf, degreeOf, sizeOf, type Adjacency } from "./adjacency";

/** A graph whose nodes stand for groups of buses. Masses average 1. */
export interface Level extends Adjacency {
  mass: Float64Array;
  /** Runs beside `items`: how many corridors each edge stands for. */
  weight: Float64Array;
}

export const finestLevel = (graph: Adjacency): Level => ({
  ...graph,
  mass: new Float64Array(sizeOf(graph)).fill(1),
  weight: new Float64Array(graph.items.length).fill(1),
});

/** Merges neighbours of a connected graph, which at least halves it. */
export function coarsen(level: Level, random: () => number) {
  const { first, items, mass, weight } = level;
  const size = sizeOf(level);
  const order = Int32Array.from(mass.keys());
  for (let at = size - 1; at > 0; at--) {
    const other = Math.floor(random() * (at + 1));
    [order[at], order[other]] = [order[other], order[at]];
  }

  const parentOf = new Int32Array(size).fill(-1);
  const groupMass: number[] = [];
  const partnerOf = (node: number, free: boolean) => {
    let partner = -1;
    let best = 0;
    for (let at = first[node]; at < first[node + 1]; at++) {
      const far = items[at];
      if (parentOf[far] < 0 !== free) continue;
      const pull = weight[at] / (free ? mass[far] * degreeOf(level, far) : groupMass[parentOf[far]]);
      if (pull > best) [partner, best] = [far, pull];
    }
    return partner;
  };
  for (const node of order) {
    const partner = parentOf[node] < 0 ? partnerOf(node, true) : -1;
    if (partner >= 0) parentOf[node] = parentOf[partner] = groupMass.push(mass[node] + mass[partner]) - 1;
  }
  // Pairs alone would shrink a star by one node a level.
  for (const node of order) {
    if (parentOf[node] >= 0) continue;
    parentOf[node] = parentOf[partnerOf(node, false)];
    groupMass[parentOf[node]] += mass[node];
  }

  const from = new Int32Array(items.length);
  for (let node = 0; node < size; node++) from.fill(parentOf[node], first[node], first[node + 1]);
  const to = items.map((far) => parentOf[far]);
  const coarse: Level = {
    ...adjacencyOf(groupMass.length, from, to, weight),
    mass: Float64Array.from(groupMass, (sum) => (sum * groupMass.length) / size),
  };
  const mean = coarse.weight.reduce((sum, each) => sum + each, 0) / coarse.weight.length;
  coarse.weight = coarse.weight.map((each) => each / mean);
  return { coarse, parentOf };
}
