import { placeOf } from "../grid/numbering";
import type { Frame, Point } from "./frame";
import { markOf, type Colouring } from "./meter-marks";
import type { Palette } from "./palette";
import type { Scene } from "./scene";
import type { Flag } from "./spotlight";

export const FLAG_KEYS: Record<Flag["kind"], string> = {
  marked: "marked",
  weak: "weakly checked",
  rose: "index rose",
  fell: "index fell",
};

/** Each kind has a shape of its own, so that none rests on colour. `points` holds x, y for each. */
export function flagMarks(kind: Flag["kind"], points: number[], size: number, palette: Palette): Scene {
  const each = (...offsets: number[]) => {
    const all: number[] = [];
    for (let at = 0; at < points.length; at += 2)
      offsets.forEach((offset, axis) => all.push(points[at + (axis % 2)] + offset * size));
    return all;
  };
  if (kind === "marked")
    return [{ kind: "segments", points: each(0, 0, 0.01, 0), stroke: palette.mark, width: 2 * size, opacity: 0.4 }];
  if (kind === "weak") {
    const outline = each(0, -0.75, 0.75, 0.55, 0.75, 0.55, -0.75, 0.55, -0.75, 0.55, 0, -0.75);
    const width = 0.2 * size;
    const sign: Scene = [
      { kind: "segments", points: outline, stroke: palette.paper, width: 0.5 * size + 1.6 },
      { kind: "segments", points: outline, stroke: palette.doubt, width: 0.5 * size },
      { kind: "discs", points: each(0, 0.1), radius: 0.45 * size, fill: palette.doubt },
      { kind: "segments", points: each(0, -0.4, 0, 0.08, 0, 0.45, 0, 0.46), stroke: palette.paper, width },
    ];
    return size < 4.5 ? sign.slice(1, 3) : sign;
  }
  const up = kind === "rose" ? 0.4 : -0.4;
  const chevrons = each(-0.7, up, 0, -up, 0, -up, 0.7, up);
  return [
    { kind: "segments", points: chevrons, stroke: palette.paper, width: 0.45 * size + 2 },
    { kind: "segments", points: chevrons, stroke: kind === "rose" ? palette.good : palette.danger, width: 0.45 * size },
  ];
}

/** Where each kind sits on its meter's mark, in radii. */
const CORNERS: Record<Flag["kind"], Point> = { marked: [0, 0], weak: [-1, -1], rose: [1, -1.1], fell: [1, 1.1] };
/** For a flag whose own corner lies on its bus. */
const SPARE_CORNER: Point = [-1, 1.1];

/** From afar a bus carries the flags of its meters, and the more there are, the smaller they get. */
export function flagScene(frame: Frame, colouring: Colouring, flags: Flag[] = []): Scene {
  return flags.flatMap(({ kind, meters }) => {
    if (meters.length === 0) return [];
    const busOf = (meter: number) => placeOf(frame.figure.grid, meter).bus;
    if (frame.detail === "dots") {
      // Critical meters can be hundreds. The few whose index flatters them must not be lost among those.
      const isCritical = (meter: number) => kind === "weak" && colouring.observability?.critical[meter] === 1;
      return [true, false].flatMap((critical) => {
        const own = meters.filter((meter) => isCritical(meter) === critical);
        const buses = [...new Set(own.map(busOf))].filter((bus) => frame.shows(bus));
        const least = kind === "weak" ? 1.4 : 2.6;
        const size = Math.max(least, Math.min(5.5, 32 / Math.sqrt(buses.length))) * frame.type;
        return flagMarks(kind, buses.flatMap(frame.bus), size, colouring.palette);
      });
    }
    const points = meters
      .filter((meter) => frame.shows(busOf(meter)))
      .flatMap((meter) => {
        const { centre, radius } = markOf(frame, colouring, meter);
        const at = (corner: Point) => centre.map((value, axis) => value + radius * corner[axis]);
        const [[x, y], [u, v]] = [at(CORNERS[kind]), frame.bus(busOf(meter))];
        const hidesNumber =
          kind !== "marked" && frame.detail === "numbers" && Math.hypot(x - u, y - v) < 0.9 * frame.busRadius;
        return hidesNumber ? at(SPARE_CORNER) : [x, y];
      });
    const { busRadius, meterRadius, detail } = frame;
    const cover = 3 + (detail === "numbers" ? 1.15 * meterRadius : busRadius);
    return flagMarks(kind, points, kind === "marked" ? cover : Math.max(3.4, 0.62 * meterRadius), colouring.palette);
  });
}
