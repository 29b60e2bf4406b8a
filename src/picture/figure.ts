import type { Grid, Positions } from "../grid/grid";
import { numberingOf, type Numbering } from "../grid/numbering";
import { memoised, networkOf } from "../grid/system";
import { members, topologyOf, type Graph } from "../grid/topology";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A grid laid out in its own coordinates. */
export interface Figure {
  grid: Grid;
  positions: Positions;
  lines: Graph;
  numbering: Numbering;
  /** How many lanes to the side each line runs, to clear its parallels. */
  lane: Float32Array;
  /** The length of a typical line. */
  unit: number;
  /** Small enough to be read whole, with no backbone, pins or close-up. */
  isSmall: boolean;
  /** For a part of a grid: by bus, how many lines lead out of the part. */
  away?: number[];
}

const SMALL = 30;

const lanesOf = memoised((grid: Grid) => {
  const { linesOf, corridorCount } = topologyOf(networkOf(grid));
  const lane = new Float32Array(grid.lines.length);
  for (let corridor = 0; corridor < corridorCount; corridor++) {
    if (linesOf.first[corridor + 1] - linesOf.first[corridor] === 1) continue;
    members(linesOf, corridor).forEach((line, at, all) => {
      lane[line] = (at - (all.length - 1) / 2) * Math.sign(grid.lines[line].to - grid.lines[line].from);
    });
  }
  return lane;
});

export function figureOf(grid: Grid, positions: Positions): Figure {
  const { from, to } = networkOf(grid);
  const lengths = Float64Array.from(from, (bus, line) =>
    Math.hypot(positions[2 * bus] - positions[2 * to[line]], positions[2 * bus + 1] - positions[2 * to[line] + 1]),
  ).sort();
  const unit = lengths[lengths.length >> 1] || 1;
  return {
    grid,
    positions,
    lines: topologyOf(networkOf(grid)).lines,
    numbering: numberingOf(grid),
    lane: lanesOf(grid),
    unit,
    isSmall: grid.buses.length <= SMALL,
  };
}

export function boxAround({ positions }: Figure, buses: Iterable<number>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const bus of buses) {
    box.left = Math.min(box.left, positions[2 * bus]);
    box.right = Math.max(box.right, positions[2 * bus]);
    box.top = Math.min(box.top, positions[2 * bus + 1]);
    box.bottom = Math.max(box.bottom, positions[2 * bus + 1]);
  }
  return box;
}

/** Directions from a bus that keep clear of its lines and of each other, the roomiest first. */
export function freeAngles({ positions, lines }: Figure, bus: number, count: number): number[] {
  const taken = Array.from(members(lines.endsAt, bus), (end) => {
    const far = lines.busOf[end ^ 1];
    return Math.atan2(positions[2 * far + 1] - positions[2 * bus + 1], positions[2 * far] - positions[2 * bus]);
  }).sort((a, b) => a - b);
  if (taken.length === 0) taken.push(Math.PI / 2);
  const gaps = taken.map((start, at) => ({ start, width: (taken[at + 1] ?? taken[0] + 2 * Math.PI) - start, uses: 0 }));
  const chosen = Array.from({ length: count }, () => {
    const gap = gaps.reduce((best, gap) => (gap.width / (gap.uses + 2) > best.width / (best.uses + 2) ? gap : best));
    return { gap, place: ++gap.uses };
  });
  return chosen.map(({ gap, place }) => gap.start + (gap.width * place) / (gap.uses + 1));
}
