import { isSolved, statusOf, type Bounds } from "../analysis/bounds";
import type { Observability } from "../analysis/observability";
import { ABSENT, PROTECTED } from "../grid/meters";
import type { Sites } from "../grid/sites";
import type { System } from "../grid/system";
import { indexText, scaleOf, type IndexScale } from "./index-scale";
import type { Frame, Point } from "./frame";
import { inkOn, type Palette } from "./palette";
import { textWidth, type Room } from "./room";
import { box, lock, type Ink, type Mark, type Scene } from "./scene";

/** What colours the meters. */
export interface Colouring {
  state: Uint8Array;
  bounds?: Bounds;
  /** Fitted to `bounds` if there is none. */
  scale?: IndexScale;
  observability?: Observability;
  palette: Palette;
  /** See `Spotlight`. */
  bare?: boolean;
  /** To be outlined. */
  sites?: Pick<Sites, "of" | "name">;
  /** For a part of a grid: the buses that protected PMUs hold, from inside it or outside. */
  held?: number[];
  /** The PMUs that a plan would place. Labels keep clear of them. */
  planned?: number[];
}

/** Sites are drawn only while they are what the attacker pays for. */
export const shownSites = ({ attacker, sites }: System) => (attacker === "sites" ? sites : undefined);

export const scaleFor = ({ scale, bounds }: Colouring) => scale ?? scaleOf(bounds!);

/** A meter's look is one of these, or else a shade of the index scale. */
export const LOOK = { absent: -1, protected: -2, unattackable: -3, pending: -4 };

/** A range takes the shade of its lower end: it must not look safer than is proven. */
export function lookOf(colouring: Colouring, meter: number): number {
  const { state, bounds } = colouring;
  if (state[meter] === ABSENT) return LOOK.absent;
  if (state[meter] === PROTECTED) return LOOK.protected;
  if (!isSolved(bounds, meter)) return LOOK.pending;
  return bounds.lower[meter] === Infinity ? LOOK.unattackable : scaleFor(colouring).shadeOf(bounds.lower[meter]);
}

export function colourOf(look: number, palette: Palette) {
  if (look >= 0) return palette.shades[look];
  return look === LOOK.protected || look === LOOK.unattackable ? palette.good : palette.faint;
}

/** A critical meter sits on a diamond. */
export function diamond([x, y]: Point, radius: number, fill: string): Mark {
  const reach = 1.5 * radius;
  return { kind: "path", d: `M${x - reach} ${y}l${reach} ${-reach} ${reach} ${reach} ${-reach} ${reach}z`, fill };
}

/** Collects discs that look alike into single marks. */
export class Discs {
  private readonly marks = new Map<string, Mark & { kind: "discs" }>();

  add([x, y]: Point, radius: number, ink: Ink) {
    const key = `${radius} ${ink.fill} ${ink.stroke} ${ink.width} ${ink.dash?.[0]}`;
    if (!this.marks.has(key)) this.marks.set(key, { kind: "discs", points: [], radius, ...ink });
    this.marks.get(key)!.points.push(x, y);
  }

  scene = (): Scene => [...this.marks.values()];
}

/** Solid when proven and hollow when not, so that nothing rests on colour alone. */
export function meterInk(colouring: Colouring, meter: number, radius: number): Ink {
  const { palette, bounds } = colouring;
  const look = lookOf(colouring, meter);
  const colour = colourOf(look, palette);
  if (look === LOOK.absent) return { fill: palette.paper, stroke: colour, dash: radius > 8 ? [2, 2.5] : undefined };
  if (look === LOOK.unattackable) return { fill: palette.paper, stroke: colour, width: Math.max(1, radius / 7) };
  if (look >= 0 && statusOf(bounds!, meter) === "bounded") {
    return { fill: palette.paper, stroke: colour, width: Math.max(1.2, radius / 3) };
  }
  return { fill: colour, stroke: radius > 3 ? palette.paper : undefined };
}

/** What goes inside a meter's mark: a lock, or its index where that fits and the room is free. */
export function meterFace(colouring: Colouring, meter: number, [x, y]: Point, radius: number, room?: Room): Scene {
  const { palette, bounds } = colouring;
  const look = lookOf(colouring, meter);
  if (look === LOOK.protected) return radius > 3.5 ? lock(x, y, radius, palette.paper) : [];
  if (look === LOOK.absent || look === LOOK.pending || !room) return [];

  const text = indexText(bounds!, meter);
  const usual = radius * (text.length > 2 ? LONG_SIZE : text === "∞" ? 1.4 : 1.12);
  // A small mark gives all its room to the digits.
  const size = text.length > 2 ? usual : Math.max(usual, Math.min(10, radius * (text.length > 1 ? 1.22 : 1.45)));
  const width = textWidth(text, size);
  if (text.length > LONGEST || !room.claim(x, y, width, 0.8 * size)) return [];
  const ink = meterInk(colouring, meter, radius);
  const fill = ink.fill !== palette.paper ? inkOn(ink.fill!) : look === LOOK.unattackable ? palette.good : palette.ink;
  const label: Mark = { kind: "label", text, x, y, size, fill };
  const pill = pillOf(colouring, meter, [x, y], radius);
  return pill ? [{ kind: "path", d: pill, ...ink, width: ink.width && 0.7 * ink.width }, label] : [label];
}

const [LONG_SIZE, LONGEST] = [0.98, 7];

/** The outline, this far outside it, of a mark that is widened to hold a range or a long index. */
export function pillOf(colouring: Colouring, meter: number, [x, y]: Point, radius: number, outside = 0) {
  const hasText = lookOf(colouring, meter) !== LOOK.protected && !isBlank(colouring, meter);
  const text = hasText ? indexText(colouring.bounds!, meter) : "";
  if (text.length <= 2 || text.length > LONGEST) return undefined;
  const [across, down] = [textWidth(text, LONG_SIZE * radius) / 2 + 0.45 * radius + outside, radius + outside];
  return box(x - across, y - down, 2 * across, 2 * down, down);
}

/** Whether a meter has nothing to show but that it is there, or not. */
export const isBlank = (colouring: Colouring, meter: number) =>
  [LOOK.absent, LOOK.pending].includes(lookOf(colouring, meter));

/**
 * The disc that stands for a meter: on its line, on a stem, on its bus's badge, or the bus itself. A lock takes the
 * badge even where that is blank, so as not to hide the bus's number.
 */
export function markOf(frame: Frame, colouring: Colouring, meter: number, hasLock = false) {
  const { numbering } = frame.figure;
  if (numbering.isPhasor(meter)) return { centre: frame.meter(meter), radius: frame.phasorRadius };
  const bus = numbering.busOf(meter);
  const blank = !hasLock && isBlank(colouring, meter);
  if (bus < 0) return { centre: frame.end(meter), radius: (blank ? 0.62 : 1) * frame.meterRadius };
  if (blank || frame.detail !== "numbers") return { centre: frame.bus(bus), radius: frame.busRadius };
  return { centre: frame.badge(bus), radius: frame.meterRadius };
}
