import type { Positions } from "../grid/grid";
import { adjacencyOf, splitIslands, subgraph } from "./adjacency";
import { drawIsland } from "./island";
import { completeDrawing, isKnown, isUsable } from "./known";
import { pack } from "./pack";

export interface BusGraph {
  busCount: number;
  from: Int32Array;
  to: Int32Array;
}

/**
 * Positions for the buses, the same on every run, with the median line about 1 long
 * (longer where, as in a big star, the buses would not otherwise fit).
 * `known` holds a file's coordinates in any unit, NaN where it has none. Their shape is kept.
 */
export function layoutGrid({ busCount, from, to }: BusGraph, known?: Positions): Positions {
  const graph = adjacencyOf(busCount, from, to);
  const given = known && isUsable(known, busCount) ? known : undefined;
  const parts: { buses: number[]; xy: Positions }[] = [];
  const mapped: number[][] = [];
  for (const buses of splitIslands(graph)) {
    if (given && buses.some((bus) => isKnown(given, bus))) mapped.push(buses);
    else parts.push({ buses, xy: drawIsland(subgraph(graph, buses), busCount) });
  }
  if (given) {
    const buses = mapped.flat().sort((a, b) => a - b);
    const xy = new Float64Array(2 * buses.length).fill(NaN);
    buses.forEach((bus, at) => {
      if (isKnown(given, bus)) xy.set(given.subarray(2 * bus, 2 * bus + 2), 2 * at);
    });
    completeDrawing(subgraph(graph, buses), xy, busCount);
    parts.push({ buses, xy });
  }

  pack(parts.map((part) => part.xy));
  const positions = new Float64Array(2 * busCount);
  for (const { buses, xy } of parts) {
    buses.forEach((bus, at) => positions.set(xy.subarray(2 * at, 2 * at + 2), 2 * bus));
  }
  return positions;
}
