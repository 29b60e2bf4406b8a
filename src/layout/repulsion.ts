import type { Positions } from "../grid/grid";

const LEAF_SIZE = 8;
/** Two boxes act as two points when their radii add up to less than this share of their distance. */
const OPENING = 0.6;
/** Added to squared distances, so that nodes can pass through each other. */
const SOFTENING = 0.02;

// The fields of a box. PUSH is the field at its centre of mass, and SLOPE how the field changes from there.
const [X, Y, MASS, RADIUS, PUSH_X, PUSH_Y, SLOPE_RE, SLOPE_IM, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/**
 * The push of all nodes on each, mass over distance, in linear time: a first-order multipole method on a k-d tree.
 * Box `b` has the halves `2b` and `2b + 1`.
 */
export class Repulsion {
  private readonly order: Int32Array;
  private readonly firstLeaf: number;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  private readonly boxes: Float64Array;
  /** x, y and mass in tree order. */
  private readonly points: Float64Array;
  private readonly pushes: Float64Array;

  constructor(
    private readonly xy: Positions,
    private readonly mass: Float64Array,
  ) {
    this.order = Int32Array.from(mass.keys());
    this.firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(mass.length / LEAF_SIZE)));
    this.start = new Int32Array(2 * this.firstLeaf);
    this.end = new Int32Array(2 * this.firstLeaf);
    this.boxes = new Float64Array(FIELDS * 2 * this.firstLeaf);
    this.points = new Float64Array(3 * mass.length);
    this.pushes = new Float64Array(2 * mass.length);
  }

  /** Sorts the nodes into boxes. A stale tree is as accurate as a fresh one, only slower. */
  rebuild() {
    const { order, start, end, xy } = this;
    end[1] = order.length;
    for (let box = 1; box < this.firstLeaf; box++) {
      let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
      for (let at = start[box]; at < end[box]; at++) {
        left = Math.min(left, xy[2 * order[at]]);
        right = Math.max(right, xy[2 * order[at]]);
        top = Math.min(top, xy[2 * order[at] + 1]);
        bottom = Math.max(bottom, xy[2 * order[at] + 1]);
      }
      const middle = (start[box] + end[box]) >> 1;
      this.select(start[box], end[box] - 1, middle, right - left > bottom - top ? 0 : 1);
      start[2 * box] = start[box];
      end[2 * box] = start[2 * box + 1] = middle;
      end[2 * box + 1] = end[box];
    }
  }

  /** Overwrites `field` with the push on each node, per unit of its mass. */
  measure(field: Float64Array) {
    const { order, start, end, boxes, points, pushes, xy, mass, firstLeaf } = this;
    for (let at = 0; at < order.length; at++) {
      points[3 * at] = xy[2 * order[at]];
      points[3 * at + 1] = xy[2 * order[at] + 1];
      points[3 * at + 2] = mass[order[at]];
    }
    boxes.fill(0);
    pushes.fill(0);
    for (let box = 1; box < 2 * firstLeaf; box++) this.weigh(box);
    this.interact(1, 1);

    for (let box = 2; box < 2 * firstLeaf; box++) {
      const [own, up] = [FIELDS * box, FIELDS * (box >> 1)];
      this.addField(up, boxes[own + X], boxes[own + Y], boxes, own + PUSH_X);
      boxes[own + SLOPE_RE] += boxes[up + SLOPE_RE];
      boxes[own + SLOPE_IM] += boxes[up + SLOPE_IM];
    }
    for (let box = firstLeaf; box < 2 * firstLeaf; box++) {
      for (let at = start[box]; at < end[box]; at++) {
        this.addField(FIELDS * box, points[3 * at], points[3 * at + 1], pushes, 2 * at);
        field[2 * order[at]] = pushes[2 * at];
        field[2 * order[at] + 1] = pushes[2 * at + 1];
      }
    }
  }

  /** Hoare's selection: puts the node of the given rank in its place, with lesser ones before it. */
  private select(low: number, high: number, rank: number, axis: number) {
    const { order, xy } = this;
    while (low < high) {
      const pivot = xy[2 * order[rank] + axis];
      let up = low;
      let down = high;
      while (up <= down) {
        while (xy[2 * order[up] + axis] < pivot) up++;
        while (xy[2 * order[down] + axis] > pivot) down--;
        if (up > down) break;
        const node = order[up];
        order[up++] = order[down];
        order[down--] = node;
      }
      if (down < rank) low = up;
      if (rank < up) high = down;
    }
  }

  private weigh(box: number) {
    const { points, boxes } = this;
    const last = 3 * this.end[box];
    let [x, y, mass, farthest] = [0, 0, 0, 0];
    for (let at = 3 * this.start[box]; at < last; at += 3) {
      x += points[at] * points[at + 2];
      y += points[at + 1] * points[at + 2];
      mass += points[at + 2];
    }
    boxes[FIELDS * box + X] = x /= mass;
    boxes[FIELDS * box + Y] = y /= mass;
    boxes[FIELDS * box + MASS] = mass;
    for (let at = 3 * this.start[box]; at < last; at += 3) {
      const squared = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2;
      if (squared > farthest) farthest = squared;
    }
    boxes[FIELDS * box + RADIUS] = Math.sqrt(farthest);
  }

  private interact(one: number, other: number) {
    const { boxes, firstLeaf } = this;
    const a = FIELDS * one;
    const b = FIELDS * other;
    const dx = boxes[a + X] - boxes[b + X];
    const dy = boxes[a + Y] - boxes[b + Y];
    const reach = (boxes[a + RADIUS] + boxes[b + RADIUS]) / OPENING;
    if (reach * reach < dx * dx + dy * dy) {
      const inverse = 1 / (dx * dx + dy * dy + SOFTENING);
      this.pushBox(a, boxes[b + MASS], dx * inverse, dy * inverse);
      this.pushBox(b, boxes[a + MASS], -dx * inverse, -dy * inverse);
    } else if (one >= firstLeaf && other >= firstLeaf) {
      this.pushPoints(one, other);
    } else if (one === other) {
      this.interact(2 * one, 2 * one);
      this.interact(2 * one, 2 * one + 1);
      this.interact(2 * one + 1, 2 * one + 1);
    } else if (other >= firstLeaf || (one < firstLeaf && boxes[a + RADIUS] > boxes[b + RADIUS])) {
      this.interact(2 * one, other);
      this.interact(2 * one + 1, other);
    } else {
      this.interact(one, 2 * other);
      this.interact(one, 2 * other + 1);
    }
  }

  private pushBox(offset: number, mass: number, x: number, y: number) {
    const { boxes } = this;
    boxes[offset + PUSH_X] += mass * x;
    boxes[offset + PUSH_Y] += mass * y;
    boxes[offset + SLOPE_RE] -= mass * (x * x - y * y);
    boxes[offset + SLOPE_IM] -= mass * 2 * x * y;
  }

  private pushPoints(one: number, other: number) {
    const { points, pushes, start, end } = this;
    for (let a = start[one]; a < end[one]; a++) {
      const last = one === other ? a : end[other];
      let x = 0;
      let y = 0;
      for (let b = start[other]; b < last; b++) {
        const dx = points[3 * a] - points[3 * b];
        const dy = points[3 * a + 1] - points[3 * b + 1];
        const inverse = 1 / (dx * dx + dy * dy + SOFTENING);
        x += dx * inverse * points[3 * b + 2];
        y += dy * inverse * points[3 * b + 2];
        pushes[2 * b] -= dx * inverse * points[3 * a + 2];
        pushes[2 * b + 1] -= dy * inverse * points[3 * a + 2];
      }
      pushes[2 * a] += x;
      pushes[2 * a + 1] += y;
    }
  }

  private addField(offset: number, x: number, y: number, out: Float64Array, at: number) {
    const { boxes } = this;
    const dx = x - boxes[offset + X];
    const dy = y - boxes[offset + Y];
    out[at] += boxes[offset + PUSH_X] + boxes[offset + SLOPE_RE] * dx + boxes[offset + SLOPE_IM] * dy;
    out[at + 1] += boxes[offset + PUSH_Y] + boxes[offset + SLOPE_IM] * dx - boxes[offset + SLOPE_RE] * dy;
  }
}
