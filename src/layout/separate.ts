import type { Positions } from "../grid/grid";
import { groupBy } from "../grid/topology";

/** Buses closer than this would have overlapping meter marks. */
export const SPACING = 0.6;
/** How many buses of one cell are looked at, so that a pile cannot take quadratic time. */
const CROWD = 32;

/** Nudges buses apart until none is much closer than `SPACING` to another, or the rounds run out. */
export function separate(xy: Positions, rounds: number, pinned?: Uint8Array) {
  const count = xy.length / 2;
  // Cells are hashed, because a file's coordinates may have any extent.
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 16)) - 1;
  const hash = (column: number, row: number) => (column + Math.imul(row, 0x9e3779b1)) & mask;
  const cellOf = new Int32Array(count);
  // A bus can be too close only if it or its neighbour moved in the last round.
  let restless = new Uint8Array(count).fill(1);

  for (let round = 0; round < rounds && restless.includes(1); round++) {
    for (let bus = 0; bus < count; bus++) {
      cellOf[bus] = hash(Math.floor(xy[2 * bus] / SPACING), Math.floor(xy[2 * bus + 1] / SPACING));
    }
    const { first, items } = groupBy(cellOf, mask + 1);
    const moved = new Uint8Array(count);
    for (let bus = 0; bus < count; bus++) {
      if (!restless[bus] || pinned?.[bus]) continue;
      const column = Math.floor(xy[2 * bus] / SPACING);
      const row = Math.floor(xy[2 * bus + 1] / SPACING);
      for (let around = 0; around < 9; around++) {
        const cell = hash(column + (around % 3) - 1, row + Math.floor(around / 3) - 1);
        const last = Math.min(first[cell + 1], first[cell] + CROWD);
        for (let at = first[cell]; at < last; at++) {
          const other = items[at];
          if (other !== bus && pushApart(xy, bus, other, !pinned?.[other])) moved[bus] = moved[other] = 1;
        }
      }
    }
    restless = moved;
  }
}

function pushApart(xy: Positions, bus: number, other: number, both: boolean) {
  const dx = xy[2 * bus] - xy[2 * other] || 1e-6 * Math.cos(bus);
  const dy = xy[2 * bus + 1] - xy[2 * other + 1] || 1e-6 * Math.sin(bus);
  const distance = Math.sqrt(dx * dx + dy * dy);
  if (distance > 0.97 * SPACING) return false;
  // Overshooting a little clears a jam in far fewer rounds.
  const share = ((SPACING - distance) / distance) * (both ? 0.8 : 1);
  xy[2 * bus] += share * dx;
  xy[2 * bus + 1] += share * dy;
  if (both) {
    xy[2 * other] -= share * dx;
    xy[2 * other + 1] -= share * dy;
  }
  return true;
}
