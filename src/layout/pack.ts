import type { Positions } from "../grid/grid";
import { ASPECT, boundsOf, translate } from "./geometry";

const GAP = 1.2;

interface Box {
  width: number;
  height: number;
}

/** Moves drawings next to each other, tallest first, into a landscape frame whose corner is the origin. */
export function pack(drawings: Positions[]) {
  const boxes = drawings
    .map((xy) => {
      const { left, top, width, height } = boundsOf(xy);
      return { xy, left, top, width: width + GAP, height: height + GAP };
    })
    .sort((a, b) => b.height - a.height || b.width - a.width);
  const area = boxes.reduce((sum, box) => sum + box.width * box.height, 0);
  const widest = boxes.reduce((most, box) => Math.max(most, box.width), 0);
  const narrowest = Math.max(widest, Math.sqrt(area));

  let best = shelve(boxes, narrowest);
  for (let step = 1; step <= 20; step++) {
    const next = shelve(boxes, narrowest * (1 + step / 20));
    if (next.frame < best.frame) best = next;
  }
  boxes.forEach(({ xy, left, top }, at) => translate(xy, best.corners[2 * at] - left, best.corners[2 * at + 1] - top));
}

/** Fills shelves from left to right. Short boxes are stacked, so that they fill the space beside a tall one. */
function shelve(boxes: Box[], limit: number) {
  const corners = new Float64Array(2 * boxes.length);
  let [shelfTop, shelfBottom, stackLeft, stackRight, y, width] = [0, 0, 0, 0, 0, 0];
  boxes.forEach((box, at) => {
    if (y + box.height > shelfBottom + 1e-9) [stackLeft, y] = [stackRight, shelfTop];
    if (at === 0 || stackLeft + box.width > limit) {
      [shelfTop, y, stackLeft, stackRight] = [shelfBottom, shelfBottom, 0, 0];
      shelfBottom += box.height;
    }
    corners[2 * at] = stackLeft;
    corners[2 * at + 1] = y;
    y += box.height;
    stackRight = Math.max(stackRight, stackLeft + box.width);
    width = Math.max(width, stackRight);
  });
  return { corners, frame: Math.max(width, ASPECT * shelfBottom) };
}
