import { InputError } from "../../grid/errors";
import { numberingOf } from "../../grid/numbering";
import { busOfMeter, endsRead } from "../../grid/readings";
import { isPlain, type System } from "../../grid/system";
import { islandBuses, members, topologyOf } from "../../grid/topology";
import { shiftAttack, type Attack } from "../attack";
import { checkClock } from "../clock";
import type { CostlyGraph } from "./auxiliary";
import { costGraphOf, cutsMayCancel } from "./cost-graph";
import { nearbySide } from "./nearby";
import { SharedCuts } from "./shared-cuts";

/** The paper's cut, and the two older ones that it compares itself with: its references [12] and [18]. */
export type CutMethod = "cut" | "edges-only" | "nodes-on-edges";

/** The graph that a method cuts. The older ones have no costly nodes, so they may choose the wrong partition. */
export function graphSeenBy(method: CutMethod, graph: CostlyGraph): CostlyGraph {
  if (method === "cut") return graph;
  const { ends, inCost, outCost } = graph;
  const edgeCost =
    method === "edges-only"
      ? graph.edgeCost
      : graph.edgeCost.map((cost, edge) => cost + outCost[ends[2 * edge]] + inCost[ends[2 * edge + 1]]);
  const free = new Float64Array(inCost.length);
  return { ...graph, edgeCost, inCost: free, outCost: free };
}

const MOST_NEARBY = 30;

/** Turns cuts into attacks, on demand. */
export class CutAttacks {
  private cuts?: SharedCuts;
  private nearbyCuts = 0;
  private readonly known: Attack[];
  private readonly bySide = new Map<string, Attack>();
  /** Whether every minimum cut makes an equally cheap attack, so that it does not matter which one is found. */
  private readonly anyWillDo: boolean;

  constructor(
    private readonly system: System,
    private readonly method: CutMethod = "cut",
  ) {
    this.known = Array<Attack>(topologyOf(system.network).corridorCount);
    if (method !== "cut" && !isPlain(system))
      throw new InputError(
        `the ${method} cut is older than sites, angle meters and PMUs, and has no way to count them`,
      );
    this.anyWillDo = method === "cut" && isPlain(system) && !cutsMayCancel(system.network);
  }

  /** Shifts one side of the cut between a corridor's ends. It changes no meter when there is no finite cut. */
  across(corridor: number): Attack {
    return (this.known[corridor] ??= this.shifting(this.sideOf(corridor)));
  }

  /** Many corridors have the same cut. Sorting makes its attack the same whichever of them comes first. */
  private shifting(side: number[]) {
    const key = side.sort((a, b) => a - b).join();
    if (!this.bySide.has(key)) this.bySide.set(key, shiftAttack(this.system, side));
    return this.bySide.get(key)!;
  }

  private sideOf(corridor: number) {
    const { system } = this;
    const { corridors } = topologyOf(system.network);
    const [source, sink] = [corridors.busOf[2 * corridor], corridors.busOf[2 * corridor + 1]];
    checkClock();
    // Building the whole graph pays only when many cuts are wanted.
    const isFew = this.anyWillDo && !this.cuts && this.nearbyCuts++ < MOST_NEARBY;
    const nearby = isFew && nearbySide(costGraphOf(system), corridors, source, sink);
    if (nearby) return nearby;
    return this.sideBetween(source, sink);
  }

  /** The ground never shifts, so if it is on the side that was found, the rest of the island does. */
  private sideBetween(bus: number, sink: number) {
    const { network } = this.system;
    this.cuts ??= new SharedCuts(graphSeenBy(this.method, costGraphOf(this.system)));
    const side = this.cuts.sideBetween(bus, sink);
    if (!side.includes(network.busCount)) return side;
    const [{ islandOf, busesOf }, still] = [islandBuses(network), new Set(side)];
    return [...members(busesOf, islandOf[bus])].filter((other) => !still.has(other));
  }

  /** Section VI: the cheapest over the lines that the meter reads. An angle meter's cut is from the ground. */
  on(meter: number): Attack | undefined {
    const { network } = this.system;
    if (numberingOf(network).kindOf(meter) === "angle") {
      checkClock();
      const side = this.sideBetween(busOfMeter(network, meter), network.busCount);
      return side.length > 0 ? this.shifting(side) : undefined;
    }
    let best: Attack | undefined;
    for (const end of endsRead(network, meter)) {
      const attack = this.across(topologyOf(network).corridorOf[end >> 1]);
      if (attack.cost < (best?.cost ?? Infinity) && attack.meters.includes(meter)) best = attack;
    }
    return best;
  }
}
