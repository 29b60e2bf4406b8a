import type { Positions } from "../grid/grid";
import { seededRandom } from "../grid/random";
import { members } from "../grid/topology";
import { corridorsOf, degreeOf, sizeOf, type Adjacency } from "./adjacency";
import { boundsOf, medianLength, scale, sunflower, translate } from "./geometry";
import { polish, polishBudget } from "./polish";
import { separate } from "./separate";

/** Coordinates are ignored unless there is a distinct point for at least this share of the buses. */
const LEAST_SHARE = 0.05;
/** Buses nearer than this, in median lines, count as one point. */
const COINCIDENT = 0.02;
const SMOOTHING_ROUNDS = 30;

export const isKnown = (xy: Positions, bus: number) => Number.isFinite(xy[2 * bus] + xy[2 * bus + 1]);

/** Files often fill their coordinate columns with zeros, or give only a few. */
export function isUsable(known: Positions, busCount: number) {
  const needed = Math.max(Math.min(busCount, 3), 2, LEAST_SHARE * busCount);
  const points = new Set<string>();
  for (let bus = 0; bus < busCount && points.size < needed; bus++) {
    if (isKnown(known, bus)) points.add(`${known[2 * bus]},${known[2 * bus + 1]}`);
  }
  return points.size >= needed;
}

/**
 * Scales a drawing and finds room for its missing (NaN) and coincident buses. Each island needs one known bus.
 * All others are pinned where the file put them.
 */
export function completeDrawing(graph: Adjacency, xy: Positions, busCount: number) {
  const pinned = Uint8Array.from({ length: sizeOf(graph) }, (_, bus) => Number(isKnown(xy, bus)));
  const { left, top, width, height } = boundsOf(xy);
  const extent = Math.max(width, height);
  const missing = placeMissing(graph, xy, pinned);

  // Lines to buses that have yet to be spread out say little about the unit, unless there are no others.
  const ends = corridorsOf(graph);
  const fixed = ends.filter((bus, at) => pinned[bus] && pinned[ends[at ^ 1]]);
  const unit = medianLength(fixed.length > ends.length / 8 ? fixed : ends, xy) || extent / Math.sqrt(pinned.length);
  translate(xy, -left, -top);
  scale(xy, 1 / unit);

  fanOut(xy, [...pinned.keys()].filter((bus) => pinned[bus]).concat(missing), pinned);
  separate(xy, 20, pinned);
  const free = pinned.reduce((count, isPinned) => count + 1 - isPinned, 0);
  polish(graph, xy, seededRandom(1), polishBudget(free, busCount), pinned);
  separate(xy, 60, pinned);
}

/** Puts each bus without coordinates at the mean of its neighbours. Returns those buses. */
function placeMissing(graph: Adjacency, xy: Positions, pinned: Uint8Array) {
  const queue = [...pinned.keys()].filter((bus) => pinned[bus]);
  const knownCount = queue.length;
  for (const bus of queue) {
    for (const far of members(graph, bus)) {
      if (isKnown(xy, far)) continue;
      xy.copyWithin(2 * far, 2 * bus, 2 * bus + 2);
      queue.push(far);
    }
  }
  const missing = queue.slice(knownCount);
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    for (const bus of missing) {
      let [dx, dy] = [0, 0];
      for (let at = graph.first[bus]; at < graph.first[bus + 1]; at++) {
        dx += xy[2 * graph.items[at]] - xy[2 * bus];
        dy += xy[2 * graph.items[at] + 1] - xy[2 * bus + 1];
      }
      xy[2 * bus] += dx / degreeOf(graph, bus);
      xy[2 * bus + 1] += dy / degreeOf(graph, bus);
    }
  }
  return missing;
}

/** The first bus at a point keeps it. The rest are unpinned and set around it. */
function fanOut(xy: Positions, buses: number[], pinned: Uint8Array) {
  const crowdAt = new Map<string, number>();
  for (const bus of buses) {
    const point = `${Math.round(xy[2 * bus] / COINCIDENT)},${Math.round(xy[2 * bus + 1] / COINCIDENT)}`;
    const rank = crowdAt.get(point) ?? 0;
    crowdAt.set(point, rank + 1);
    if (rank === 0) continue;
    const [dx, dy] = sunflower(rank);
    xy[2 * bus] += dx;
    xy[2 * bus + 1] += dy;
    pinned[bus] = 0;
  }
}
