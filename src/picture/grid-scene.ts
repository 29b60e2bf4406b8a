import { ABSENT } from "../grid/meters";
import { flowMeters } from "../grid/numbering";
import { canHoldMeter, memoised, networkOf } from "../grid/system";
import { attachments } from "./attachments";
import { blend, nearness, shownBackbone, tierInk, TIERS } from "./backbone";
import type { Frame, Point } from "./frame";
import {
  colourOf,
  diamond,
  Discs,
  isBlank,
  LOOK,
  lookOf,
  markOf,
  meterFace,
  meterInk,
  type Colouring,
} from "./meter-marks";
import { SHADE_COUNT, type Palette } from "./palette";
import { blockPhasor, heldMarks, phasorMarks } from "./phasor-marks";
import { Room, spotBeside, textWidth } from "./room";
import type { Mark, Scene } from "./scene";
import { nameMarks, nameOutlines, outlineMarks, siteOutlines, type Outline } from "./site-outlines";

export interface GridPicture {
  scene: Scene;
  /** The stretch of the scene that is the lines. It is the same object whatever the indices are. */
  lines: Scene;
  /** What the marks and labels leave free. */
  room: Room;
  /** The label beside each bus that has one. */
  labels: Map<number, Mark>;
  outlines: Outline[];
  /** About how many shapes there are to paint. */
  weight: number;
}

/** The grid itself: lines, buses, meters and labels, in as much detail as there is room for. */
export function gridPicture(frame: Frame, colouring: Colouring): GridPicture {
  const { palette } = colouring;
  const { buses, shown } = inView(frame);
  const lines = linesOf(frame)(palette)(
    colouring.observability?.unobservableLines.length ? colouring.observability.unobservableLines : NO_LINES,
  );
  const outlines = siteOutlines(frame, colouring, buses);
  const scene: Scene = [...outlineMarks(frame, colouring, outlines), ...heldMarks(frame, colouring), ...lines];

  const room = new Room(frame.width, frame.height);
  let marks: Scene;
  if (frame.detail === "dots") marks = dots(frame, colouring, buses).concat(phasorMarks(frame, colouring, buses).marks);
  else {
    const ends = shown.flatMap(flowMeters);
    marks = [...attachments(frame, colouring, buses, room), ...busesAndMeters(frame, colouring, buses, ends, room)];
  }
  // Any other dot is on its lines, which notes keep off.
  if (frame.detail === "dots")
    for (const bus of buses)
      if (frame.figure.lines.endsAt.first[bus] === frame.figure.lines.endsAt.first[bus + 1])
        room.block(...frame.bus(bus), 4);
  for (const meter of colouring.planned ?? []) {
    if (frame.shows(frame.figure.numbering.busOf(meter))) blockPhasor(room, frame.meter(meter), frame.phasorRadius + 1);
  }
  nameOutlines(frame, colouring, outlines, room);
  const labels = busLabels(frame, colouring, buses, room);
  const names = outlines.flatMap((outline) => nameMarks(outline, palette.paper));
  const weight = (buses.length + shown.length) * (frame.detail === "dots" ? 1 : 3) + 10 * outlines.length;
  return { scene: scene.concat(marks, [...labels.values()], names), lines, room, labels, outlines, weight };
}

const inView = memoised((frame: Frame) => {
  const { grid, lines } = frame.figure;
  const [buses, shown]: number[][] = [[], []];
  for (let bus = 0; bus < grid.buses.length; bus++) if (frame.shows(bus)) buses.push(bus);
  for (let end = 0; end < lines.busOf.length; end += 2) {
    if (frame.shows(lines.busOf[end], lines.busOf[end + 1])) shown.push(end >> 1);
  }
  return { buses, shown };
});

const NO_LINES: number[] = [];

const linesOf = memoised((frame: Frame) =>
  memoised((palette: Palette) => memoised((dark: number[]) => lineMarks(frame, palette, new Set(dark)))),
);

function lineMarks(frame: Frame, palette: Palette, unobservable: Set<number>): Scene {
  const open = frame.figure.grid.openLines.flatMap(({ from, to }) => [...frame.bus(from), ...frame.bus(to)]);
  const backbone = shownBackbone(frame);
  const tiers = TIERS.map((): number[] => []);
  const dark: number[] = [];
  for (const line of inView(frame).shown)
    frame.trace(line, unobservable.has(line) ? dark : tiers[backbone?.tierOf[line] ?? 0]);
  const width = frame.lineWidth;
  return [
    { kind: "segments", points: open, stroke: palette.faint, width, dash: [1, 3 * width + 2] },
    ...TIERS.toReversed().map((tier): Mark => ({
      kind: "segments",
      points: tiers[tier],
      ...(backbone ? tierInk(frame, tier, palette) : { stroke: palette.line, width }),
    })),
    {
      kind: "segments",
      points: dark,
      stroke: palette.caution,
      width,
      dash: frame.detail === "dots" ? undefined : [3 * width, 3 * width],
    },
  ];
}

/** So few buses of one look are news, and stay in sight from any distance. */
const RARE = 40;

/**
 * From afar each bus takes the look of its weakest meter, and the weakest are the largest and on top. Farther still
 * they fade out, since thousands of them say nothing and bury the backbone.
 */
function dots(frame: Frame, colouring: Colouring, buses: number[]): Scene {
  const { numbering, lines } = frame.figure;
  const { first, items } = lines.endsAt;
  const looks = [...Array(SHADE_COUNT).keys(), LOOK.pending, LOOK.unattackable, LOOK.protected, LOOK.absent];
  const rankOf = (meter: number) => {
    const look = lookOf(colouring, meter);
    return look >= 0 ? look : looks.lastIndexOf(look);
  };
  const points = looks.map((): number[] => []);
  for (const bus of buses) {
    if (frame.figure.grid.buses[bus].star) continue;
    let rank = Math.min(rankOf(numbering.injection(bus)), rankOf(numbering.at("angle", bus)));
    for (let at = first[bus]; at < first[bus + 1]; at++) rank = Math.min(rank, rankOf(items[at]));
    points[rank].push(frame.x(bus), frame.y(bus));
  }
  const near = frame.figure.isSmall ? 1 : nearness(frame);
  const weakest = points.findIndex((own) => own.length > 0);
  return looks
    .map((look, rank): Mark => {
      const loudness = look >= 0 ? 1.75 - (0.8 * look) / (SHADE_COUNT - 1) : look === LOOK.absent ? 0.6 : 1;
      const radius = Math.min(frame.busRadius * loudness, 3.4 + loudness / 2);
      const fill = colourOf(look, colouring.palette);
      const isNews = look === LOOK.protected || (look >= 0 && rank === weakest);
      if (isNews && points[rank].length <= 2 * RARE)
        return { kind: "discs", points: points[rank], radius: Math.max(2.4, radius), fill };
      const faded = blend(
        blend(colouring.palette.paper, colouring.palette.faint, Math.min(0.8, 0.35 + frame.unit / 16)),
        fill,
        0.12 + 0.88 * near,
      );
      return { kind: "discs", points: points[rank], radius: radius * (0.45 + 0.55 * near), fill: faded };
    })
    .reverse();
}

const FONT_PER_RADIUS = 0.8;

/** The size of a bus's number if it fits inside the bus. */
function numberSize(frame: Frame, bus: number) {
  const fitting = (1.45 * frame.busRadius) / textWidth(String(frame.figure.grid.buses[bus].id), 1);
  const size = Math.min(FONT_PER_RADIUS * frame.busRadius, fitting);
  return frame.detail === "numbers" && size >= (frame.figure.away ? 7.5 : 8) ? size : undefined;
}

function shortName({ figure }: Frame, { bare }: Colouring, bus: number) {
  const { name } = figure.grid.buses[bus];
  return bare && /^[a-z]\d$/.test(name) ? name : undefined;
}

/** Some buses with the meters that sit at them, and the flow meters at some line ends. */
export function busesAndMeters(frame: Frame, colouring: Colouring, buses: number[], ends: number[], room: Room): Scene {
  const { grid } = frame.figure;
  const { palette, state } = colouring;
  const { busRadius, meterRadius } = frame;
  const [flows, bodies, cores, badges] = [new Discs(), new Discs(), new Discs(), new Discs()];
  const [diamonds, faces]: Scene[] = [[], []];
  const markIfCritical = (meter: number, centre: Point, radius: number) => {
    if (colouring.observability?.critical[meter] && state[meter] !== ABSENT)
      diamonds.push(diamond(centre, radius, palette.ink));
  };
  const faceRoom = frame.detail === "numbers" ? new Room(frame.width, frame.height) : undefined;

  for (const bus of buses) {
    const meter = frame.figure.numbering.injection(bus);
    const centre = frame.bus(bus);
    const absent = state[meter] === ABSENT;
    room.block(...centre, 1.8 * busRadius);
    if (grid.buses[bus].star) {
      // The windings only meet here: it is no place for a meter.
      cores.add(centre, 0.4 * busRadius, { fill: palette.line });
      continue;
    }
    if (!faceRoom) {
      const ink = absent ? { fill: palette.paper } : meterInk(colouring, meter, busRadius);
      if (!ink.width) Object.assign(ink, { stroke: palette.ink, width: 0.8 * frame.lineWidth });
      bodies.add(centre, busRadius, ink);
      markIfCritical(meter, centre, busRadius);
      faces.push(...meterFace(colouring, meter, centre, busRadius));
      continue;
    }
    const rim = absent ? meterInk(colouring, meter, busRadius) : { fill: colourOf(lookOf(colouring, meter), palette) };
    bodies.add(centre, busRadius, rim);
    cores.add(centre, 0.8 * busRadius, { fill: palette.ink });
    const [text, size, [x, y]] = [
      shortName(frame, colouring, bus) ?? String(grid.buses[bus].id),
      numberSize(frame, bus),
      centre,
    ];
    if (size && faceRoom.claim(x, y, textWidth(text, size) - 4, 0.6 * size)) {
      faces.push({ kind: "label", text, x, y, size, fill: palette.paper });
    }
    if (isBlank(colouring, meter)) continue;
    const badge = frame.badge(bus);
    markIfCritical(meter, badge, meterRadius);
    badges.add(badge, meterRadius, meterInk(colouring, meter, meterRadius));
    faces.push(...meterFace(colouring, meter, badge, meterRadius, faceRoom));
    room.block(...badge, 2 * meterRadius);
  }
  const network = networkOf(grid);
  for (const end of ends) {
    if (!canHoldMeter(network, end) || (colouring.bare && state[end] === ABSENT)) continue;
    const { centre, radius } = markOf(frame, colouring, end);
    markIfCritical(end, centre, radius);
    flows.add(centre, radius, meterInk(colouring, end, radius));
    faces.push(...meterFace(colouring, end, centre, radius, faceRoom));
    room.block(...centre, 1.7 * radius);
  }
  const { stems, marks } = phasorMarks(frame, colouring, buses, room, faceRoom);
  return [stems, diamonds, flows.scene(), bodies.scene(), cores.scene(), badges.scene(), faces, marks].flat();
}

/** In a close-up, a name off to one side would seem to be the next bus's. So it goes straight above or below. */
function inLine(frame: Frame, bus: number, room: Room, width: number, height: number) {
  const x = Math.max(width / 2 + 2, Math.min(frame.width - width / 2 - 2, frame.x(bus)));
  const outwards = frame.y(bus) < frame.height / 2 - 1 ? -1 : 1;
  return [1.1, -1.1, 1.7, -1.7, 2.3, -2.3]
    .map((radii) => ({ x, y: frame.y(bus) + outwards * (radii * frame.busRadius + (Math.sign(radii) * height) / 2) }))
    .find(({ y }) => room.claim(x, y, width, height));
}

const MOST_DISTANT_LABELS = 400;

/** Numbers that do not fit inside their buses, and names. The busiest buses choose first. */
function busLabels(frame: Frame, colouring: Colouring, buses: number[], room: Room) {
  const { palette } = colouring;
  const { grid, lines } = frame.figure;
  const labels = new Map<number, Mark>();
  if (frame.unit < 14) return labels;
  const degree = (bus: number) => lines.endsAt.first[bus + 1] - lines.endsAt.first[bus];
  const distant = frame.detail === "dots";
  const size = Math.min(9 + frame.unit / 50, frame.figure.away ? 10 : 12) * frame.type;
  // From afar, labels keep well apart so that they do not bury the grid.
  const spacing = new Room(frame.width, frame.height);
  for (const bus of buses
    .toSorted((a, b) => degree(b) - degree(a))
    .slice(0, distant ? MOST_DISTANT_LABELS : Infinity)) {
    if (frame.unit < 34 && !spacing.claim(...frame.bus(bus), 1300 / frame.unit, 900 / frame.unit)) continue;
    const { id, name, star } = grid.buses[bus];
    const short = name.replace(/\s+/g, " ").replace(/(.{21}).{2,}/u, "$1…");
    const named = frame.detail === "numbers" && name !== String(id);
    const own = shortName(frame, colouring, bus);
    const text = `${!star && numberSize(frame, bus) ? "" : (own ?? id)} ${named && !own ? short : ""}`.trim();
    if (text === "") continue;
    const place = (gap: number) =>
      spotBeside(room, frame.bus(bus), gap, frame.angles(bus).badge, textWidth(text, size) + 2, size);
    const spot =
      (frame.figure.away && inLine(frame, bus, room, textWidth(text, size) + 2, size)) ??
      place(frame.busRadius + 1.5) ??
      (distant ? undefined : (place(1.6 * frame.busRadius) ?? place(2.3 * frame.busRadius)));
    if (spot) labels.set(bus, { kind: "label", text, ...spot, size, fill: palette.muted, halo: palette.paper });
  }
  return labels;
}
