import { ABSENT } from "../../grid/meters";
import { flowMeters, lineOf, numberingOf } from "../../grid/numbering";
import type { System } from "../../grid/system";
import { members, topologyOf } from "../../grid/topology";
import type { Bounds } from "../bounds";
import { attackCosts } from "../costs";
import { corridorCuts } from "./corridor-cuts";
import { cappedBusCosts, costGraphOf, cutsMayCancel } from "./cost-graph";
import { CutAttacks, type CutMethod } from "./cut-attacks";

/** Every meter's index by a minimum cut, with the lower bound that a second cut proves. */
export function cutBounds(system: System, method: CutMethod = "cut"): Bounds {
  const graph = costGraphOf(system);
  const { scale } = attackCosts(system);
  const numbering = numberingOf(system.network);

  // With capped bus costs the cut is exact (Theorem 2), and no attack costs more than it really does.
  const capped = cappedBusCosts(system);
  const corridors = corridorCuts(graph, capped);
  const lower = perMeter(system, corridors.lower);
  // An attack on an injection meter pays for that meter in full.
  for (let bus = 0; bus < capped.length; bus++) {
    if (capped[bus] < graph.inCost[bus]) lower[numbering.injection(bus)] += graph.inCost[bus] - capped[bus];
  }

  const onH = method !== "cut" || cutsMayCancel(system.network);
  const index = onH ? pricedOnH(system, method) : perMeter(system, corridors.cuts);
  if (!onH && scale !== 1) for (let meter = 0; meter < index.length; meter++) index[meter] /= scale;

  for (let meter = 0; meter < index.length; meter++) {
    if (system.state[meter] === ABSENT) index[meter] = lower[meter] = NaN;
    else lower[meter] = Math.min(lower[meter] / scale, index[meter]);
  }
  return { index, lower };
}

/** A flow meter takes its corridor's cut, and an injection meter the least at its bus. */
function perMeter({ network, state }: System, cuts: Float64Array) {
  const { lines, corridorOf } = topologyOf(network);
  const numbering = numberingOf(network);
  const values = new Float64Array(state.length).fill(Infinity);
  for (let meter = 0; numbering.isFlow(meter); meter++) {
    const injection = numbering.injection(lines.busOf[meter]);
    values[meter] = cuts[corridorOf[lineOf(meter)]];
    values[injection] = Math.min(values[injection], values[meter]);
  }
  return values;
}

/** The slower way, for when a cut's value may differ from what its attack costs. */
function pricedOnH(system: System, method: CutMethod) {
  const { corridors, corridorCount, linesOf } = topologyOf(system.network);
  const attacks = new CutAttacks(system, method);
  const index = new Float64Array(system.state.length).fill(Infinity);
  for (let corridor = 0; corridor < corridorCount; corridor++) {
    const { meters, cost } = attacks.across(corridor);
    for (const line of members(linesOf, corridor))
      for (const meter of flowMeters(line)) index[meter] = meters.length > 0 ? cost : Infinity;
    for (const bus of corridors.busOf.subarray(2 * corridor, 2 * corridor + 2)) {
      const meter = numberingOf(system.network).injection(bus);
      if (meters.includes(meter)) index[meter] = Math.min(index[meter], cost);
    }
  }
  return index;
}
