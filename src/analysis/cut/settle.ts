import type { Graph } from "../../grid/topology";
import { checkClock } from "../clock";
import { auxiliaryFlows, enclosedSide, nodeOf, v, type CostlyGraph } from "./auxiliary";
import type { FlowNetwork } from "./flow-network";
import { emptyFlow, joins, stillFitting, type KeptFlow } from "./kept-flows";
import { KnownCuts } from "./known-cuts";
import { nearbySide } from "./nearby";
import { NodeGroups } from "./node-groups";
import { QuickFlows, type Lender } from "./quick-flows";

/** Every edge's minimum cut, with what the same graph can use again at other costs. */
export interface Settled {
  costs: CostlyGraph;
  cuts: KnownCuts;
  /** The edges, as they were merged. In that order again, each flow finds the groups that it had. */
  order: number[];
  flows?: (KeptFlow | undefined)[];
}

interface HeadStart {
  /** By edge: a lower bound, which is raised in place. */
  floor: Float64Array;
  /** Cuts worth trying first, as their edges. */
  tried?: Iterable<number[]>;
  earlier?: Settled;
  keepsFlows?: boolean;
}

/** A flow into a group is shorter, so an edge that touches none waits this many turns for one to reach it. */
const TURNS = 3;

/**
 * Finds the minimum cut between the ends of every edge.
 *
 * Edges go from the dearest known cut down. Two nodes that no cut under the present level separates can be merged, so
 * an edge within a merged group needs no flow, and a flow may start and end anywhere in its ends' groups.
 */
export function settle(
  graph: Graph,
  costs: CostlyGraph,
  { floor, tried = [], earlier, keepsFlows }: HeadStart,
): Settled {
  const { ends, sets } = costs;
  const cuts = new KnownCuts(graph, costs, [...tried, ...(earlier?.cuts.best ?? [])], earlier?.order);
  const groups = new NodeGroups(costs.inCost.length);
  const order: number[] = [];
  const flows = earlier?.flows
    ? stillFitting(earlier.flows, earlier.costs, costs)
    : keepsFlows
      ? Array<KeptFlow | undefined>(floor.length)
      : undefined;
  const quick = new QuickFlows(graph, costs, groups.of);
  let auxiliary: FlowNetwork | undefined;
  let mergedThere = 0;

  const isOpen = (edge: number) => floor[edge] < cuts.cost[edge];
  const isApart = (edge: number) => groups.isAlone(ends[2 * edge]) && groups.isAlone(ends[2 * edge + 1]);

  function merge(edge: number) {
    groups.merge(ends[2 * edge], ends[2 * edge + 1]);
    order.push(edge);
  }

  /** Proves that no cut under `level` separates an edge's ends, or else finds the minimum one. */
  function prove(edge: number, level: number) {
    const source = ends[2 * edge];
    const sink = ends[2 * edge + 1];
    if (groups.of[source] === groups.of[sink]) return;
    const kept = flows?.[edge];
    if (kept && kept.amount >= level && joins(kept, groups.of, source, sink)) return;
    if (edge % 16 === 0) checkClock();
    // Where one way of lending falls short, the other seldom does. Neither knows about sets.
    if (!sets) proveQuickly(edge, "head");
    if (!sets && isOpen(edge)) proveQuickly(edge, "tail");
    if (!sets && isOpen(edge) && !auxiliary) proveNearby(edge);
    if (isOpen(edge)) proveInFull(edge);
  }

  function proveQuickly(edge: number, lender: Lender) {
    const known = cuts.cost[edge];
    const flow = quick.around(edge, known, lender, flows && (flows[edge] = emptyFlow()));
    floor[edge] = Math.max(floor[edge], Math.min(known, flow));
    if (flow < known) cuts.offer(quick.enclosed);
  }

  function proveNearby(edge: number) {
    const side = nearbySide(costs, graph, ends[2 * edge], ends[2 * edge + 1]);
    if (!side) return;
    cuts.offer(side);
    floor[edge] = cuts.cost[edge];
  }

  function proveInFull(edge: number) {
    auxiliary ??= auxiliaryFlows(costs);
    for (; mergedThere < order.length; mergedThere++)
      auxiliary.groups.merge(v(ends[2 * order[mergedThere]]), v(ends[2 * order[mergedThere] + 1]));
    const flow = flows && (flows[edge] = emptyFlow());
    const keep =
      flow &&
      ((path: number[], amount: number) => {
        flow.amount += amount;
        flow.starts.push(nodeOf(path[0]));
        flow.ends.push(nodeOf(path.at(-1)!));
        for (const node of path) flow.nodes.push(nodeOf(node));
      });
    const known = cuts.cost[edge];
    floor[edge] = auxiliary.maxFlow(v(ends[2 * edge]), v(ends[2 * edge + 1]), known, keep);
    if (floor[edge] < known) cuts.offer(enclosedSide(auxiliary), floor[edge]);
  }

  function settleLevel(level: number, edges: number[]) {
    for (let turn = 0; edges.length > 0; turn++) {
      const later = [];
      for (let at = 0; at < edges.length; at++) {
        const edge = edges[at];
        if (cuts.cost[edge] < level) continue;
        // The first turn is for the edges that need no flow.
        if (!isOpen(edge)) merge(edge);
        else if (turn === 0 || (turn <= TURNS && !earlier && isApart(edge))) later.push(edge);
        else {
          prove(edge, level);
          if (cuts.cost[edge] === level) merge(edge);
        }
      }
      edges = later;
    }
  }

  for (let next = cuts.next(); next; next = cuts.next()) settleLevel(next.level, next.edges);
  return { costs, cuts, order, flows };
}
