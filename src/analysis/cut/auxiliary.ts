import type { Graph } from "../../grid/topology";
import { FlowNetwork, type PathListener } from "./flow-network";
import type { Arcs } from "./residual-graph";

/** An instance of the paper's Problem 1. Costs may be infinite. */
export interface CostlyGraph {
  /** Edge `e` runs from `ends[2e]` to `ends[2e + 1]`. */
  ends: Int32Array;
  edgeCost: Float64Array;
  /** What a node pays, once, when edges that enter it are cut. */
  inCost: Float64Array;
  /** What it pays, once, when edges that leave it are cut. */
  outCost: Float64Array;
  /** Each edge stands for two, one each way. */
  symmetric: boolean;
  /** They may hold one more node than there are costs for, which has no edges: the ground. */
  sets?: CostlySet[];
}

/** Nodes that are paid for once when a cut splits them. */
export interface CostlySet {
  nodes: number[];
  cost: number;
}

// Each node gives three in the auxiliary graph.
export const v = (node: number) => 3 * node;
export const w = (node: number) => 3 * node + 1;
export const z = (node: number) => 3 * node + 2;
export const nodeOf = (auxiliary: number) => Math.floor(auxiliary / 3);

/**
 * The auxiliary graph of section V-A. Cutting v_i→v_j leaves the paths v_i→z_i→v_j and v_i→w_j→v_j, whose only
 * finite arcs are the two nodes' own. Those must be cut too, but only once however many edges are.
 */
export function auxiliaryArcs({ ends, edgeCost, inCost, outCost, symmetric, sets = [] }: CostlyGraph): Arcs {
  const most = 2 * sets.reduce((sum, { nodes }) => sum + 2 * nodes.length + 1, 2 * inCost.length + 5 * edgeCost.length);
  const tails = new Int32Array(most);
  const capacities = new Float64Array(most);
  let count = 0;
  const add = (tail: number, head: number, cost: number, costBack: number) => {
    tails[count] = tail;
    capacities[count++] = cost;
    tails[count] = head;
    capacities[count++] = costBack;
  };
  // Nothing can flow through a node or an edge that is free, so their arcs are left out.
  const detours = (i: number, j: number) => {
    if (inCost[j] > 0) add(v(i), w(j), Infinity, 0);
    if (outCost[i] > 0) add(z(i), v(j), Infinity, 0);
  };

  for (let edge = 0; edge < edgeCost.length; edge++) {
    const cost = edgeCost[edge];
    if (cost > 0) add(v(ends[2 * edge]), v(ends[2 * edge + 1]), cost, symmetric ? cost : 0);
  }
  for (let node = 0; node < inCost.length; node++) {
    if (inCost[node] > 0) add(w(node), v(node), inCost[node], 0);
    if (outCost[node] > 0) add(v(node), z(node), outCost[node], 0);
  }
  for (let end = 0; end < ends.length; end += symmetric ? 1 : 2) detours(ends[end], ends[end ^ 1]);
  // A set gets a w and a z of its own, and every way from one of its nodes to another leads through the arc between.
  sets.forEach(({ nodes, cost }, at) => {
    const set = inCost.length + 1 + at;
    add(w(set), z(set), cost, 0);
    for (const node of nodes) {
      add(v(node), w(set), Infinity, 0);
      add(z(set), v(node), Infinity, 0);
    }
  });
  return { tails: tails.subarray(0, count), capacities: capacities.subarray(0, count) };
}

export const auxiliaryFlows = (graph: CostlyGraph) =>
  new FlowNetwork(3 * (graph.inCost.length + (graph.sets ? graph.sets.length + 1 : 0)), auxiliaryArcs(graph));

/** Problem 1's objective for a symmetric graph: the edges that leave a side, and once each the nodes at their ends. */
export function partitionCost(
  { busOf, endsAt: { first, items } }: Graph,
  edgeCost: Float64Array,
  nodeCost: Float64Array,
  nodes: number[],
) {
  const side = new Set(nodes);
  const touched = new Set<number>();
  let cost = 0;
  for (const node of side) {
    for (let at = first[node]; at < first[node + 1]; at++) {
      if (side.has(busOf[items[at] ^ 1])) continue;
      cost += edgeCost[items[at] >> 1];
      touched.add(node).add(busOf[items[at] ^ 1]);
    }
  }
  for (const node of touched) cost += nodeCost[node];
  return cost;
}

/** The nodes whose v is on the enclosed side of the last flow's cut. */
export function enclosedSide(flows: FlowNetwork) {
  const side = [];
  for (const node of flows.enclosed().nodes) if (node % 3 === 0) side.push(node / 3);
  return side;
}

export interface Cut {
  cost: number;
  /** The nodes on one side, usually the smaller. Empty when the cost is infinite. */
  side: number[];
  holdsSource: boolean;
}

/** Minimum cuts with costly nodes (Theorem 3), between any two nodes of one graph. */
export class CostlyCuts {
  readonly flows: FlowNetwork;

  constructor(graph: CostlyGraph) {
    this.flows = auxiliaryFlows(graph);
  }

  between(source: number, sink: number, onPath?: PathListener): Cut {
    if (source === sink) throw new RangeError(`A cut needs two different nodes, but both are ${source}.`);
    const cost = this.flows.maxFlow(v(source), v(sink), Infinity, onPath);
    return {
      cost,
      side: cost < Infinity ? enclosedSide(this.flows) : [],
      holdsSource: this.flows.enclosed().holdsSource,
    };
  }
}
