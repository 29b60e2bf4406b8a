import { graphOf, type Graph } from "../../grid/topology";
import { CostlyCuts, v, type CostlyGraph } from "./auxiliary";

/** The minimum cut between the two ends of every edge of a symmetric graph without parallel edges. */
export function corridorCuts(graph: CostlyGraph): Float64Array {
  const { ends, edgeCost, inCost: nodeCost } = graph;
  const cuts = edgeCost.map((cost, edge) => cost + nodeCost[ends[2 * edge]] + nodeCost[ends[2 * edge + 1]]);

  // Every cut pays for its own edge and both ends. A bridge pays no more, and helps no other cut.
  const isBridge = findBridges(graphOf(ends, nodeCost.length));
  const meshed = {
    ...graph,
    ends: ends.filter((_, end) => !isBridge[end >> 1]),
    edgeCost: edgeCost.filter((_, edge) => !isBridge[edge]),
  };

  // Cutting one node off is always possible, and often best.
  const alone = nodeCost.slice();
  meshed.ends.forEach((node, end) => (alone[node] += meshed.edgeCost[end >> 1] + nodeCost[meshed.ends[end ^ 1]]));

  const { flows } = new CostlyCuts(meshed);
  for (let edge = 0; edge < cuts.length; edge++) {
    if (isBridge[edge]) continue;
    const [source, sink] = [ends[2 * edge], ends[2 * edge + 1]];
    cuts[edge] = flows.maxFlow(v(source), v(sink), Math.min(alone[source], alone[sink]));
  }
  return cuts;
}

/** Tarjan's method, without recursion: an edge is a bridge when nothing below it reaches above it. */
function findBridges({ busOf, endsAt: { first, items } }: Graph) {
  const count = first.length - 1;
  const isBridge = new Uint8Array(busOf.length / 2);
  const depth = new Int32Array(count);
  const reach = new Int32Array(count);
  const arrival = new Int32Array(count).fill(-1);
  const next = first.slice();
  for (let root = 0; root < count; root++) {
    if (depth[root] > 0) continue;
    depth[root] = reach[root] = 1;
    for (let node = root; ;) {
      if (next[node] < first[node + 1]) {
        const end = items[next[node]++];
        const far = busOf[end ^ 1];
        if (depth[far] === 0) {
          depth[far] = reach[far] = depth[node] + 1;
          arrival[(node = far)] = end ^ 1;
        } else if (end !== arrival[node]) reach[node] = Math.min(reach[node], depth[far]);
      } else if (node === root) break;
      else {
        const parent = busOf[arrival[node] ^ 1];
        if (reach[node] === depth[node]) isBridge[arrival[node] >> 1] = 1;
        reach[parent] = Math.min(reach[parent], reach[node]);
        node = parent;
      }
    }
  }
  return isBridge;
}
