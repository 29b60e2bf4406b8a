import { busLabel } from "../formats/spot-text";
import { placeOf } from "../grid/numbering";
import type { Box } from "./figure";
import type { Frame, Point } from "./frame";
import type { Palette } from "./palette";
import type { Scene } from "./scene";
import type { Spotlight } from "./spotlight";

/** The close-up's drawing at its largest, the heading above it and the summary below. */
export const INSET = { width: 296, height: 236, heading: 26, summary: 20 };
const GAP = 6;

/** A narrower map would vanish behind the close-up. */
export const hasRoomForInset = ({ width, height }: Frame) => width >= 2 * INSET.width && height >= 1.5 * INSET.height;

export const isIn = ({ left, top, right, bottom }: Box, [x, y]: Point, margin = 0) =>
  x >= left - margin && x <= right + margin && y >= top - margin && y <= bottom + margin;

/** The bottom right corner, which fitting keeps free, or another if that would cover the place that it shows. */
export function insetBox({ width, height, type }: Frame, inner: number, place?: Point): Box {
  const [across, down] = [INSET.width * type, (inner + INSET.heading) * type];
  const corners = [width - across - GAP, GAP].flatMap((left) =>
    [height - down - GAP, GAP].map((top) => ({ left, top, right: left + across, bottom: top + down })),
  );
  return corners.find((box) => !place || !isIn(box, place, 12)) ?? corners[0];
}

/** The bus that an attack is named after, as in the list of spots: a shifted one, at the target if one is there. */
function focusOf({ figure: { grid } }: Frame, { target, regions = [], pins }: Spotlight) {
  const { bus, toBus } = placeOf(grid, target!);
  const shifted = regions.flatMap((region) => region.buses);
  const pinned = pins?.find((pin) => pin.meter === target)?.bus;
  return pinned ?? [bus, toBus].find((end) => shifted.includes(end!)) ?? (shifted.length === 1 ? shifted[0] : bus);
}

export const placeOfTarget = (frame: Frame, spotlight: Spotlight) => frame.bus(focusOf(frame, spotlight));

export const insetTitle = (frame: Frame, spotlight: Spotlight) =>
  `Close-up at ${busLabel(frame.figure.grid, focusOf(frame, spotlight))}`;

/** A dotted line, unlike any of the grid's, from a close-up's box to its place on the map, if that is in view. */
export function tether({ width, height }: Frame, box: Box, place: Point, { attack, paper }: Palette): Scene {
  const [x, y] = place;
  const from = [Math.max(box.left + 3, Math.min(box.right - 3, x)), Math.max(box.top + 3, Math.min(box.bottom - 3, y))];
  const length = Math.hypot(x - from[0], y - from[1]);
  if (length < 20 || !isIn({ left: 0, top: 0, right: width, bottom: height }, place)) return [];
  const points = [...from, ...place.map((value, axis) => value + ((from[axis] - value) * 13) / length)];
  return [
    { kind: "segments", points, stroke: paper, width: 5, opacity: 0.7 },
    { kind: "segments", points, stroke: attack, width: 1.8, dash: [0.1, 4.5] },
  ];
}
