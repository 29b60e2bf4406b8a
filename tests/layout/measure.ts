import type { Positions } from "../../src/grid/grid";
import { adjacencyOf, corridorsOf } from "../../src/layout/adjacency";
import { boundsOf, countCrossings, medianLength, squaredGap } from "../../src/layout/geometry";
import type { BusGraph } from "../../src/layout/layout";

export const distance = (xy: Positions, a: number, b: number) =>
  Math.hypot(xy[2 * a] - xy[2 * b], xy[2 * a + 1] - xy[2 * b + 1]);

/** Tries every pair, so it is for a few thousand buses at most. */
export function measure({ busCount, from, to }: BusGraph, xy: Positions) {
  const ends = corridorsOf(adjacencyOf(busCount, from, to));
  let [spacing, squaredClearance] = [Infinity, Infinity];
  for (let bus = 0; bus < busCount; bus++) {
    for (let other = 0; other < bus; other++) spacing = Math.min(spacing, distance(xy, bus, other));
    for (let at = 0; at < ends.length; at += 2) {
      if (ends[at] === bus || ends[at + 1] === bus) continue;
      const [a, b] = [2 * ends[at], 2 * ends[at + 1]];
      const gap = squaredGap(xy[2 * bus], xy[2 * bus + 1], xy[a], xy[a + 1], xy[b], xy[b + 1]);
      squaredClearance = Math.min(squaredClearance, gap);
    }
  }
  const { width, height } = boundsOf(xy);
  return {
    spacing,
    clearance: Math.sqrt(squaredClearance),
    crossings: countCrossings(ends, xy),
    median: medianLength(ends, xy),
    aspect: width / height,
  };
}
