import type { System } from "../../grid/system";
import { shiftAttack } from "../attack";
import { attackCosts } from "../costs";
import { CostlyCuts, type CostlyGraph } from "./auxiliary";
import { costGraphOf } from "./cost-graph";
import { graphSeenBy, type CutMethod } from "./cut-attacks";

const CUT_METHODS: CutMethod[] = ["cut", "edges-only", "nodes-on-edges"];

/** Problem 1's objective for a symmetric graph: the edges that leave a side, and once each the nodes at their ends. */
export function partitionCost({ ends, edgeCost, inCost }: CostlyGraph, side: Iterable<number>) {
  const inside = new Set(side);
  const touched = new Set<number>();
  let cost = 0;
  edgeCost.forEach((price, edge) => {
    if (inside.has(ends[2 * edge]) === inside.has(ends[2 * edge + 1])) return;
    cost += price;
    touched.add(ends[2 * edge]).add(ends[2 * edge + 1]);
  });
  for (const node of touched) cost += inCost[node];
  return cost;
}

export type Trace = ReturnType<typeof traceCut>;

/** The solver's own work between two buses, path by path, and what the older methods would have chosen. */
export function traceCut({ system, source, sink }: { system: System; source: number; sink: number }) {
  const graph = costGraphOf(system);
  const { scale } = attackCosts(system);
  const cuts = new CostlyCuts(graph);
  const paths: { nodes: number[]; amount: number }[] = [];
  const { cost, side, holdsSource } = cuts.between(source, sink, (nodes, amount) =>
    paths.push({ nodes, amount: amount / scale }),
  );

  const seen = CUT_METHODS.map((method) => graphSeenBy(method, graph));
  const choices = seen.map((view, at) => {
    const chosen = new CostlyCuts(view).between(source, sink);
    /** What each method thinks this partition costs. The first is right. */
    const values = seen.map((other) =>
      chosen.cost === Infinity ? Infinity : partitionCost(other, chosen.side) / scale,
    );
    return { method: CUT_METHODS[at], side: chosen.side, holdsSource: chosen.holdsSource, values };
  });
  return {
    paths,
    cost: cost / scale,
    /** The auxiliary nodes on one side of the cut. */
    enclosed: new Set(cost < Infinity ? cuts.flows.enclosed().nodes : []),
    holdsSource,
    attack: shiftAttack(system, side),
    choices,
  };
}
