import { members, type Graph } from "../../grid/topology";
import { CostlyCuts, type CostlyGraph } from "./auxiliary";

const SIZES = [200, 2000];

/**
 * One side of the minimum cut between two nodes, found without building the whole auxiliary graph, if it lies close.
 * Leaving out the distant nodes can only make a cut cheaper, so a side that keeps clear of the rim is a true minimum.
 */
export function nearbySide({ edgeCost, inCost }: CostlyGraph, { busOf, endsAt }: Graph, source: number, sink: number) {
  for (const size of SIZES.filter((size) => 4 * size < inCost.length)) {
    const nodes = [source, sink];
    const placeOf = new Map(nodes.map((node, at) => [node, at]));
    const [ends, costs]: number[][] = [[], []];
    // The nodes from `inner` on are the rim: some of their edges are left out.
    let inner = 0;
    for (; inner < nodes.length && nodes.length < size; inner++) {
      for (const end of members(endsAt, nodes[inner])) {
        const far = busOf[end ^ 1];
        if (!placeOf.has(far)) placeOf.set(far, nodes.push(far) - 1);
        if (placeOf.get(far)! < inner) continue;
        ends.push(inner, placeOf.get(far)!);
        costs.push(edgeCost[end >> 1]);
      }
    }
    const nodeCost = Float64Array.from(nodes, (node) => inCost[node]);
    const part = {
      ends: Int32Array.from(ends),
      edgeCost: Float64Array.from(costs),
      inCost: nodeCost,
      outCost: nodeCost,
      symmetric: true,
    };
    const { side } = new CostlyCuts(part).between(0, 1);
    if (side.every((at) => at < inner)) return side.map((at) => nodes[at]);
  }
}
