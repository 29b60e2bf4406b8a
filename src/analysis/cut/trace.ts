import { InputError } from "../../grid/errors";
import { isPlain, type System } from "../../grid/system";
import { topologyOf } from "../../grid/topology";
import { shiftAttack } from "../attack";
import { attackCosts } from "../costs";
import { CostlyCuts, partitionCost } from "./auxiliary";
import { costGraphOf } from "./cost-graph";
import { graphSeenBy, type CutMethod } from "./cut-attacks";

const CUT_METHODS: CutMethod[] = ["cut", "edges-only", "nodes-on-edges"];

export type Trace = ReturnType<typeof traceCut>;

/** The solver's own work between two buses, path by path, and what the older methods would have chosen. */
export function traceCut({ system, source, sink }: { system: System; source: number; sink: number }) {
  if (!isPlain(system)) throw new InputError("the graph that is traced has no nodes for sites, angle meters or PMUs");
  const graph = costGraphOf(system);
  const { scale } = attackCosts(system);
  const cuts = new CostlyCuts(graph);
  const paths: { nodes: number[]; amount: number }[] = [];
  const cut = cuts.between(source, sink, (nodes, amount) => paths.push({ nodes, amount: amount / scale }));

  const { cost, side, holdsSource } = cut;

  const { corridors } = topologyOf(system.network);
  const seen = CUT_METHODS.map((method) => graphSeenBy(method, graph));
  const choices = seen.map((view, at) => {
    const chosen = view === graph ? cut : new CostlyCuts(view).between(source, sink);
    /** What each method thinks this partition costs. The first is right. */
    const values = seen.map((other) =>
      chosen.cost === Infinity ? Infinity : partitionCost(corridors, other.edgeCost, other.inCost, chosen.side) / scale,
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
