import { interpolateArray } from "d3";
import { ABSENT } from "../grid/meters";
import { flowMeters } from "../grid/numbering";
import { squaredGap } from "../layout/geometry";
import { boxAround } from "./figure";
import { flagScene } from "./flags";
import { towards, type Frame, type Point } from "./frame";
import { busesAndMeters, type GridPicture } from "./grid-scene";
import { Discs, markOf, pillOf, type Colouring } from "./meter-marks";
import type { Palette } from "./palette";
import { antenna, phasorShape, type PhasorKind } from "./phasor-marks";
import { pinScene, placePins } from "./pins";
import { Room, spotBeside, textWidth } from "./room";
import { box, lock, type Ink, type Mark, type Scene } from "./scene";
import { breachedSites, nameMarks } from "./site-outlines";
import { busesLit, type Note, type Spotlight } from "./spotlight";

/** How much of its strength the grid keeps under a spotlight. */
export const gridOpacity = (frame: Frame, { regions = [], rings = [] }: Spotlight) =>
  frame.detail === "dots" || regions.length + rings.length === 0 ? 1 : 0.74;

/** Where no circle points them out, a few ringed meters, such as a plan's, keep this radius from any distance. */
const [FEW, BEACON] = [30, 8];

/** The lit parts, to go above the grid at full strength. */
export function spotlightScene(frame: Frame, colouring: Colouring, spotlight: Spotlight, under: GridPicture): Scene {
  const { palette } = colouring;
  const { regions = [], lines = [], rings = [], notes = [], target } = spotlight;
  const lit = busesLit(frame.figure.grid, spotlight);
  const distant = frame.detail === "dots";
  const isTooSmall = distant || (frame.detail !== "numbers" && !frame.figure.isSmall);
  const { numbering } = frame.figure;
  const breached = breachedSites(frame, colouring, spotlight);
  const picked = new Set(spotlight.sites);
  const entered = under.outlines.filter(({ site }) => breached.has(site) || picked.has(site));
  const inSites = entered.flatMap((outline) => outline.buses);
  const buses = [...new Set([...lit, ...inSites])].filter((bus) => frame.shows(bus));
  const scene: Scene = entered.map(({ d }) => ({
    kind: "path",
    d,
    stroke: palette.attack,
    width: 1.2 * frame.lineWidth,
  }));

  for (const { buses, level, opacity } of regions)
    scene.push(region(frame, buses, palette.levels[level % palette.levels.length], opacity));
  for (const group of lines) {
    const points: number[] = [];
    for (const line of group.lines) frame.trace(line, points);
    const width = Math.max(1.6, 2 * frame.lineWidth);
    if (group.dashed) scene.push({ kind: "segments", points, stroke: palette.paper, width });
    const dash = group.dashed ? [1.2 * width, 2 * width] : undefined;
    scene.push({ kind: "segments", points, stroke: palette[group.tone], width, dash });
  }

  const room = new Room(frame.width, frame.height, under.room);
  if (!distant) {
    const inRegions = regions.flatMap((group) => group.buses.filter((bus) => frame.shows(bus)));
    const ends = new Set([
      ...lines.flatMap((group) => group.lines.flatMap(flowMeters)),
      ...inRegions.concat(inSites).flatMap((bus) => [...frame.endsAt(bus)]),
      ...rings
        .flatMap((ring) => ring.meters)
        .concat(target ?? [])
        .filter((meter) => numbering.isFlow(meter)),
    ]);
    for (const mark of busesAndMeters(frame, colouring, buses, [...ends], room)) scene.push(mark);
  }
  // A note must not hide a line that is singled out.
  for (const line of notes.length > 0 ? lines.flatMap((group) => (group.tone === "attack" ? [] : group.lines)) : []) {
    const along = interpolateArray(frame.end(2 * line), frame.end(2 * line + 1));
    for (let step = 0; step <= 20; step++) room.block(...along(step / 20), 6);
  }
  const pins = placePins(frame, spotlight.pins);
  for (const { head, radius } of pins) room.block(...head, 2 * radius);
  const hasBeacons = isTooSmall && target === undefined;
  const halos = new Discs();
  const locks: Scene = [];
  const width = Math.max(1.3, 0.2 * frame.meterRadius);
  const halo = (meter: number, centre: Point, radius: number, ink: Ink) => {
    const own = markOf(frame, colouring, meter).radius;
    const pill = frame.detail === "numbers" && !ink.fill && pillOf(colouring, meter, centre, own, radius - own);
    if (pill) return locks.push({ kind: "path", d: pill, ...ink });
    if (!numbering.isPhasor(meter)) return halos.add(centre, radius, ink);
    const kind = numbering.kindOf(meter) as PhasorKind;
    // A PMU that a plan would place has no mark under its ring.
    if (kind === "pmu" && !distant && colouring.state[meter] === ABSENT) {
      const bus = frame.bus(numbering.busOf(meter));
      const rim = towards(bus, Math.atan2(centre[1] - bus[1], centre[0] - bus[0]), frame.busRadius);
      locks.push({ kind: "segments", points: [...rim, ...centre], stroke: ink.stroke, width: frame.lineWidth });
      locks.push(antenna(centre, radius, ink.stroke!));
      ink = { ...ink, fill: ink.fill ?? palette.paper };
    }
    locks.push(phasorShape(kind, centre, distant ? 0.7 * radius : radius, ink));
  };
  for (const ring of rings) {
    const least = hasBeacons && ring.meters.length <= FEW ? BEACON : 0;
    for (const meter of ring.meters) {
      const { centre, radius: own } = markOf(frame, colouring, meter);
      const radius = Math.max(own, least);
      halo(meter, centre, Math.max(2, radius + width / 2), {
        stroke: palette[ring.tone],
        width,
        fill: ring.locks ? palette[ring.tone] : undefined,
      });
      if (ring.locks && !distant && radius > 3.5) locks.push(...lock(...centre, radius, palette.paper));
    }
  }
  if (target !== undefined && !distant) {
    const { centre, radius } = markOf(frame, colouring, target);
    halo(target, centre, radius + 2.4 * width, { stroke: palette.ink, width });
  }
  const [ringed, flags] = [halos.scene().concat(locks), flagScene(frame, colouring, spotlight.flags)];
  return scene.concat(
    buses.flatMap((bus) => under.labels.get(bus) ?? []),
    hasBeacons ? flags.concat(ringed) : ringed.concat(flags),
    isTooSmall && target !== undefined ? locator(frame, lit, palette) : [],
    entered.flatMap((outline) => nameMarks(outline, palette.paper, palette.attack)),
    distant ? [] : notes.flatMap((note) => noteMarks(frame, colouring, note, room)),
    pinScene(pins, palette, target),
  );
}

/** A soft band over some buses and the lines between them. */
function region(frame: Frame, buses: number[], stroke: string, opacity = 0.2): Mark {
  const { busOf } = frame.figure.lines;
  const inside = new Set(buses);
  const width = Math.max(4, 5.2 * frame.busRadius);
  // In a close-up even a short line can pass beside another bus.
  const others = frame.figure.away ? [...frame.figure.grid.buses.keys()].filter((bus) => !inside.has(bus)) : [];
  const grazes = (a: number, b: number) =>
    others.some(
      (bus) => squaredGap(...frame.bus(bus), ...frame.bus(a), ...frame.bus(b)) < (width / 2 + frame.busRadius) ** 2,
    );
  const points: number[] = [];
  for (const bus of buses) {
    if (frame.shows(bus)) points.push(frame.x(bus), frame.y(bus), frame.x(bus) + 0.01, frame.y(bus));
    for (const end of frame.endsAt(bus)) {
      const far = busOf[end ^ 1];
      // A band along a long line would cover buses that are not inside.
      const isShort = Math.hypot(frame.x(far) - frame.x(bus), frame.y(far) - frame.y(bus)) < 1.7 * frame.unit;
      if (far > bus && isShort && inside.has(far) && frame.shows(bus, far) && !grazes(bus, far))
        points.push(...frame.bus(bus), ...frame.bus(far));
    }
  }
  return { kind: "segments", points, stroke, width, opacity };
}

/** From afar a small attack is a speck, so a circle points it out. */
function locator(frame: Frame, buses: Set<number>, { paper, attack }: Palette): Scene {
  const { left, top, right, bottom } = boxAround(frame.figure, buses);
  const { k, x, y } = frame.camera;
  const radius = (k * Math.hypot(right - left, bottom - top)) / 2 + 12;
  const points = [(k * (left + right)) / 2 + x, (k * (top + bottom)) / 2 + y];
  return radius < 90
    ? [
        { kind: "discs", points, radius, stroke: paper, width: frame.detail === "dots" ? 7 : 4 },
        { kind: "discs", points, radius, stroke: attack, width: 2.5 },
      ]
    : [];
}

function noteMarks(frame: Frame, { palette }: Colouring, note: Note, room: Room): Scene {
  const point =
    "bus" in note ? frame.bus(note.bus) : "meter" in note ? frame.meter(note.meter) : frame.middle(note.line);
  if (Math.abs(2 * point[0] - frame.width) > frame.width || Math.abs(2 * point[1] - frame.height) > frame.height)
    return [];
  const size = (frame.detail === "numbers" ? 11.5 : 10) * frame.type;
  const rows = note.text.split("\n");
  const [width, height] = [
    Math.max(...rows.map((row) => textWidth(row, size))) + 0.8 * size,
    (1.2 * rows.length + 0.3) * size,
  ];
  let spot = "line" in note && room.claim(...point, width, height) ? { x: point[0], y: point[1] } : undefined;
  for (const gap of "line" in note ? [0.2, 0.7, 1.3] : [1.2, 1.7, 2.3]) {
    spot ??= spotBeside(room, point, gap * frame.busRadius, -Math.PI / 2, width, height);
  }
  if (!spot) return [];
  const fill = palette[note.tone ?? "muted"];
  return [
    {
      kind: "path",
      d: box(spot.x - width / 2, spot.y - height / 2, width, height, 4),
      fill: palette.paper,
      stroke: note.tone && fill,
    },
    ...rows.map((text, row): Mark => ({
      kind: "label",
      text,
      x: spot.x,
      y: spot.y + 1.2 * size * (row - (rows.length - 1) / 2),
      size,
      fill,
    })),
  ];
}
