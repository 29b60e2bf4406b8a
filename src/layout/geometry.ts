import type { Positions } from "../grid/grid";

/** Width over height of a finished drawing. */
export const ASPECT = 1.5;

export function boundsOf(xy: Positions) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < xy.length; at += 2) {
    if (xy[at] < left) left = xy[at];
    if (xy[at] > right) right = xy[at];
    if (xy[at + 1] < top) top = xy[at + 1];
    if (xy[at + 1] > bottom) bottom = xy[at + 1];
  }
  return { left, top, width: right - left, height: bottom - top };
}

export function scale(xy: Positions, xFactor: number, yFactor = xFactor) {
  for (let at = 0; at < xy.length; at += 2) {
    xy[at] *= xFactor;
    xy[at + 1] *= yFactor;
  }
}

export function translate(xy: Positions, dx: number, dy: number) {
  for (let at = 0; at < xy.length; at += 2) {
    xy[at] += dx;
    xy[at + 1] += dy;
  }
}

/** Centres a drawing on the origin, with its longest axis level. */
export function turnLevel(xy: Positions) {
  let [sumX, sumY, difference, product] = [0, 0, 0, 0];
  for (let at = 0; at < xy.length; at += 2) {
    sumX += xy[at];
    sumY += xy[at + 1];
  }
  translate(xy, (-2 * sumX) / xy.length, (-2 * sumY) / xy.length);
  for (let at = 0; at < xy.length; at += 2) {
    difference += xy[at] * xy[at] - xy[at + 1] * xy[at + 1];
    product += xy[at] * xy[at + 1];
  }
  const angle = Math.atan2(2 * product, difference) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let at = 0; at < xy.length; at += 2) {
    const x = xy[at];
    xy[at] = cos * x + sin * xy[at + 1];
    xy[at + 1] = cos * xy[at + 1] - sin * x;
  }
}

/** Stretches a drawing that is too square towards `ASPECT`, keeping its area. */
export function widen(xy: Positions, most = Infinity) {
  const { width, height } = boundsOf(xy);
  const factor = Math.min(most, Math.sqrt((ASPECT * height) / width));
  if (factor > 1) scale(xy, factor, 1 / factor);
}

/** Over the corridors that have a length. NaN if none has. */
export function medianLength(ends: Int32Array, xy: Positions) {
  const lengths = new Float64Array(ends.length / 2);
  let count = 0;
  for (let at = 0; at < ends.length; at += 2) {
    const [a, b] = [2 * ends[at], 2 * ends[at + 1]];
    const length = Math.hypot(xy[a] - xy[b], xy[a + 1] - xy[b + 1]);
    if (length > 0) lengths[count++] = length;
  }
  return count > 0 ? lengths.subarray(0, count).sort()[count >> 1] : NaN;
}

/** Whether two segments cross at a point inside both. */
export function crosses(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
) {
  return (
    ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * ((bx - ax) * (dy - ay) - (by - ay) * (dx - ax)) < 0 &&
    ((dx - cx) * (ay - cy) - (dy - cy) * (ax - cx)) * ((dx - cx) * (by - cy) - (dy - cy) * (bx - cx)) < 0
  );
}

/** Tries every pair of corridors, so it is for small graphs. */
export function countCrossings(ends: Int32Array, xy: Positions) {
  let count = 0;
  for (let one = 0; one < ends.length; one += 2) {
    const a = 2 * ends[one];
    const b = 2 * ends[one + 1];
    for (let other = 0; other < one; other += 2) {
      const c = 2 * ends[other];
      const d = 2 * ends[other + 1];
      if (crosses(xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1], xy[d], xy[d + 1])) count++;
    }
  }
  return count;
}

/** The square of the distance from a point to the segment a–b. */
export function squaredGap(x: number, y: number, ax: number, ay: number, bx: number, by: number) {
  const dx = bx - ax;
  const dy = by - ay;
  const along = (x - ax) * dx + (y - ay) * dy;
  const squared = dx * dx + dy * dy;
  const share = along <= 0 ? 0 : along >= squared ? 1 : along / squared;
  const gapX = ax + share * dx - x;
  const gapY = ay + share * dy - y;
  return gapX * gapX + gapY * gapY;
}

/** Point `rank` of an even spiral that starts at the origin and gives each point an area of about 0.6. */
export function sunflower(rank: number): [x: number, y: number] {
  const radius = rank && 0.44 * Math.sqrt(rank + 1);
  const angle = rank * Math.PI * (3 - Math.sqrt(5));
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}
