import { ABSENT } from "../grid/meters";
import { flowMeters } from "../grid/numbering";
import { namedScene } from "./named";
import { noteScene, placedNotes, roomForNotes } from "./notes";
import { shading } from "./shading";
import { boxAround, type Box } from "./figure";
import { flagScene } from "./flags";
import { towards, type Frame, type Point } from "./frame";
import { busesAndMeters, type GridPicture } from "./grid-scene";
import { Discs, markOf, pillOf, type Colouring } from "./meter-marks";
import type { Palette } from "./palette";
import { antenna, phasorShape, type PhasorKind } from "./phasor-marks";
import { pinScene, placePins } from "./pins";
import { Room } from "./room";
import { lock, type Ink, type Scene } from "./scene";
import { breachedSites, nameMarks } from "./site-outlines";
import { busesLit, busesNamed, type Spotlight } from "./spotlight";
import { tagScene } from "./tags";

/** How much of its strength the grid keeps under a spotlight. */
export const gridOpacity = (frame: Frame, { regions = [], rings = [] }: Spotlight) =>
  frame.detail === "dots" || regions.length + rings.length === 0 ? 1 : 0.74;

/** Where no circle points them out, a few ringed meters, such as a plan's, keep this radius from any distance. */
const [FEW, BEACON] = [30, 8];

/** The lit parts, to go above the grid at full strength. Notes keep out of what is `covered`. */
export function spotlightScene(
  frame: Frame,
  colouring: Colouring,
  spotlight: Spotlight,
  under: GridPicture,
  covered: Box[] = [],
): Scene {
  const { palette } = colouring;
  const { regions = [], lines = [], rings = [], notes = [], tags = [], target, named } = spotlight;
  const lit = busesLit(frame.figure.grid, spotlight);
  const distant = frame.detail === "dots";
  const isTooSmall = distant || (frame.detail !== "numbers" && !frame.figure.isSmall);
  const { numbering } = frame.figure;
  const breached = breachedSites(frame, colouring, spotlight);
  const picked = new Set(spotlight.sites);
  const entered = under.outlines.filter(({ site }) => breached.has(site) || picked.has(site));
  const inSites = entered.flatMap((outline) => outline.buses);
  const buses = [...new Set([...lit, ...inSites, ...(named ? busesNamed(frame.figure.grid, named) : [])])].filter(
    (bus) => frame.shows(bus),
  );
  const scene: Scene = entered.map(({ d }) => ({
    kind: "path",
    d,
    stroke: palette.attack,
    width: 1.2 * frame.lineWidth,
  }));

  for (const { buses, level, opacity } of regions)
    scene.push(
      shading(
        frame,
        buses,
        Math.max(2, 2.6 * frame.busRadius),
        palette.levels[level % palette.levels.length],
        opacity ?? 0.2,
      ),
    );
  if (named) scene.push(...namedScene(frame, colouring, named));
  for (const group of lines) {
    const points: number[] = [];
    for (const line of group.lines) frame.trace(line, points);
    const width = Math.max(1.6, 2 * frame.lineWidth);
    if (group.dashed) scene.push({ kind: "segments", points, stroke: palette.paper, width });
    const dash = group.dashed ? [1.2 * width, 2 * width] : undefined;
    scene.push({ kind: "segments", points, stroke: palette[group.tone], width, dash });
  }

  const room = new Room(frame.width, frame.height, notes.length + tags.length > 0 ? roomForNotes(under) : under.room);
  if (!distant) {
    const inRegions = regions.flatMap((group) => group.buses.filter((bus) => frame.shows(bus)));
    const ends = new Set([
      ...lines.flatMap((group) => group.lines.flatMap(flowMeters)),
      ...(named?.lines.flatMap(flowMeters).concat(named.meters.filter((meter) => numbering.isFlow(meter))) ?? []),
      ...inRegions.concat(inSites).flatMap((bus) => [...frame.endsAt(bus)]),
      ...rings
        .flatMap((ring) => ring.meters)
        .concat(target ?? [])
        .filter((meter) => numbering.isFlow(meter)),
    ]);
    for (const mark of busesAndMeters(frame, colouring, buses, [...ends], room)) scene.push(mark);
  }
  const pins = placePins(frame, spotlight.pins);
  for (const { head, radius } of pins) room.block(...head, 2 * radius);
  const hasBeacons = isTooSmall && target === undefined;
  const halos = new Discs();
  const locks: Scene = [];
  const width = Math.max(1.3, 0.2 * frame.meterRadius);
  const ringOf = new Map<number, number>();
  const halo = (meter: number, centre: Point, radius: number, ink: Ink) => {
    if (notes.length > 0) {
      ringOf.set(meter, radius);
      room.block(...centre, 2 * radius);
    }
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
      const { centre, radius: own } = markOf(frame, colouring, meter, ring.locks);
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
  const circle = isTooSmall && target !== undefined ? locator(frame, lit, palette, room) : [];
  return scene.concat(
    buses.flatMap((bus) => under.labels.get(bus) ?? []),
    hasBeacons ? flags.concat(ringed) : ringed.concat(flags),
    circle,
    entered.flatMap((outline) => nameMarks(outline, palette.paper, palette.attack)),
    tagScene(frame, palette, tags, room),
    noteScene(frame, palette, placedNotes(frame, colouring, spotlight, room, ringOf, covered)),
    pinScene(pins, palette, target),
  );
}

/** From afar a small attack is a speck, so a circle points it out. */
function locator(frame: Frame, buses: Set<number>, { paper, attack }: Palette, room: Room): Scene {
  const { left, top, right, bottom } = boxAround(frame.figure, buses);
  const { k, x, y } = frame.camera;
  const radius = (k * Math.hypot(right - left, bottom - top)) / 2 + 12;
  const points: Point = [(k * (left + right)) / 2 + x, (k * (top + bottom)) / 2 + y];
  if (radius >= 90) return [];
  for (let turn = 0; turn < 2 * Math.PI; turn += 3 / radius)
    room.trace([...towards(points, turn, radius), ...towards(points, turn + 3 / radius, radius)]);
  if (frame.detail === "dots") room.block(...points, 1.4 * radius);
  return [
    { kind: "discs", points, radius, stroke: paper, width: frame.detail === "dots" ? 7 : 4 },
    { kind: "discs", points, radius, stroke: attack, width: 2.5 },
  ];
}
