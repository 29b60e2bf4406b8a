import { memoised } from "../grid/system";
import { squaredGap } from "../layout/geometry";
import type { Frame } from "./frame";
import type { Mark } from "./scene";

/** A band squeezed below this share of its width would pass for a line. */
const THINNEST = 0.4;

/** The buses by square of the screen, as linked lists. Those off screen are in the outermost squares. */
const squaresOf = memoised((frame: Frame) => {
  const side = Math.max(6, 4 * frame.busRadius);
  const [columns, rows] = [frame.width, frame.height].map((length) => Math.ceil(length / side) + 3);
  const column = (x: number) => Math.max(0, Math.min(columns - 1, Math.floor(x / side) + 1));
  const row = (y: number) => Math.max(0, Math.min(rows - 1, Math.floor(y / side) + 1));
  const first = new Int32Array(columns * rows).fill(-1);
  const next = new Int32Array(frame.figure.grid.buses.length);
  for (let bus = 0; bus < next.length; bus++) {
    const square = row(frame.y(bus)) * columns + column(frame.x(bus));
    next[bus] = first[square];
    first[square] = bus;
  }
  return { columns, column, row, first, next };
});

/** A soft band of at most this radius over some buses and the short lines between them. It narrows to clear any other bus. */
export function shading(
  frame: Frame,
  buses: number[],
  radius: number,
  fill: string,
  opacity: number,
  isJoined = true,
): Mark {
  const { busOf } = frame.figure.lines;
  const { columns, column, row, first, next } = squaresOf(frame);
  const inside = new Set(buses);
  // From afar the weakest buses are drawn larger.
  const clearance = frame.detail === "dots" ? 1.75 * frame.busRadius : 1.15 * frame.busRadius;
  const reach = radius + clearance;
  const points: number[] = [];
  const add = (a: number, b: number, least: number) => {
    const [ax, ay, bx, by] = [frame.x(a), frame.y(a), frame.x(b), frame.y(b)];
    const [left, right] = [column(Math.min(ax, bx) - reach), column(Math.max(ax, bx) + reach)];
    let nearest = reach ** 2;
    for (let down = row(Math.min(ay, by) - reach); down <= row(Math.max(ay, by) + reach); down++)
      for (let across = left; across <= right; across++)
        for (let bus = first[down * columns + across]; bus >= 0; bus = next[bus])
          if (!inside.has(bus)) nearest = Math.min(nearest, squaredGap(frame.x(bus), frame.y(bus), ax, ay, bx, by));
    const own = Math.sqrt(nearest) - clearance;
    if (own > least) points.push(ax, ay, bx, by, own);
  };
  for (const bus of buses) {
    if (frame.shows(bus)) add(bus, bus, 0);
    for (const end of isJoined ? frame.endsAt(bus) : []) {
      const far = busOf[end ^ 1];
      if (far < bus || !inside.has(far) || !frame.shows(bus, far)) continue;
      if (Math.hypot(frame.x(far) - frame.x(bus), frame.y(far) - frame.y(bus)) < 1.7 * frame.unit)
        add(bus, far, THINNEST * radius);
    }
  }
  return { kind: "capsules", points, fill, opacity };
}
