import { PROTECTED } from "../../grid/meters";
import { numberingOf } from "../../grid/numbering";
import { busOfMeter, endsRead } from "../../grid/readings";
import { assetOf, isPlain, memoised, type System } from "../../grid/system";
import { topologyOf } from "../../grid/topology";
import { attackCosts } from "../costs";
import type { CostlySet } from "./auxiliary";

type Link = [number, number];

/**
 * The assets that the paper's edges and nodes cannot stand for, each as a set that is paid for when a cut splits it:
 * angle meters, PMUs and, for the site attacker, sites. Angles are read against a ground node, after the last bus.
 *
 * An `upper` set has every bus that its asset reads, so no cut's attack costs more than the cut. A `lower` set has only
 * nodes that are joined by readings of a plain difference of angles. Any attack gives a cut, between the angles above
 * some level and the rest, and if that splits such a set then one of those readings changes. So no attack costs less
 * than the cheapest cut.
 */
export const assetSetsOf = memoised((system: System): Record<"upper" | "lower", CostlySet[]> | undefined => {
  if (isPlain(system)) return undefined;
  const { network, state, attacker } = system;
  const { units } = attackCosts(system);
  const { busOf } = topologyOf(network).lines;
  const numbering = numberingOf(network);
  const assets = new Map<number, { cost: number; differences: Link[]; sums: Link[] }>();
  for (let meter = 0; meter < state.length; meter++) {
    const isSited = attacker === "sites" && state[meter] !== PROTECTED;
    if (units[meter] === 0 || !(isSited || numbering.isPhasor(meter))) continue;
    const key = isSited ? ~assetOf(system, meter) : meter;
    const asset = assets.get(key) ?? assets.set(key, { cost: units[meter], differences: [], sums: [] }).get(key)!;
    const links = numbering.kindOf(meter) === "injection" ? asset.sums : asset.differences;
    for (const end of endsRead(network, meter)) links.push([busOf[end], busOf[end ^ 1]]);
    if (numbering.isPhasor(meter)) links.push([busOfMeter(network, meter), network.busCount]);
  }

  const sets = (nodesOf: (differences: Link[], sums: Link[]) => number[]) =>
    Array.from(assets.values(), ({ cost, differences, sums }) => ({ cost, nodes: nodesOf(differences, sums) })).filter(
      ({ nodes }) => nodes.length > 0,
    );
  return { upper: sets((differences, sums) => [...new Set([differences, sums].flat(2))]), lower: sets(largestPart) };
});

/** The most nodes that some links join together. */
function largestPart(links: Link[]) {
  const partOf = new Map<number, number[]>();
  let largest: number[] = [];
  for (const link of links) {
    const [small, large] = link
      .map((node) => partOf.get(node) ?? partOf.set(node, [node]).get(node)!)
      .sort((a, b) => a.length - b.length);
    if (small !== large) for (const node of small) partOf.set(node, large).get(node)!.push(node);
    if (large.length > largest.length) largest = large;
  }
  return largest;
}
