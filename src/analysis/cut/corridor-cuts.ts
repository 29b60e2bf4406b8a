import { memoised } from "../../grid/memoised";
import type { Graph } from "../../grid/topology";
import type { CostlyGraph } from "./auxiliary";
import { findBridges } from "./bridges";
import { meshOf, type Mesh } from "./mesh";
import { settle, type Settled } from "./settle";

/** The last cuts and flows of each graph, so that an edit redoes only what it touched. Any costs may follow any others. */
export type CutMemory = WeakMap<Graph, { lower: Settled; upper?: Settled }>;

const withoutBridges = memoised((graph: Graph) => meshOf(graph, findBridges(graph)));

/**
 * The minimum cut between the two ends of every edge of a symmetric graph without parallel edges: `cuts` with the
 * graph's own node costs, and `lower` with the `capped` ones, which are no higher. With sets they must be the same.
 */
export function corridorCuts(graph: Graph, costs: CostlyGraph, capped: Float64Array, memory?: CutMemory) {
  // A bridge pays only for itself and its ends, and helps no other cut, unless sets reach across it.
  const mesh = costs.sets ? meshOf(graph, new Uint8Array(costs.edgeCost.length)) : withoutBridges(graph);
  if (costs.sets) memory = undefined;
  const [earlier, keepsFlows] = [memory?.get(graph), memory !== undefined];

  const cappedCosts = costsIn(mesh, costs, capped);
  const lower = settle(mesh, cappedCosts, { floor: floorOf(cappedCosts), earlier: earlier?.lower, keepsFlows });
  let upper: Settled | undefined;
  if (capped.some((cost, node) => cost !== costs.inCost[node])) {
    // Most of the capped cuts pass no capped node. They then cost the same again, and need no second flow.
    const trueCosts = costsIn(mesh, costs, costs.inCost);
    const floor = floorOf(trueCosts).map((least, edge) => Math.max(least, lower.cuts.cost[edge]));
    upper = settle(mesh, trueCosts, { floor, tried: lower.cuts.best, earlier: earlier?.upper, keepsFlows });
  }
  memory?.set(graph, { lower, upper });

  const withBridges = (nodeCost: Float64Array, { cuts }: Settled) => {
    const all = ownCosts(costs, nodeCost, 0);
    for (let edge = 0; edge < mesh.edgeOf.length; edge++) all[mesh.edgeOf[edge]] = cuts.cost[edge];
    return all;
  };
  const least = withBridges(capped, lower);
  return { cuts: upper ? withBridges(costs.inCost, upper) : least, lower: least };
}

function costsIn({ busOf, placeOf, edgeOf }: Mesh, whole: CostlyGraph, nodeCost: Float64Array): CostlyGraph {
  const [edgeCost, inCost] = [new Float64Array(edgeOf.length), new Float64Array(placeOf.length)];
  for (let edge = 0; edge < edgeOf.length; edge++) edgeCost[edge] = whole.edgeCost[edgeOf[edge]];
  for (let node = 0; node < placeOf.length; node++) inCost[placeOf[node]] = nodeCost[node];
  // The ground comes after the last node, here as there.
  const sets = whole.sets?.map(({ nodes, cost }) => ({ nodes: nodes.map((node) => placeOf[node] ?? node), cost }));
  return { ends: busOf, edgeCost, inCost, outCost: inCost, symmetric: true, sets };
}

/** Every cut pays for its own edge and both ends. */
function ownCosts({ ends, edgeCost }: CostlyGraph, nodeCost: Float64Array, extra: number) {
  const own = new Float64Array(edgeCost.length);
  for (let edge = 0; edge < own.length; edge++)
    own[edge] = edgeCost[edge] + nodeCost[ends[2 * edge]] + nodeCost[ends[2 * edge + 1]] + extra;
  return own;
}

/** Where there are no bridges, a cut also pays for a second edge and a third node. */
function floorOf(costs: CostlyGraph) {
  const { ends, edgeCost, inCost, sets } = costs;
  let least = Infinity;
  for (let end = 0; end < ends.length; end++) least = Math.min(least, edgeCost[end >> 1] + inCost[ends[end]]);
  return ownCosts(costs, inCost, sets ? 0 : least);
}
