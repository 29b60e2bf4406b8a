import { graphOf, type Graph } from "../../grid/topology";

/** Some edges of a graph, numbered afresh so that neighbours lie close in memory. */
export interface Mesh extends Graph {
  /** By node of the whole graph: its number here. */
  placeOf: Int32Array;
  /** By edge here: its number in the whole graph. */
  edgeOf: Int32Array;
}

/** Numbers the nodes, and the edges that are not left out, breadth first. */
export function meshOf({ busOf, endsAt: { first, items } }: Graph, isLeftOut: Uint8Array): Mesh {
  const placeOf = new Int32Array(first.length - 1).fill(-1);
  const queue = new Int32Array(placeOf.length);
  const ends = new Int32Array(busOf.length);
  const edgeOf = new Int32Array(isLeftOut.length);
  let edges = 0;
  for (let place = 0, seen = 0, root = 0; place < queue.length; place++) {
    if (place === seen) {
      while (placeOf[root] >= 0) root++;
      queue[(placeOf[root] = seen++)] = root;
    }
    for (let at = first[queue[place]], last = first[queue[place] + 1]; at < last; at++) {
      if (isLeftOut[items[at] >> 1]) continue;
      const far = busOf[items[at] ^ 1];
      if (placeOf[far] < 0) queue[(placeOf[far] = seen++)] = far;
      if (placeOf[far] < place) continue;
      ends[2 * edges] = place;
      ends[2 * edges + 1] = placeOf[far];
      edgeOf[edges++] = items[at] >> 1;
    }
  }
  return { ...graphOf(ends.subarray(0, 2 * edges), placeOf.length), placeOf, edgeOf: edgeOf.subarray(0, edges) };
}
