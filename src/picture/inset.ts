import { busLabel } from "../formats/spot-text";
import { placeOf } from "../grid/numbering";
import type { Box } from "./figure";
import type { Frame, Point } from "./frame";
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
