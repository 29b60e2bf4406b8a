import { ABSENT } from "../../grid/meters";
import { canHoldMeter, networkOf } from "../../grid/system";
import type { Box } from "../../picture/figure";
import type { Frame, Point } from "../../picture/frame";
import { isIn } from "../../picture/inset";
import { phasorsAt } from "../../picture/phasor-marks";
import { placePins } from "../../picture/pins";
import type { Pin } from "../../picture/spotlight";

const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The meter, or place for one, at a point: a bus stands for its injection meter, and half a line for that end's. */
export function meterAt(frame: Frame, state: Uint8Array, point: Point, slack: number): number | undefined {
  const { grid, lines } = frame.figure;
  const [x, y] = point;
  const reach = 2 * frame.busRadius + 6 * frame.phasorRadius + slack;
  let best: number | undefined;
  let least = slack;
  const offer = (meter: number, gap: number) => {
    if (gap < least) [best, least] = [meter, gap];
  };

  for (let bus = 0; bus < grid.buses.length; bus++) {
    if (Math.abs(frame.x(bus) - x) > reach || Math.abs(frame.y(bus) - y) > reach) continue;
    const meter = frame.figure.numbering.injection(bus);
    // From afar a PMU covers its bus, and takes the click.
    const cover = frame.detail === "dots" ? Math.max(frame.phasorRadius, frame.busRadius) : frame.phasorRadius;
    for (const phasor of phasorsAt(frame, state, bus)) offer(phasor, distance(point, frame.meter(phasor)) - cover);
    offer(meter, distance(point, frame.bus(bus)) - frame.busRadius);
    if (frame.detail === "dots") continue;
    if (frame.detail === "numbers") offer(meter, distance(point, frame.badge(bus)) - 0.9 * frame.meterRadius);
    for (const end of frame.endsAt(bus)) offer(end, distance(point, frame.end(end)) - frame.meterRadius);
  }
  if (best !== undefined || frame.detail === "dots") return best;

  for (let end = 0; end < lines.busOf.length; end += 2) {
    if (!frame.shows(lines.busOf[end], lines.busOf[end + 1])) continue;
    const { along, gap } = beside(point, frame.end(end), frame.end(end + 1));
    offer(along < 0.5 ? end : end + 1, gap);
  }
  return best;
}

/** The pin at a point. Its stem counts too, since a click that just missed the head would edit a meter. */
export const pinAt = (frame: Frame, pins: Pin[] | undefined, point: Point) =>
  placePins(frame, pins).find(
    ({ head, tip, radius }) => distance(point, head) < radius + 3 || beside(point, head, tip).gap < 4,
  );

/** Every place for a meter in a box, whether it has one or not, and the angle meters and PMUs that are there. */
export function placesIn(frame: Frame, state: Uint8Array, box: Box) {
  const { grid, numbering } = frame.figure;
  const places = [...state.keys()].filter((meter) => !numbering.isPhasor(meter) || state[meter] !== ABSENT);
  return places.filter((meter) => isIn(box, frame.meter(meter)) && canHoldMeter(networkOf(grid), meter));
}

/** The out-of-service line at a point. */
export function openLineAt(frame: Frame, point: Point, slack: number) {
  const { openLines } = frame.figure.grid;
  const found = openLines.findIndex(({ from, to }) => beside(point, frame.bus(from), frame.bus(to)).gap < slack);
  return found < 0 ? undefined : found;
}

/** How far along a segment the nearest point is, from 0 to 1, and how far away. */
function beside(point: Point, [ax, ay]: Point, [bx, by]: Point) {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.max(0, Math.min(1, ((point[0] - ax) * dx + (point[1] - ay) * dy) / (dx * dx + dy * dy || 1)));
  return { along, gap: distance(point, [ax + along * dx, ay + along * dy]) };
}

/** For the arrow keys: the nearest place for a meter in a direction, favouring those straight ahead. */
export function meterTowards(frame: Frame, state: Uint8Array, from: Point, [dx, dy]: Point): number | undefined {
  const { numbering, lines } = frame.figure;
  let best: number | undefined;
  let least = Infinity;
  for (let meter = 0; meter < numbering.count; meter++) {
    if (numbering.isPhasor(meter) && (state[meter] === ABSENT || !frame.shows(numbering.busOf(meter)))) continue;
    if (numbering.isFlow(meter) && (frame.detail === "dots" || !frame.shows(lines.busOf[meter]))) continue;
    const [x, y] = frame.meter(meter);
    const ahead = (x - from[0]) * dx + (y - from[1]) * dy;
    const aside = Math.abs((x - from[0]) * dy - (y - from[1]) * dx);
    if (ahead > 0.5 && aside < 3 * ahead && ahead + 2 * aside < least) [best, least] = [meter, ahead + 2 * aside];
  }
  return best;
}
