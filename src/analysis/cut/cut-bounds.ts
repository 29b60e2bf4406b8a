import { ABSENT } from "../../grid/meters";
import { lineOf, numberingOf } from "../../grid/numbering";
import { placesInUse, type System } from "../../grid/system";
import { topologyOf } from "../../grid/topology";
import type { Bounds } from "../bounds";
import { checkClock } from "../clock";
import { attackCosts } from "../costs";
import { assetSetsOf } from "./asset-sets";
import { CostlyCuts, type CostlyGraph } from "./auxiliary";
import { corridorCuts, type CutMemory } from "./corridor-cuts";
import { cappedBusCosts, costGraphOf, cutsMayCancel } from "./cost-graph";
import { CutAttacks, type CutMethod } from "./cut-attacks";

/** Every meter's index by a minimum cut, with the lower bound that a second cut proves. A `memory` changes only the time. */
export function cutBounds(system: System, method: CutMethod = "cut", memory?: CutMemory): Bounds {
  const graph = costGraphOf(system);
  const { units, scale } = attackCosts(system);
  const numbering = numberingOf(system.network);

  // With capped bus costs the cut is exact (Theorem 2), and no attack costs more than it really does.
  const capped = cappedBusCosts(system);
  const relaxed = graph.sets && { ...graph, inCost: capped, outCost: capped, sets: assetSetsOf(system)!.lower };
  const corridors = corridorCuts(topologyOf(system.network).corridors, relaxed ?? graph, capped, memory);
  const lower = perMeter(system, corridors.lower);
  const values = corridors.cuts === corridors.lower ? lower.slice() : perMeter(system, corridors.cuts);
  if (relaxed) boundPhasors(system, relaxed, lower);
  // An attack on an injection meter pays for that meter in full.
  for (let bus = 0; bus < capped.length; bus++) {
    if (capped[bus] < graph.inCost[bus]) lower[numbering.injection(bus)] += graph.inCost[bus] - capped[bus];
  }

  const onH = method !== "cut" || relaxed !== undefined || cutsMayCancel(system.network);
  const index = onH ? pricedOnH(system, method) : values;
  if (!onH && scale !== 1) for (let meter = 0; meter < index.length; meter++) index[meter] /= scale;

  const last = placesInUse(system);
  for (let meter = 0; meter < last; meter++) {
    if (system.state[meter] === ABSENT) index[meter] = lower[meter] = NaN;
    else lower[meter] = Math.min(Math.max(lower[meter], units[meter]) / scale, index[meter]);
  }
  return { index: index.fill(NaN, last), lower: lower.fill(NaN, last) };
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

/** A PMU is as weak as the weakest line at its bus, and an angle meter as the cut between its bus and the ground. */
function boundPhasors({ network, state }: System, relaxed: CostlyGraph, lower: Float64Array) {
  const numbering = numberingOf(network);
  let cuts: CostlyCuts | undefined;
  for (let bus = 0; bus < network.busCount; bus++) {
    lower[numbering.at("pmu", bus)] = lower[numbering.injection(bus)];
    if (state[numbering.at("angle", bus)] === ABSENT) continue;
    checkClock();
    lower[numbering.at("angle", bus)] = (cuts ??= new CostlyCuts(relaxed)).between(bus, network.busCount).cost;
  }
}

/** The slower way, for when a cut's value may differ from what its attack costs. */
function pricedOnH(system: System, method: CutMethod) {
  const attacks = new CutAttacks(system, method);
  return Float64Array.from(system.state, (state, meter) =>
    state === ABSENT ? NaN : (attacks.on(meter)?.cost ?? Infinity),
  );
}
