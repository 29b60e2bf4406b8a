import type { CostlyGraph } from "./auxiliary";

/** A flow between an edge's ends, as far as it takes to tell whether it still holds. */
export interface KeptFlow {
  amount: number;
  /** Where each path starts and ends. Those nodes were merged with the edge's two ends at the time. */
  starts: number[];
  ends: number[];
  /** Every node that a path passes, or that lends it capacity. */
  nodes: number[];
}

export const emptyFlow = (): KeptFlow => ({ amount: 0, starts: [], ends: [], nodes: [] });

/**
 * The flows, by edge, that are still flows after an edit: those that pass no node at which anything became cheaper.
 * Every other capacity is at least what it was. A cut that newly passes through the edit is no exception, since it is
 * no cheaper than any flow that crosses it.
 */
export function stillFitting(flows: (KeptFlow | undefined)[], before: CostlyGraph, now: CostlyGraph) {
  const isWeaker = new Uint8Array(now.inCost.length);
  for (let node = 0; node < isWeaker.length; node++) if (now.inCost[node] < before.inCost[node]) isWeaker[node] = 1;
  for (let end = 0; end < now.ends.length; end++)
    if (now.edgeCost[end >> 1] < before.edgeCost[end >> 1]) isWeaker[now.ends[end]] = 1;
  return flows.map((flow) => (flow?.nodes.some((node) => isWeaker[node]) ? undefined : flow));
}

/** A flow leans on the merges that came before it, which an edit far from its paths may have undone. */
export const joins = ({ starts, ends }: KeptFlow, group: Int32Array, source: number, sink: number) =>
  starts.every((node) => group[node] === group[source]) && ends.every((node) => group[node] === group[sink]);
