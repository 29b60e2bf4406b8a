import { NodeGroups } from "./node-groups";
import { residualGraph, type Arcs, type ResidualGraph } from "./residual-graph";

export type PathListener = (nodes: number[], amount: number) => void;

/**
 * Maximum flows between many pairs of nodes of one graph.
 *
 * A grid's cuts are small and lie close to their line, so no flow touches the whole graph: the search grows from
 * both ends and stops once either is enclosed, nodes are marked with stamps, and only the arcs used are restored.
 */
export class FlowNetwork {
  private readonly graph: ResidualGraph;
  private readonly used: number[] = [];
  /** By node: 1 once the present flow has passed through it. */
  private readonly passed: Uint8Array;

  // A node's mark is `stamp` once the source reaches it, and `-stamp` once it reaches the sink.
  private readonly mark: Int32Array;
  private stamp = 0;
  /** The arc by which a search came to each node, pointing the way that flow would run. */
  private readonly via: Int32Array;
  private readonly sourceSide: Int32Array;
  private readonly sinkSide: Int32Array;
  private enclosedSide: Int32Array;
  private enclosedCount = 0;

  /** Nodes that count as one. No cut under any later flow's `knownCut` may separate them, either way. */
  readonly groups: NodeGroups;

  constructor(nodeCount: number, arcs: Arcs) {
    this.graph = residualGraph(nodeCount, arcs);
    this.mark = new Int32Array(nodeCount);
    this.passed = new Uint8Array(nodeCount);
    this.via = new Int32Array(nodeCount);
    this.sinkSide = new Int32Array(nodeCount);
    this.sourceSide = this.enclosedSide = new Int32Array(nodeCount);
    this.groups = new NodeGroups(nodeCount);
  }

  /** The value of the minimum cut. `knownCut` saves the last search when the flow meets it. */
  maxFlow(source: number, sink: number, knownCut = Infinity, onPath?: PathListener): number {
    if (this.groups.of[source] === this.groups.of[sink]) return knownCut;
    let flow = 0;
    while (flow < knownCut) {
      const link = this.findPath(source, sink);
      if (link < 0) break;
      flow += this.augment(source, sink, link, onPath);
    }
    const { used, passed } = this;
    const { head, residual, capacity, reverse } = this.graph;
    while (used.length > 0) {
      const arc = used.pop()!;
      passed[head[arc]] = passed[head[reverse[arc]]] = 0;
      residual[arc] = capacity[arc];
      residual[reverse[arc]] = capacity[reverse[arc]];
    }
    return Math.min(flow, knownCut);
  }

  /** One side of the cut that the last flow found, if it was finite and below `knownCut`. Usually the smaller side. */
  enclosed() {
    return {
      nodes: this.enclosedSide.subarray(0, this.enclosedCount),
      holdsSource: this.enclosedSide === this.sourceSide,
    };
  }

  /**
   * Returns the arc at which the two searches meet, or -1 when one is enclosed. An enclosed side is a cut under the
   * known one, so it holds its whole group although the search started from one member.
   */
  private findPath(source: number, sink: number): number {
    const { mark, via, passed, sourceSide, sinkSide } = this;
    const group = this.groups.of;
    const { first, head, reverse, residual } = this.graph;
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
      // Grow the side that has seen less, by one node.
      if (sourceSeen <= sinkSeen) {
        const node = sourceSide[sourceDone++];
        for (let arc = first[3 * node], last = first[3 * node + 2 + passed[node]]; arc < last; arc++) {
          const next = head[arc];
          if (residual[arc] <= 0 || mark[next] === stamp) continue;
          if (mark[next] === -stamp || group[next] === sinkGroup) return arc;
          mark[next] = stamp;
          via[next] = arc;
          sourceSide[sourceSeen++] = next;
        }
      } else {
        const node = sinkSide[sinkDone++];
        for (let back = first[3 * node + 1 - passed[node]], last = first[3 * node + 3]; back < last; back++) {
          const next = head[back];
          const arc = reverse[back];
          if (mark[next] === -stamp || residual[arc] <= 0) continue;
          if (mark[next] === stamp || group[next] === sourceGroup) return arc;
          mark[next] = -stamp;
          via[next] = arc;
          sinkSide[sinkSeen++] = next;
        }
      }
    }
    const sourceEnclosed = sourceDone === sourceSeen;
    this.enclosedSide = sourceEnclosed ? sourceSide : sinkSide;
    this.enclosedCount = sourceEnclosed ? sourceSeen : sinkSeen;
    return -1;
  }

  /** Sends as much as fits along the path through `link`. */
  private augment(source: number, sink: number, link: number, onPath?: PathListener): number {
    const { via, used, passed } = this;
    const group = this.groups.of;
    const { head, reverse, residual } = this.graph;
    const start = used.length;
    for (let node = head[reverse[link]]; group[node] !== group[source]; node = head[reverse[via[node]]])
      used.push(via[node]);
    const middle = used.push(link) - 1;
    for (let node = head[link]; group[node] !== group[sink]; node = head[via[node]]) used.push(via[node]);

    let amount = Infinity;
    for (let at = start; at < used.length; at++) amount = Math.min(amount, residual[used[at]]);
    for (let at = start; at < used.length && amount < Infinity; at++) {
      passed[head[used[at]]] = passed[head[reverse[used[at]]]] = 1;
      residual[used[at]] -= amount;
      residual[reverse[used[at]]] += amount;
    }
    if (onPath) {
      const arcs = used.slice(start, middle).reverse().concat(used.slice(middle));
      onPath([head[reverse[arcs[0]]], ...arcs.map((arc) => head[arc])], amount);
    }
    return amount;
  }
}
