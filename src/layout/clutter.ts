import type { Positions } from "../grid/grid";
import { sizeOf, type Adjacency } from "./adjacency";
import { crosses, squaredGap } from "./geometry";
import type { LineIndex } from "./line-index";
import { SPACING } from "./separate";

// Costs are in crossings.
const STRETCH_COST = 0.08;
const CROWDING_COST = 1;
const COLLISION_COST = 30;
const GRAZE_COST = 1.3;
const ANGLE_COST = 0.4;
const DRIFT_COST = 0.03;
/** Short of 1, because crowding lengthens lines. */
const REST_LENGTH = 0.8;
/** Buses nearer than this crowd each other. */
const ELBOW_ROOM = 1.1;
/** A line nearer than this to a foreign bus grazes it. */
const CLEARANCE = 0.38;
/** The cosine of the smallest angle between lines that costs nothing. */
const WIDE_ANGLE = 0.6;
/** Around a bigger hub the angles are small whatever we do. */
const LARGEST_FAN = 16;

/** Says how cluttered the drawing would be around one bus, for any place nearby that it might move to. */
export class Clutter {
  /** How many lines and buses have been looked at: a clock that runs alike on every machine. */
  work = 0;
  private bus = 0;
  private readonly home: Positions;
  private readonly nearLines: Int32Array;
  private lineCount = 0;
  private readonly nearBuses: Int32Array;
  private busCount = 0;
  private readonly seenIn: Int32Array;
  private visits = 0;

  constructor(
    private readonly graph: Adjacency,
    private readonly ends: Int32Array,
    private readonly xy: Positions,
  ) {
    this.home = xy.slice();
    this.nearLines = new Int32Array(ends.length);
    this.nearBuses = new Int32Array(sizeOf(graph));
    this.seenIn = new Int32Array(sizeOf(graph));
  }

  /** Gathers all that the bus and its lines could touch if it moved by up to `reach`. */
  visit(bus: number, reach: number, index: LineIndex) {
    const { xy, ends, seenIn } = this;
    const { first, items } = this.graph;
    let left = xy[2 * bus] - reach - ELBOW_ROOM;
    let right = xy[2 * bus] + reach + ELBOW_ROOM;
    let top = xy[2 * bus + 1] - reach - ELBOW_ROOM;
    let bottom = xy[2 * bus + 1] + reach + ELBOW_ROOM;
    for (let at = first[bus]; at < first[bus + 1]; at++) {
      left = Math.min(left, xy[2 * items[at]] - CLEARANCE);
      right = Math.max(right, xy[2 * items[at]] + CLEARANCE);
      top = Math.min(top, xy[2 * items[at] + 1] - CLEARANCE);
      bottom = Math.max(bottom, xy[2 * items[at] + 1] + CLEARANCE);
    }
    this.bus = bus;
    this.lineCount = this.busCount = 0;
    seenIn[bus] = ++this.visits;
    const count = index.search(left, top, right, bottom);
    for (let at = 0; at < count; at++) {
      const end = 2 * index.found[at];
      if (ends[end] !== bus && ends[end + 1] !== bus) this.nearLines[this.lineCount++] = end;
      for (let side = end; side <= end + 1; side++) {
        const other = ends[side];
        if (seenIn[other] === this.visits) continue;
        seenIn[other] = this.visits;
        const x = xy[2 * other];
        const y = xy[2 * other + 1];
        if (x > left && x < right && y > top && y < bottom) this.nearBuses[this.busCount++] = other;
      }
    }
    this.work += count;
  }

  /** The cost with the visited bus at x, y. Gives up, cheapest terms first, once it is past `limit`. */
  at(x: number, y: number, limit = Infinity) {
    const { xy, ends, bus, home, nearBuses, nearLines, busCount, lineCount } = this;
    const { first, items } = this.graph;
    // Drift keeps the outline that the forces gave the drawing.
    let cost = DRIFT_COST * ((x - home[2 * bus]) ** 2 + (y - home[2 * bus + 1]) ** 2);
    for (let at = 0; at < busCount; at++) {
      const squared = (xy[2 * nearBuses[at]] - x) ** 2 + (xy[2 * nearBuses[at] + 1] - y) ** 2;
      if (squared >= ELBOW_ROOM * ELBOW_ROOM) continue;
      const distance = Math.sqrt(squared);
      cost += CROWDING_COST * (ELBOW_ROOM - distance) ** 2 + COLLISION_COST * Math.max(0, SPACING - distance);
    }
    this.work += busCount;
    for (let at = first[bus]; at < first[bus + 1] && cost < limit; at++) cost += this.shapeCost(x, y, at);
    if (cost >= limit) return cost;

    for (let at = 0; at < lineCount; at++) {
      const a = 2 * ends[nearLines[at]];
      const b = 2 * ends[nearLines[at] + 1];
      cost += grazeCost(squaredGap(x, y, xy[a], xy[a + 1], xy[b], xy[b + 1]));
    }
    for (let at = first[bus]; at < first[bus + 1] && cost < limit; at++) cost += this.contactCost(x, y, items[at]);
    return cost;
  }

  /** The length of one line of the bus, and its angles with other lines at both its ends. */
  private shapeCost(x: number, y: number, slot: number) {
    const { xy, bus } = this;
    const { first, items } = this.graph;
    const far = items[slot];
    const dx = xy[2 * far] - x;
    const dy = xy[2 * far + 1] - y;
    const stretch = Math.sqrt(dx * dx + dy * dy) - REST_LENGTH;
    let cost = (STRETCH_COST * stretch * stretch) / (1 + 0.3 * stretch);
    for (let at = first[bus]; at < slot; at++)
      cost += angleCost(dx, dy, xy[2 * items[at]] - x, xy[2 * items[at] + 1] - y);
    if (first[far + 1] - first[far] > LARGEST_FAN) return cost;
    for (let at = first[far]; at < first[far + 1]; at++) {
      if (items[at] === bus) continue;
      cost += angleCost(dx, dy, xy[2 * far] - xy[2 * items[at]], xy[2 * far + 1] - xy[2 * items[at] + 1]);
    }
    return cost;
  }

  /** The lines that one line of the bus crosses, and the buses that it grazes. */
  private contactCost(x: number, y: number, far: number) {
    const { xy, ends, nearBuses, nearLines, busCount, lineCount } = this;
    const farX = xy[2 * far];
    const farY = xy[2 * far + 1];
    let cost = 0;
    for (let at = 0; at < lineCount; at++) {
      const a = 2 * ends[nearLines[at]];
      const b = 2 * ends[nearLines[at] + 1];
      if (crosses(x, y, farX, farY, xy[a], xy[a + 1], xy[b], xy[b + 1])) cost++;
    }
    for (let at = 0; at < busCount; at++) {
      const other = nearBuses[at];
      if (other !== far) cost += grazeCost(squaredGap(xy[2 * other], xy[2 * other + 1], x, y, farX, farY));
    }
    this.work += lineCount + busCount;
    return cost;
  }
}

const grazeCost = (squared: number) =>
  squared < CLEARANCE * CLEARANCE ? GRAZE_COST * (1 - squared / (CLEARANCE * CLEARANCE)) ** 2 : 0;

function angleCost(ax: number, ay: number, bx: number, by: number) {
  const dot = ax * bx + ay * by;
  if (dot <= 0) return 0;
  const excess = (dot / Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by)) - WIDE_ANGLE) / (1 - WIDE_ANGLE);
  return excess > 0 ? ANGLE_COST * excess * excess * excess : 0;
}
