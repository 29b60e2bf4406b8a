/** Arc `2k` runs from `tails[2k]` to `tails[2k + 1]`, and arc `2k + 1` is its reverse. */
export interface Arcs {
  tails: Int32Array;
  capacities: Float64Array;
}

export type PathListener = (nodes: number[], amount: number) => void;

/**
 * Maximum flows between many pairs of nodes of one graph.
 *
 * A grid's cuts are small and lie close to their line, so no flow touches the whole graph: the search grows from
 * both ends and stops once either is enclosed, nodes are marked with stamps, and only the arcs used are restored.
 */
export class FlowNetwork {
  // The arcs that leave node n are first[n] up to first[n + 1] - 1.
  private readonly first: Int32Array;
  private readonly head: Int32Array;
  private readonly reverse: Int32Array;
  private readonly capacity: Float64Array;
  private readonly residual: Float64Array;
  private readonly used: number[] = [];

  // A node's mark is `stamp` once the source reaches it, and `-stamp` once it reaches the sink.
  private readonly mark: Int32Array;
  private stamp = 0;
  /** The arc by which a search came to each node, pointing the way that flow would run. */
  private readonly via: Int32Array;
  private readonly sourceSide: Int32Array;
  private readonly sinkSide: Int32Array;
  private enclosedSide: Int32Array;
  private enclosedCount = 0;

  constructor(nodeCount: number, { tails, capacities }: Arcs) {
    const first = (this.first = new Int32Array(nodeCount + 1));
    for (let arc = 0; arc < tails.length; arc++) first[tails[arc] + 1]++;
    for (let node = 0; node < nodeCount; node++) first[node + 1] += first[node];

    const next = first.slice();
    const head = (this.head = new Int32Array(tails.length));
    const reverse = (this.reverse = new Int32Array(tails.length));
    const capacity = (this.capacity = new Float64Array(tails.length));
    for (let arc = 0; arc < tails.length; arc += 2) {
      const forth = next[tails[arc]]++;
      const back = next[tails[arc + 1]]++;
      head[forth] = tails[arc + 1];
      head[back] = tails[arc];
      reverse[forth] = back;
      reverse[back] = forth;
      capacity[forth] = capacities[arc];
      capacity[back] = capacities[arc + 1];
    }
    this.residual = capacity.slice();
    this.mark = new Int32Array(nodeCount);
    this.via = new Int32Array(nodeCount);
    this.sinkSide = new Int32Array(nodeCount);
    this.sourceSide = this.enclosedSide = new Int32Array(nodeCount);
  }

  /** The value of the minimum cut. `knownCut` saves the last search when the flow meets it. */
  maxFlow(source: number, sink: number, knownCut = Infinity, onPath?: PathListener): number {
    let flow = 0;
    while (flow < knownCut) {
      const link = this.findPath(source, sink);
      if (link < 0) break;
      flow += this.augment(source, sink, link, onPath);
    }
    const { used, residual, capacity, reverse } = this;
    while (used.length > 0) {
      const arc = used.pop()!;
      residual[arc] = capacity[arc];
      residual[reverse[arc]] = capacity[reverse[arc]];
    }
    return flow;
  }

  /** One side of the cut that the last flow found, if it was finite and below `knownCut`. Usually the smaller side. */
  enclosed() {
    return {
      nodes: this.enclosedSide.subarray(0, this.enclosedCount),
      holdsSource: this.enclosedSide === this.sourceSide,
    };
  }

  /** Returns the arc at which the two searches meet, or -1 when one is enclosed. */
  private findPath(source: number, sink: number): number {
    const { first, head, reverse, residual, mark, via, sourceSide, sinkSide } = this;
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
        for (let arc = first[node], last = first[node + 1]; arc < last; arc++) {
          const next = head[arc];
          if (residual[arc] <= 0 || mark[next] === stamp) continue;
          if (mark[next] === -stamp) return arc;
          mark[next] = stamp;
          via[next] = arc;
          sourceSide[sourceSeen++] = next;
        }
      } else {
        const node = sinkSide[sinkDone++];
        for (let back = first[node], last = first[node + 1]; back < last; back++) {
          const next = head[back];
          const arc = reverse[back];
          if (residual[arc] <= 0 || mark[next] === -stamp) continue;
          if (mark[next] === stamp) return arc;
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
    const { head, reverse, residual, via, used } = this;
    const start = used.length;
    for (let node = head[reverse[link]]; node !== source; node = head[reverse[via[node]]]) used.push(via[node]);
    const middle = used.push(link) - 1;
    for (let node = head[link]; node !== sink; node = head[via[node]]) used.push(via[node]);

    let amount = Infinity;
    for (let at = start; at < used.length; at++) amount = Math.min(amount, residual[used[at]]);
    for (let at = start; at < used.length && amount < Infinity; at++) {
      residual[used[at]] -= amount;
      residual[reverse[used[at]]] += amount;
    }
    if (onPath) {
      const arcs = used.slice(start, middle).reverse().concat(used.slice(middle));
      onPath([source, ...arcs.map((arc) => head[arc])], amount);
    }
    return amount;
  }
}
