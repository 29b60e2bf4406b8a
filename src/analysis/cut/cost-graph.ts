import { lineOf, numberingOf } from "../../grid/numbering";
import { susceptanceAt } from "../../grid/readings";
import { memoised, type Network, type System } from "../../grid/system";
import { members, topologyOf } from "../../grid/topology";
import { totalResidue } from "../attack";
import { attackCosts } from "../costs";
import { reduce } from "../modular";
import { assetSetsOf } from "./asset-sets";
import type { CostlyGraph } from "./auxiliary";

/** Section IV-C: an edge for each corridor, costing its flow meters, and a node for each bus, costing its injection meter. */
export const costGraphOf = memoised((system: System): CostlyGraph => {
  const all = attackCosts(system).units;
  // The site attacker pays for sets, and a meter counts only if it is protected.
  const units = system.attacker === "sites" ? all.map((cost) => (cost < Infinity ? 0 : cost)) : all;
  const { corridors, corridorCount, corridorOf } = topologyOf(system.network);
  const numbering = numberingOf(system.network);
  const edgeCost = new Float64Array(corridorCount);
  for (let meter = 0; numbering.isFlow(meter); meter++) edgeCost[corridorOf[lineOf(meter)]] += units[meter];
  const busCost = numbering.part("injection", units);
  return {
    ends: corridors.busOf,
    edgeCost,
    inCost: busCost,
    outCost: busCost,
    symmetric: true,
    sets: assetSetsOf(system)?.upper,
  };
});

/** The corridors whose total susceptance is negative or zero. Theorem 2 does not hold at their ends. */
export const negativeCorridors = memoised((network: Network): number[] => {
  const { corridorOf, linesOf } = topologyOf(network);
  const suspects = new Set<number>();
  for (let line = 0; line < corridorOf.length; line++)
    if (susceptanceAt(network, line) < 0) suspects.add(corridorOf[line]);
  return [...suspects].filter((corridor) => {
    const susceptances = Array.from(members(linesOf, corridor), (line) => susceptanceAt(network, line));
    // A total within rounding of zero counts too: that only lowers the bound.
    return susceptances.reduce((sum, b) => sum + b - 1e-9 * Math.abs(b), 0) <= 0;
  });
});

/** Each bus's cost, lowered as far as Theorem 2 needs for the cut to be exact. */
export function cappedBusCosts(system: System): Float64Array {
  const { ends, edgeCost, inCost } = costGraphOf(system);
  const capped = inCost.slice();
  for (let end = 0; end < ends.length; end++) capped[ends[end]] = Math.min(capped[ends[end]], edgeCost[end >> 1]);
  for (const corridor of negativeCorridors(system.network))
    capped[ends[2 * corridor]] = capped[ends[2 * corridor + 1]] = 0;
  return capped;
}

const MOST_CORRIDORS_TO_TRY = 16;

/** Could the lines of some cut cancel at a bus, so that the cut's value is not its attack's cost? */
export const cutsMayCancel = memoised((network: Network): boolean => {
  const { corridors, linesOf } = topologyOf(network);
  return negativeCorridors(network)
    .flatMap((corridor) => [corridors.busOf[2 * corridor], corridors.busOf[2 * corridor + 1]])
    .some((bus) => {
      const ends = members(corridors.endsAt, bus);
      if (ends.length > MOST_CORRIDORS_TO_TRY) return true;
      let sums = [0];
      for (const end of ends) {
        const residue = totalResidue(network, members(linesOf, end >> 1));
        sums = sums.concat(sums.map((sum) => reduce(sum + residue)));
      }
      return sums.includes(0, 1);
    });
});
