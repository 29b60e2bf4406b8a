import type { Positions } from "../grid/grid";
import { boundsOf, crosses } from "../layout/geometry";

/** A centre and a hexagon around it. However they are filled, no two buses crowd each other. */
const SEATS = [
  [0, 0],
  [1, 0],
  [-1, 0],
  [0.5, -1],
  [-0.5, 1],
  [-0.5, -1],
  [0.5, 1],
] as const;
export const MOST_BUSES = SEATS.length;

/** In lengths of a line. */
const [CROSSING, THROUGH_A_BUS] = [4, 30];

type Pair = [number, number];

/** The seating with the shortest lines and fewest crossings. There are few enough to try them all. */
function seating(count: number, pairs: Pair[]) {
  let best = { cost: Infinity, seats: [] as number[] };
  const costOf = (seats: number[]) => {
    const drawn = pairs.filter((pair) => Math.max(...pair) < seats.length);
    let cost = 0;
    drawn.forEach(([a, b], at) => {
      const [[ax, ay], [bx, by]] = [SEATS[seats[a]], SEATS[seats[b]]];
      cost += Math.hypot(ax - bx, ay - by);
      if (ax + bx === 0 && ay + by === 0 && seats.includes(0)) cost += THROUGH_A_BUS;
      for (const [c, d] of drawn.slice(0, at)) {
        const [[cx, cy], [dx, dy]] = [SEATS[seats[c]], SEATS[seats[d]]];
        if (crosses(ax, ay, bx, by, cx, cy, dx, dy)) cost += CROSSING;
      }
    });
    return cost;
  };
  const extend = (seats: number[]) => {
    const cost = costOf(seats);
    const toCome = pairs.filter((pair) => Math.max(...pair) >= seats.length).length;
    if (cost + toCome >= best.cost - 1e-9) return;
    if (seats.length === count) return void (best = { cost, seats });
    // Any other seat for the first bus mirrors one of these.
    for (const seat of seats.length === 0 ? [0, 1, 3] : SEATS.keys())
      if (!seats.includes(seat)) extend([...seats, seat]);
  };
  extend([]);
  return best.seats;
}

const LONGEST = 135;

/** Pixel positions for up to `MOST_BUSES` buses, centred in a box and `margin` clear of its sides. */
export function seat(count: number, lines: Pair[], width: number, height: number, margin: number): Positions {
  const pairs = [...new Map(lines.map((pair) => [pair.toSorted().join(), pair])).values()];
  const xy = Float64Array.from(seating(count, pairs).flatMap((at) => SEATS[at]));
  const used = boundsOf(xy);
  const across = Math.min(LONGEST, (width - 2 * margin) / used.width);
  const down = Math.min(0.68 * LONGEST, (height - 2 * margin) / used.height);
  return xy.map((value, at) =>
    at % 2 === 0
      ? width / 2 + across * (value - used.left - used.width / 2)
      : height / 2 + down * (value - used.top - used.height / 2),
  );
}
