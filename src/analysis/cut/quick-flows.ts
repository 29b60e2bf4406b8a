import type { Graph } from "../../grid/topology";
import type { CostlyGraph } from "./auxiliary";
import type { KeptFlow } from "./kept-flows";

/** Which end of a full arc is asked first. */
export type Lender = "head" | "tail";

/**
 * Flows on the grid itself, which spare most edges the auxiliary graph. When an edge is full, its tail and its head lend
 * it capacity. A node lends at most its cost to all the edges that leave it, and as much to those that enter it. A cut
 * pays for every node that lent to its edges, so no flow exceeds any cut. A loan is never taken back, so a flow may fall
 * short of the minimum cut: it is a lower bound, and almost always a tight one.
 *
 * As in `FlowNetwork`, the search grows from both ends. An arc has the number of the end that it leaves.
 */
export class QuickFlows {
  private readonly residual: Float64Array;
  /** By node: what it has left to lend. */
  private readonly spareIn: Float64Array;
  private readonly spareOut: Float64Array;
  private readonly used: Int32Array;
  private readonly isUsed: Uint8Array;
  private usedCount = 0;

  // A node's mark is `stamp` once the source reaches it, and `-stamp` once it reaches the sink.
  private readonly mark: Int32Array;
  private stamp = 0;
  private readonly via: Int32Array;
  private readonly sourceSide: Int32Array;
  private readonly sinkSide: Int32Array;
  private readonly path: Int32Array;
  /** The side of a cut at which the last flow stopped, if it fell short of `enough`. */
  enclosed: Int32Array;

  /** A flow may start and end anywhere in the `group` of its source and of its sink. */
  constructor(
    private readonly graph: Graph,
    private readonly costs: CostlyGraph,
    private readonly group: Int32Array,
  ) {
    const { edgeCost, inCost } = costs;
    this.residual = new Float64Array(graph.busOf.length);
    for (let arc = 0; arc < graph.busOf.length; arc++) this.residual[arc] = edgeCost[arc >> 1];
    this.spareIn = inCost.slice();
    this.spareOut = inCost.slice();
    this.used = new Int32Array(edgeCost.length);
    this.isUsed = new Uint8Array(edgeCost.length);
    this.mark = new Int32Array(inCost.length);
    this.via = new Int32Array(inCost.length);
    this.path = new Int32Array(inCost.length);
    this.sinkSide = new Int32Array(inCost.length);
    this.sourceSide = this.enclosed = new Int32Array(inCost.length);
  }

  /** Sends flow across an edge, and then round it, until there is `enough`. It is written down in `kept`. */
  around(edge: number, enough: number, lender: Lender, kept?: KeptFlow): number {
    const { busOf } = this.graph;
    const source = busOf[2 * edge];
    const sink = busOf[2 * edge + 1];
    let flow = 0;
    for (let link = 2 * edge; link >= 0; link = this.findPath(source, sink)) {
      flow += this.augment(source, sink, link, lender, kept);
      if (flow >= enough) break;
    }
    this.restore();
    return flow;
  }

  /** Returns the arc at which the two searches meet, or -1 when one is enclosed. */
  private findPath(source: number, sink: number): number {
    const { mark, via, group, residual, spareIn, spareOut, sourceSide, sinkSide } = this;
    const { busOf } = this.graph;
    const { first, items } = this.graph.endsAt;
    const sourceGroup = group[source];
    const sinkGroup = group[sink];
    const stamp = ++this.stamp;
    mark[(sourceSide[0] = source)] = stamp;
    mark[(sinkSide[0] = sink)] = -stamp;
    let sourceSeen = 1;
    let sourceDone = 0;
    let sinkSeen = 1;
    let sinkDone = 0;

    while (sourceDone < sourceSeen && sinkDone < sinkSeen) {
      if (sourceSeen <= sinkSeen) {
        const node = sourceSide[sourceDone++];
        for (let at = first[node], last = first[node + 1]; at < last; at++) {
          const arc = items[at];
          const next = busOf[arc ^ 1];
          if (mark[next] === stamp) continue;
          if (residual[arc] <= 0 && spareOut[node] + spareIn[next] <= 0 && group[next] !== sourceGroup) continue;
          if (mark[next] === -stamp || group[next] === sinkGroup) return arc;
          mark[next] = stamp;
          via[next] = arc;
          sourceSide[sourceSeen++] = next;
        }
      } else {
        const node = sinkSide[sinkDone++];
        for (let at = first[node], last = first[node + 1]; at < last; at++) {
          const arc = items[at] ^ 1;
          const next = busOf[arc];
          if (mark[next] === -stamp) continue;
          if (residual[arc] <= 0 && spareOut[next] + spareIn[node] <= 0 && group[next] !== sinkGroup) continue;
          if (mark[next] === stamp || group[next] === sourceGroup) return arc;
          mark[next] = -stamp;
          via[next] = arc;
          sinkSide[sinkSeen++] = next;
        }
      }
    }
    this.enclosed = sourceDone === sourceSeen ? sourceSide.subarray(0, sourceSeen) : sinkSide.subarray(0, sinkSeen);
    return -1;
  }

  /** Sends as much as fits along the path through `link`. */
  private augment(source: number, sink: number, link: number, lender: Lender, kept?: KeptFlow): number {
    const { via, group, path, residual, spareIn, spareOut, used, isUsed } = this;
    const { busOf } = this.graph;
    let length = 0;
    let start = busOf[link];
    for (; group[start] !== group[source]; start = busOf[via[start]]) path[length++] = via[start];
    path[length++] = link;
    let end = busOf[link ^ 1];
    for (; group[end] !== group[sink]; end = busOf[via[end] ^ 1]) path[length++] = via[end];

    let amount = Infinity;
    for (let at = 0; at < length; at++)
      amount = Math.min(amount, residual[path[at]] + spareOut[busOf[path[at]]] + spareIn[busOf[path[at] ^ 1]]);
    for (let at = 0; at < length && amount < Infinity; at++) {
      const arc = path[at];
      const own = Math.min(amount, residual[arc]);
      const loan = amount - own;
      const fromTail =
        lender === "tail" ? Math.min(loan, spareOut[busOf[arc]]) : Math.max(0, loan - spareIn[busOf[arc ^ 1]]);
      residual[arc] -= own;
      residual[arc ^ 1] += amount;
      spareOut[busOf[arc]] -= fromTail;
      spareIn[busOf[arc ^ 1]] -= loan - fromTail;
      if (!isUsed[arc >> 1]) isUsed[(used[this.usedCount++] = arc >> 1)] = 1;
    }
    if (kept) {
      kept.amount += amount;
      kept.starts.push(start);
      kept.ends.push(end);
      kept.nodes.push(start);
      for (let at = 0; at < length; at++) kept.nodes.push(busOf[path[at] ^ 1]);
    }
    return amount;
  }

  private restore() {
    const { used, isUsed, residual, spareIn, spareOut } = this;
    const { ends, edgeCost, inCost } = this.costs;
    while (this.usedCount > 0) {
      const edge = used[--this.usedCount];
      isUsed[edge] = 0;
      for (let arc = 2 * edge; arc < 2 * edge + 2; arc++) {
        residual[arc] = edgeCost[edge];
        spareIn[ends[arc]] = spareOut[ends[arc]] = inCost[ends[arc]];
      }
    }
  }
}
