import { CostlyCuts, v, type CostlyGraph } from "./auxiliary";

/**
 * Protected meters weld buses into groups that no finite cut splits, and a cut round a large group is slow to find. All
 * the lines between two groups share one flow. That changes no answer: a flow encloses the smaller of the least side
 * that holds its source and the least that holds its sink, and those depend on the two groups alone.
 */
export class SharedCuts {
  private readonly cuts: CostlyCuts;
  private readonly known = new Map<number, number[]>();

  constructor(graph: CostlyGraph) {
    const { ends, edgeCost, inCost } = graph;
    this.cuts = new CostlyCuts(graph);
    for (let edge = 0; edge < edgeCost.length; edge++) {
      const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
      if (edgeCost[edge] + inCost[a] + inCost[b] === Infinity) this.cuts.flows.groups.merge(v(a), v(b));
    }
  }

  /** One side of the minimum cut, or nothing if there is no finite one. */
  sideBetween(source: number, sink: number) {
    const group = this.cuts.flows.groups.of;
    const pair = group[v(source)] * group.length + group[v(sink)];
    if (!this.known.has(pair)) this.known.set(pair, this.cuts.between(source, sink).side);
    return this.known.get(pair)!;
  }
}
