import { members } from "../grid/topology";
import { squaredGap } from "../layout/geometry";
import { freeAngles, type Figure } from "./figure";

export type Point = [x: number, y: number];

/** Screen = figure × k + (x, y). */
export interface Camera {
  k: number;
  x: number;
  y: number;
}

export const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));

export const towards = ([x, y]: Point, angle: number, distance: number): Point => [
  x + distance * Math.cos(angle),
  y + distance * Math.sin(angle),
];

/** A figure as it falls on the screen: where everything is, in pixels, and how much of it there is room to show. */
export class Frame {
  /** The length of a typical line. */
  readonly unit: number;
  readonly busRadius: number;
  readonly meterRadius: number;
  readonly phasorRadius: number;
  readonly lineWidth: number;
  /** From afar a bus is a dot; nearer, its meters have marks; near, the marks hold numbers. */
  readonly detail: "dots" | "marks" | "numbers";
  private readonly phasors = new Map<number, Point>();

  /** `type` enlarges text and marks, for a lecture hall. */
  constructor(
    readonly figure: Figure,
    readonly camera: Camera,
    readonly width: number,
    readonly height: number,
    readonly type = 1,
  ) {
    const unit = (this.unit = figure.unit * camera.k);
    // A small grid keeps its numbers on a phone: its marks stop shrinking, and close up along their lines.
    const isSnug = figure.isSmall && !figure.away && unit >= 50;
    this.detail = unit < 22 ? "dots" : unit < 76 && !isSnug ? "marks" : "numbers";
    const [bus, meter] = isSnug ? [Math.min(10, 0.18 * unit), Math.min(7.5, 0.122 * unit)] : [0.7, 0.7];
    this.busRadius = clamp(0.155 * unit, Math.min(bus, 0.2 * unit), 17 * type);
    this.meterRadius = clamp((unit < 76 ? 0.082 : 0.095) * unit, meter, 10.5 * type);
    this.phasorRadius = Math.max((this.detail === "dots" ? 3.8 : 4.8) * type, 0.98 * this.meterRadius);
    this.lineWidth = clamp(0.032 * unit, Math.min(0.7, 0.15 * unit), 1.8 * type);
  }

  x = (bus: number) => this.figure.positions[2 * bus] * this.camera.k + this.camera.x;
  y = (bus: number) => this.figure.positions[2 * bus + 1] * this.camera.k + this.camera.y;
  bus = (bus: number): Point => [this.x(bus), this.y(bus)];

  /** Whether any of the box between two buses is on screen, or near enough to reach onto it. */
  shows(a: number, b = a) {
    const margin = 4 * this.busRadius;
    const [ax, ay, bx, by] = [this.x(a), this.y(a), this.x(b), this.y(b)];
    const inX = Math.max(ax, bx) > -margin && Math.min(ax, bx) < this.width + margin;
    return inX && Math.max(ay, by) > -margin && Math.min(ay, by) < this.height + margin;
  }

  /** Where a line's end has its flow meter. Parallel lines fan out from the bus to here. */
  end(end: number): Point {
    const { lines, lane } = this.figure;
    const [x, y] = this.bus(lines.busOf[end]);
    const [dx, dy] = [this.x(lines.busOf[end ^ 1]) - x, this.y(lines.busOf[end ^ 1]) - y];
    const length = Math.hypot(dx, dy) || 1;
    const room = this.busRadius + this.meterRadius;
    const usual = room * (1.2 + 0.12 * Math.min(length / this.unit, 2));
    const clear = Math.min((2.15 * this.meterRadius) / this.gapBeside(end, dx / length, dy / length), 3 * room);
    const along = Math.min(Math.max(usual, clear), 0.37 * length) / length;
    const aside = (lane[end >> 1] * (end & 1 ? -2.3 : 2.3) * this.meterRadius) / length;
    return [x + dx * along - dy * aside, y + dy * along + dx * aside];
  }

  /** How far the nearest other line at the bus has drawn away, one pixel along. */
  private gapBeside(end: number, dx: number, dy: number) {
    const { busOf, endsAt } = this.figure.lines;
    const bus = busOf[end];
    let gap = 2;
    if (this.detail === "dots" || endsAt.first[bus + 1] - endsAt.first[bus] > 30) return gap;
    for (let at = endsAt.first[bus]; at < endsAt.first[bus + 1]; at++) {
      const far = busOf[endsAt.items[at] ^ 1];
      if (far === busOf[end ^ 1]) continue;
      const [x, y] = [this.x(far) - this.x(bus), this.y(far) - this.y(bus)];
      const cosine = (x * dx + y * dy) / (Math.sqrt(x * x + y * y) || 1);
      gap = Math.min(gap, Math.sqrt(Math.abs(2 - 2 * cosine)));
    }
    return gap;
  }

  middle(line: number): Point {
    const [a, b] = [this.end(2 * line), this.end(2 * line + 1)];
    return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  }

  /** Adds a line's segments to `points`. */
  trace(line: number, points: number[]) {
    const { lines, lane } = this.figure;
    const [from, to] = [lines.busOf[2 * line], lines.busOf[2 * line + 1]];
    points.push(this.x(from), this.y(from));
    if (lane[line] !== 0 && this.detail !== "dots") {
      for (const corner of [this.end(2 * line), this.end(2 * line + 1)]) points.push(...corner, ...corner);
    }
    points.push(this.x(to), this.y(to));
  }

  /** The directions of what hangs on a bus: its badge or label, then its stubs, generator and load if it has them. */
  angles(bus: number) {
    const { generator, load } = this.figure.grid.buses[bus];
    const leads = Boolean(this.figure.away?.[bus]);
    const free = freeAngles(this.figure, bus, 1 + Number(leads) + Number(generator) + Number(load !== 0));
    const next = (isThere: boolean) => (isThere ? free.shift() : undefined);
    return { away: next(leads), badge: free.shift()!, generator: next(generator), load: free.shift() };
  }

  /** An injection meter is its bus's rim, with a badge for its number. */
  badge(bus: number) {
    // A close-up has the room to keep it off a long bus number.
    const out = this.figure.away ? 1.05 : 0.7;
    return towards(this.bus(bus), this.angles(bus).badge, this.busRadius + out * this.meterRadius);
  }

  /** A PMU or an angle meter stands where its bus has the most room, so that placing one moves nothing else. */
  private phasor(meter: number, bus: number): Point {
    const { numbering, lines } = this.figure;
    const { busRadius, meterRadius, phasorRadius } = this;
    const centre = this.bus(bus);
    const ends = [...this.endsAt(bus)];
    const far = ends.map((end) => this.bus(lines.busOf[end ^ 1]));
    const { generator, load, away } = this.angles(bus);
    const badge = this.badge(bus);
    const hung = [generator, load, away].flatMap((angle) =>
      angle === undefined ? [] : [towards(centre, angle, 1.75 * busRadius)],
    );
    const taken = [...ends.flatMap((end) => [this.end(end), this.end(end ^ 1)]), ...far, ...hung, badge];
    if (numbering.kindOf(meter) === "angle") taken.push(this.meter(numbering.at("pmu", bus)));

    let [best, most] = [centre, -Infinity];
    for (let at = 0; at < 72; at++) {
      const out = Math.floor(at / 24);
      const spot = towards(centre, ((at - 6) * Math.PI) / 12, busRadius + (1.9 + 1.1 * out) * phasorRadius);
      let gap = 2 * phasorRadius;
      for (const [x, y] of taken) gap = Math.min(gap, Math.hypot(x - spot[0], y - spot[1]) - meterRadius);
      for (const end of far) gap = Math.min(gap, Math.sqrt(squaredGap(...spot, ...centre, ...end)));
      // A stem that passed under another mark would seem to be that one's.
      const isCrossed = [...hung, badge].some(
        (other) => squaredGap(...other, ...centre, ...spot) < (0.6 * meterRadius) ** 2,
      );
      const merit = gap - (0.25 * out + (isCrossed ? 0.9 : 0)) * phasorRadius;
      if (merit > most + 1e-6) [best, most] = [spot, merit];
    }
    return best;
  }

  /** Where a meter is. From afar, all but the flow meters are at their bus. */
  meter(meter: number): Point {
    const { numbering } = this.figure;
    const bus = numbering.busOf(meter);
    if (bus < 0) return this.end(meter);
    if (!numbering.isPhasor(meter) || this.detail === "dots") return this.bus(bus);
    if (!this.phasors.has(meter)) this.phasors.set(meter, this.phasor(meter, bus));
    return this.phasors.get(meter)!;
  }

  endsAt = (bus: number) => members(this.figure.lines.endsAt, bus);
}
