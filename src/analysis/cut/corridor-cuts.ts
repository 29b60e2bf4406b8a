import { graphOf, groupByValue, members, type Graph } from "../../grid/topology";
import { checkClock } from "../clock";
import { Heap } from "../heap";
import { auxiliaryFlows, enclosedSide, partitionCost, v, type CostlyGraph, type CostlySet } from "./auxiliary";
import { findBridges } from "./bridges";

/**
 * The minimum cut between the two ends of every edge of a symmetric graph without parallel edges: `cuts` with the
 * graph's own node costs, and `lower` with the `capped` ones, which are no higher. With sets they must be the same.
 */
export function corridorCuts({ ends, edgeCost, inCost, sets }: CostlyGraph, capped: Float64Array) {
  // Every cut pays for its own edge and both ends. A bridge pays no more, and helps no other cut, unless sets reach across it.
  const isBridge = sets ? new Uint8Array(edgeCost.length) : findBridges(graphOf(ends, inCost.length));
  const mesh = { ...meshOf(ends, edgeCost, isBridge, inCost.length), sets };
  const withBridges = (nodeCost: Float64Array, meshCuts: Float64Array) => {
    const cuts = new Float64Array(edgeCost.length);
    for (let edge = 0, at = 0; edge < cuts.length; edge++) {
      cuts[edge] = isBridge[edge]
        ? edgeCost[edge] + nodeCost[ends[2 * edge]] + nodeCost[ends[2 * edge + 1]]
        : meshCuts[at++];
    }
    return cuts;
  };

  const lower = singletonCuts(mesh, capped);
  if (capped.every((cost, node) => cost === inCost[node])) {
    settle(mesh, capped, lower);
    return { cuts: withBridges(capped, lower), lower: withBridges(capped, lower) };
  }
  // Most of the capped cuts pass no capped node. They then cost the same again, and need no second flow.
  const cuts = singletonCuts(mesh, inCost);
  settle(
    mesh,
    capped,
    lower,
    undefined,
    (edge, side) => (cuts[edge] = Math.min(cuts[edge], partitionCost(mesh, mesh.edgeCost, inCost, side))),
  );
  settle(mesh, inCost, cuts, lower);
  return { cuts: withBridges(inCost, cuts), lower: withBridges(capped, lower) };
}

/** The graph without its bridges. */
interface Mesh extends Graph {
  sets?: CostlySet[];
  edgeCost: Float64Array;
}

function meshOf(ends: Int32Array, costs: Float64Array, isBridge: Uint8Array, nodeCount: number): Mesh {
  const [busOf, edgeCost] = [new Int32Array(ends.length), new Float64Array(costs.length)];
  let count = 0;
  for (let edge = 0; edge < costs.length; edge++) {
    if (isBridge[edge]) continue;
    busOf[2 * count] = ends[2 * edge];
    busOf[2 * count + 1] = ends[2 * edge + 1];
    edgeCost[count++] = costs[edge];
  }
  return { ...graphOf(busOf.subarray(0, 2 * count), nodeCount), edgeCost: edgeCost.subarray(0, count) };
}

/** Cutting one end off by itself is always possible, and usually best. */
function singletonCuts({ busOf, edgeCost, sets = [] }: Mesh, nodeCost: Float64Array) {
  const alone = nodeCost.slice();
  for (const { nodes, cost } of sets) for (const node of nodes) if (node < alone.length) alone[node] += cost;
  for (let end = 0; end < busOf.length; end++) alone[busOf[end]] += edgeCost[end >> 1] + nodeCost[busOf[end ^ 1]];
  const cuts = new Float64Array(edgeCost.length);
  for (let edge = 0; edge < cuts.length; edge++)
    cuts[edge] = Math.min(alone[busOf[2 * edge]], alone[busOf[2 * edge + 1]]);
  return cuts;
}

/**
 * Lowers each edge's known cut, in place, to its minimum. `floor` holds lower bounds, if any are known.
 *
 * Edges go from the dearest known cut down. Two nodes that no cut under the present one separates can be merged, so
 * an edge within a merged group needs no flow, and a flow may start and end anywhere in its ends' groups.
 */
function settle(
  mesh: Mesh,
  nodeCost: Float64Array,
  cuts: Float64Array,
  floor?: Float64Array,
  onCut?: (edge: number, side: number[]) => void,
) {
  const { busOf: ends, edgeCost, sets } = mesh;
  const flows = auxiliaryFlows({ ends, edgeCost, inCost: nodeCost, outCost: nodeCost, symmetric: true, sets });
  const merge = (edge: number) => flows.merge(v(ends[2 * edge]), v(ends[2 * edge + 1]));
  /** Edges whose ends can be merged once the known cuts have come down to theirs. */
  const waiting = new Heap();
  const levels = groupByValue(cuts);

  for (let rank = levels.values.length - 1; rank >= 0; rank--) {
    const level = levels.values[rank];
    while (waiting.size > 0 && -waiting.leastKey >= level) merge(waiting.pop());
    const edges = members(levels, rank);
    if (floor) for (const edge of edges) if (floor[edge] >= level) merge(edge);
    for (const edge of mergedFirst(
      edges,
      (edge) => flows.isMerged(v(ends[2 * edge])) || flows.isMerged(v(ends[2 * edge + 1])),
    )) {
      if (edge % 16 === 0) checkClock();
      cuts[edge] = flows.maxFlow(v(ends[2 * edge]), v(ends[2 * edge + 1]), level);
      if (cuts[edge] >= level) merge(edge);
      else {
        waiting.push(-cuts[edge], edge);
        onCut?.(edge, enclosedSide(flows));
      }
    }
  }
}

/** A flow into a group is shorter, so an edge that touches none waits a turn or two for one to reach it. */
function* mergedFirst(edges: Iterable<number>, touchesGroup: (edge: number) => boolean) {
  for (let turn = 0; turn < 3; turn++) {
    const later = [];
    for (const edge of edges) {
      if (touchesGroup(edge)) yield edge;
      else later.push(edge);
    }
    edges = later;
  }
  yield* edges;
}
