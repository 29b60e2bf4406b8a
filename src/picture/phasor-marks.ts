import { ABSENT, PROTECTED } from "../grid/meters";
import type { Figure } from "./figure";
import type { Frame, Point } from "./frame";
import { colourOf, diamond, lookOf, meterFace, meterInk, type Colouring } from "./meter-marks";
import type { Room } from "./room";
import { box, type Ink, type Mark, type Scene } from "./scene";
import { shading } from "./shading";

export const PHASOR_KINDS = ["angle", "pmu"] as const;
export type PhasorKind = (typeof PHASOR_KINDS)[number];

/** The angle meters and PMUs at a bus that have a mark. From afar an angle meter is part of its bus's dot. */
export const phasorsAt = ({ figure, detail }: Frame, state: Uint8Array, bus: number) =>
  PHASOR_KINDS.slice(detail === "dots" ? 1 : 0)
    .map((kind) => figure.numbering.at(kind, bus))
    .filter((meter) => state[meter] !== ABSENT);

/** A PMU is a square and an angle meter a quarter of a disc, where every other meter is round. */
export function phasorShape(kind: PhasorKind, [x, y]: Point, radius: number, ink: Ink): Mark {
  const side = 2.2 * radius;
  const d =
    kind === "pmu"
      ? box(x - radius, y - radius, 2 * radius, 2 * radius, 0.22 * radius)
      : `M${x - 0.92 * radius} ${y + 0.92 * radius}v${-side}a${side} ${side} 0 0 1 ${side} ${side}z`;
  return { kind: "path", d, ...ink };
}

/** The waves of the satellite's clock, above a PMU. */
export function antenna([x, y]: Point, radius: number, stroke: string): Mark {
  const wave = (half: number, up: number) =>
    `M${x - half * radius} ${y - up * radius}q${half * radius} ${-0.7 * half * radius} ${2 * half * radius} 0`;
  return { kind: "path", d: wave(0.3, 1.32) + wave(0.62, 1.56), stroke, width: Math.max(0.9, 0.12 * radius) };
}

/** Takes the room of a mark and its antenna. */
export const blockPhasor = (room: Room, [x, y]: Point, radius: number) =>
  room.block(x, y - 0.4 * radius, 2.2 * radius, 3 * radius);

/** The angle meters and PMUs of some buses, each on a stem. `faceRoom` is there if marks hold numbers. */
export function phasorMarks(frame: Frame, colouring: Colouring, buses: number[], room?: Room, faceRoom?: Room) {
  const { palette, state, observability } = colouring;
  const { numbering } = frame.figure;
  const [angles, pmus] = PHASOR_KINDS.map((kind) => numbering.part(kind, state));
  const meters = buses
    .filter((bus) => angles[bus] !== ABSENT || pmus[bus] !== ABSENT)
    .flatMap((bus) => phasorsAt(frame, state, bus));
  const distant = frame.detail === "dots";
  // Hundreds of them must not bury the grid.
  const radius = frame.phasorRadius * (distant ? Math.max(0.5, Math.min(1, 9 / Math.sqrt(meters.length))) : 1);
  const stems: number[] = [];
  const marks = meters.flatMap((meter): Scene => {
    const [kind, centre] = [numbering.kindOf(meter) as PhasorKind, frame.meter(meter)];
    const shape = (size: number, ink: Ink) => phasorShape(kind, centre, size, ink);
    if (distant) {
      const fill = colourOf(lookOf(colouring, meter), palette);
      return [shape(radius, { fill, stroke: palette.ink, width: 0.3 * radius })];
    }
    stems.push(...frame.bus(numbering.busOf(meter)), ...centre);
    if (room) blockPhasor(room, centre, radius);
    const ink = meterInk(colouring, meter, radius);
    const rim = Math.max(1, 0.14 * radius);
    return [
      ...(observability?.critical[meter] ? [diamond(centre, 1.1 * radius, palette.ink)] : []),
      ...(kind === "pmu" ? [antenna(centre, radius, palette.ink)] : []),
      shape(radius, { fill: ink.fill, stroke: palette.ink, width: rim }),
      ...(ink.width ? [shape(radius - rim, { stroke: ink.stroke, width: 0.7 * ink.width })] : []),
      ...meterFace(colouring, meter, centre, 0.92 * radius, faceRoom),
    ];
  });
  const stem: Mark = { kind: "segments", points: stems, stroke: palette.ink, width: 0.8 * frame.lineWidth };
  return { stems: stems.length > 0 ? [stem] : [], marks };
}

const guarded = (state: Uint8Array, { numbering }: Pick<Figure, "numbering">) => {
  const buses: number[] = [];
  numbering.part("pmu", state).forEach((one, bus) => one === PROTECTED && buses.push(bus));
  return buses;
};

/** A protected PMU fixes the angle of its bus, and through the flows that it reads those of the neighbours. */
export function heldBuses(figure: Pick<Figure, "numbering" | "lines">, state: Uint8Array) {
  const { busOf, endsAt } = figure.lines;
  const held = new Set<number>();
  for (const bus of guarded(state, figure)) {
    held.add(bus);
    for (let at = endsAt.first[bus]; at < endsAt.first[bus + 1]; at++) held.add(busOf[endsAt.items[at] ^ 1]);
  }
  return [...held];
}

/** A green glow under the held buses, and along the lines that hold them. */
export function heldMarks(frame: Frame, { state, held, palette }: Colouring): Scene {
  const buses = (held ?? heldBuses(frame.figure, state)).filter((bus) => frame.shows(bus));
  if (buses.length === 0) return [];
  const lines: number[] = [];
  for (const bus of guarded(state, frame.figure)) for (const end of frame.endsAt(bus)) frame.trace(end >> 1, lines);
  return [
    { kind: "segments", points: lines, stroke: palette.good, width: 4.5 * frame.lineWidth, opacity: 0.22 },
    shading(frame, buses, 1.45 * frame.busRadius + 1.5, palette.good, 0.32, false),
  ];
}
