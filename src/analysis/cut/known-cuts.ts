import type { Graph } from "../../grid/topology";
import { Heap } from "../heap";
import type { CostlyGraph } from "./auxiliary";

/** The cheapest cut known across each edge, and a queue of the edges from the dearest of those down. */
export class KnownCuts {
  readonly cost: Float64Array;
  /** By edge: all the edges of that cut, unless it just cuts off one end. */
  private readonly crossing: (number[] | undefined)[];
  private readonly waiting = new Map<number, number[]>();
  private readonly levels = new Heap();
  private readonly mark: Int32Array;
  private stamp = 0;

  /** `tried` are cuts, as their edges, that may be good. Edges with equal cuts are queued in the given `order`. */
  constructor(
    private readonly graph: Graph,
    private readonly costs: CostlyGraph,
    tried: Iterable<number[]>,
    order?: number[],
  ) {
    this.cost = singletonCuts(costs);
    this.crossing = Array<undefined>(this.cost.length);
    this.mark = new Int32Array(costs.inCost.length + 1);
    for (const edges of tried) this.lower(edges, this.priceOf(edges));
    for (let at = 0; at < (order ?? this.cost).length; at++) this.queue(order ? order[at] : at);
  }

  /** The cuts that are the best known for some edge. */
  get best() {
    return new Set(this.crossing.filter((edges) => edges !== undefined));
  }

  /** Takes the dearest level off the queue. An edge is queued again whenever its cut falls. */
  next() {
    if (this.levels.size === 0) return undefined;
    const level = -this.levels.leastKey;
    this.levels.pop();
    return { level, edges: this.waiting.get(level)! };
  }

  /** A cut that is found for one edge serves all that cross it. Its `cost` must be given if there are sets. */
  offer(side: Iterable<number>, cost?: number) {
    const { mark } = this;
    const { busOf, endsAt } = this.graph;
    const stamp = ++this.stamp;
    const edges = [];
    for (const node of side) mark[node] = stamp;
    for (const node of side) {
      for (let at = endsAt.first[node]; at < endsAt.first[node + 1]; at++)
        if (mark[busOf[endsAt.items[at] ^ 1]] !== stamp) edges.push(endsAt.items[at] >> 1);
    }
    for (const edge of this.lower(edges, cost ?? this.priceOf(edges))) this.queue(edge);
  }

  private lower(edges: number[], cost: number) {
    const lowered = edges.filter((edge) => cost < this.cost[edge]);
    for (const edge of lowered) {
      this.cost[edge] = cost;
      this.crossing[edge] = edges;
    }
    return lowered;
  }

  private queue(edge: number) {
    const level = this.cost[edge];
    const edges = this.waiting.get(level);
    if (edges) return void edges.push(edge);
    this.waiting.set(level, [edge]);
    this.levels.push(-level, 0);
  }

  private priceOf(edges: number[]) {
    const { ends, edgeCost, inCost } = this.costs;
    const stamp = ++this.stamp;
    let cost = 0;
    for (const edge of edges) {
      cost += edgeCost[edge];
      for (let end = 2 * edge; end < 2 * edge + 2; end++) {
        if (this.mark[ends[end]] !== stamp) cost += inCost[ends[end]];
        this.mark[ends[end]] = stamp;
      }
    }
    return cost;
  }
}

/** Cutting one end off by itself is always possible, and usually best. */
function singletonCuts({ ends, edgeCost, inCost, sets = [] }: CostlyGraph) {
  const alone = inCost.slice();
  for (const { nodes, cost } of sets) for (const node of nodes) if (node < alone.length) alone[node] += cost;
  for (let end = 0; end < ends.length; end++) alone[ends[end]] += edgeCost[end >> 1] + inCost[ends[end ^ 1]];
  const cuts = new Float64Array(edgeCost.length);
  for (let edge = 0; edge < cuts.length; edge++)
    cuts[edge] = Math.min(alone[ends[2 * edge]], alone[ends[2 * edge + 1]]);
  return cuts;
}
