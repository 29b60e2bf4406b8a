import { contours, group, polygonContains } from "d3";
import { placeOf } from "../grid/numbering";
import { squaredGap } from "../layout/geometry";
import type { Frame, Point } from "./frame";
import type { Colouring } from "./meter-marks";
import { textWidth, type Room } from "./room";
import { box, type Label, type Scene } from "./scene";
import type { Spotlight } from "./spotlight";

/** The outline of a site, or of one piece of a scattered one. */
export interface Outline {
  site: number;
  buses: number[];
  d: string;
  /** Where its name may go, if that says more than a bus's number does. */
  edge: Point[];
  label?: Label;
}

/** From afar, outlines would only be a haze. */
export const showsSites = ({ unit }: Frame) => unit >= 11;

/** Buses of a site that are farther apart than this many typical lines get an outline each. */
const LONGEST_NECK = 2.2;
const MOST_CELLS = 40_000;

const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Finds the buses within `reach` of one, and some more. */
function neighbourhood(frame: Frame, buses: number[], reach: number) {
  const keyOf = (bus: number) => 4096 * Math.floor(frame.x(bus) / reach) + Math.floor(frame.y(bus) / reach);
  const cells = group(buses, keyOf);
  return (bus: number) =>
    [-4096, 0, 4096].flatMap((column) => [-1, 0, 1].flatMap((row) => cells.get(keyOf(bus) + column + row) ?? []));
}

/** Each site's outline takes in its buses and their meters, and gives way to the buses of other sites. */
export function siteOutlines(frame: Frame, { sites }: Colouring, buses: number[]): Outline[] {
  if (!sites || !showsSites(frame)) return [];
  const { of, name } = sites;
  // A close-up has a narrow margin.
  const rim = (frame.figure.away ? 2.1 : 2.7) * frame.meterRadius;
  const radius = frame.detail === "dots" ? 0.4 * frame.unit : 1.4 * frame.busRadius + rim;
  const reach = Math.max(LONGEST_NECK * frame.unit, 2.2 * radius);
  const around = neighbourhood(frame, buses, reach);
  const apart = (a: number, b: number) => distance(frame.bus(a), frame.bus(b));
  const sizes = new Int32Array(name.length);
  for (const site of of) sizes[site]++;

  const done = new Set<number>();
  return buses.flatMap((first): Outline[] => {
    const site = of[first];
    const isTelling = sizes[site] > 1 || name[site] !== String(frame.figure.grid.buses[first].id);
    if (done.has(first) || (sizes[site] === 1 && frame.detail === "dots")) return [];

    // Prim's tree joins the buses of the site that are near each other.
    const necks: [number, number][] = [];
    const foreign = new Map<number, number>();
    const waiting = new Map([[first, { from: first, length: 0 }]]);
    while (waiting.size > 0) {
      const [bus, { from }] = [...waiting].reduce((a, b) => (b[1].length < a[1].length ? b : a));
      waiting.delete(bus);
      done.add(bus);
      necks.push([from, bus]);
      for (const other of around(bus)) {
        const length = apart(bus, other);
        if (length >= reach) continue;
        if (of[other] !== site) foreign.set(other, Math.min(length, foreign.get(other) ?? length));
        else if (!done.has(other) && length < (waiting.get(other)?.length ?? reach))
          waiting.set(other, { from: bus, length });
      }
    }

    if (necks.length > 1) {
      const keptOut = [...foreign].map(([bus, gap]) => [...frame.bus(bus), Math.min(radius + 3, 0.53 * gap)]);
      const ends = necks.map((neck) => neck.flatMap(frame.bus));
      return blobs(ends, keptOut, radius).map((rings) => ({
        site,
        buses: necks.map(([, bus]) => bus),
        d: rings
          .map((ring) => `M${ring.flatMap((point) => point.map((value) => value.toFixed(1))).join(" ")}z`)
          .join(""),
        edge: rings[0],
      }));
    }
    const r = [...foreign.values()].reduce((least, gap) => Math.min(least, 0.47 * gap), radius);
    const [x, y] = frame.bus(first);
    const edge = Array.from({ length: isTelling ? 12 : 0 }, (_, at): Point => {
      const angle = (at * Math.PI) / 6;
      return [x + r * Math.cos(angle), y + r * Math.sin(angle)];
    });
    return [
      { site, buses: [first], d: `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`, edge },
    ];
  });
}

/** The polygons around all that is within `radius` of some segments, but outside some circles. */
function blobs(segments: number[][], circles: number[][], radius: number) {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const values = segments.map((segment) => segment[2 + axis]).sort((a, b) => a - b);
    return [values[0] - 1.4 * radius, values.at(-1)! + 1.4 * radius];
  });
  const cell = Math.max(Math.min(radius / 3, 4), Math.sqrt(((right - left) * (bottom - top)) / MOST_CELLS));
  const [columns, rows] = [right - left, bottom - top].map((length) => Math.ceil(length / cell));
  const depth = Array<number>(columns * rows).fill(-radius);
  const within = ([ax, ay, bx, by]: number[], margin: number, set: (old: number, x: number, y: number) => number) => {
    const span = (a: number, b: number, start: number, count: number) => [
      Math.max(0, Math.floor((Math.min(a, b) - margin - start) / cell) - 2),
      Math.min(count, (Math.max(a, b) + margin - start) / cell + 2),
    ];
    const [[fromColumn, toColumn], [fromRow, toRow]] = [span(ax, bx, left, columns), span(ay, by, top, rows)];
    for (let row = fromRow; row < toRow; row++) {
      for (let column = fromColumn; column < toColumn; column++) {
        const at = row * columns + column;
        depth[at] = set(depth[at], left + (column + 0.5) * cell, top + (row + 0.5) * cell);
      }
    }
  };
  for (const [ax, ay, bx, by] of segments)
    within([ax, ay, bx, by], radius, (old, x, y) =>
      Math.max(old, radius - Math.sqrt(squaredGap(x, y, ax, ay, bx + 0.01, by))),
    );
  for (const [cx, cy, r] of circles)
    within([cx, cy, cx, cy], r, (old, x, y) => Math.min(old, distance([x, y], [cx, cy]) - r));

  // What is cut off from every bus is only a sliver between other sites.
  const holdsBus = ([ring]: Point[][]) => segments.some(([, , x, y]) => polygonContains(ring, [x, y]));
  return contours()
    .size([columns, rows])
    .contour(depth, 0)
    .coordinates.map((rings) => rings.map((ring) => ring.map(([x, y]): Point => [left + x * cell, top + y * cell])))
    .filter(holdsBus);
}

/** "site 4" for a name that is only a number, which would pass for a bus's. */
export const siteLabel = (name: string) => (/^\d+$/.test(name) ? `site ${name}` : name);

/** Puts each name on its outline, as high as there is room. In a crowd it may only touch the outline. */
export function nameOutlines(frame: Frame, { sites, palette }: Colouring, outlines: Outline[], room: Room) {
  const size = Math.min(9.5 + frame.unit / 60, 11.5) * frame.type;
  for (const outline of frame.detail === "dots" ? [] : outlines) {
    const { edge, site } = outline;
    const text = siteLabel(sites!.name[site]).replace(/(.{21}).{2,}/u, "$1…");
    const width = textWidth(text, size) + 6;
    const step = Math.ceil(edge.length / 24);
    const on = edge.filter((_, at) => at % step === 0).sort((a, b) => a[1] - b[1]);
    const moved = (dx: number, dy: number) => on.map(([x, y]): Point => [x + dx, y + dy]);
    const touching = [moved(0, -size / 2), moved(0, size / 2), moved(-width / 2, 0), moved(width / 2, 0)];
    const spot =
      on.find((point) => room.claim(...point, width + 4, 1.8 * size)) ??
      on.concat(...touching).find((point) => room.claim(...point, width, size));
    if (spot) outline.label = { text, x: spot[0], y: spot[1], size, fill: palette.site };
  }
}

/** A name interrupts its outline. */
export function nameMarks({ label }: Outline, paper: string, fill = label?.fill): Scene {
  if (!label) return [];
  const [width, height] = [textWidth(label.text, label.size) + 6, 1.2 * label.size];
  return [
    { kind: "path", d: box(label.x - width / 2, label.y - height / 2, width, height, height / 2), fill: paper },
    { kind: "label", ...label, fill: fill! },
  ];
}

export const outlineMarks = (frame: Frame, { palette }: Colouring, outlines: Outline[]): Scene =>
  outlines.flatMap(({ d, edge }): Scene => {
    const width = Math.max(0.8, 0.7 * frame.lineWidth);
    // A bus that is a site by itself is the rule, and needs only a hint from near by.
    if (edge.length === 0)
      return frame.detail === "numbers" ? [{ kind: "path", d, stroke: palette.site, width, opacity: 0.3 }] : [];
    return [
      { kind: "path", d, fill: palette.site, opacity: 0.13 },
      { kind: "path", d, stroke: palette.site, width },
    ];
  });

/** The sites that a spotlight's attack breaks into. */
export function breachedSites({ figure }: Frame, { sites }: Colouring, { rings = [] }: Spotlight) {
  const meters = rings.flatMap((ring) => (ring.falsified ? ring.meters : []));
  return new Set(sites && meters.map((meter) => sites.of[placeOf(figure.grid, meter).bus]));
}
