import { interpolateArray } from "d3";
import { flowMeters } from "../grid/numbering";
import { memoised } from "../grid/system";
import type { Box } from "./figure";
import type { Frame, Point } from "./frame";
import type { GridPicture } from "./grid-scene";
import { isIn } from "./inset";
import { markOf, type Colouring } from "./meter-marks";
import { placeNotes, type Place, type Wish } from "./note-places";
import type { Palette } from "./palette";
import { Room, textWidth } from "./room";
import { box, type Label, type Mark, type Scene } from "./scene";
import type { Note, Spotlight } from "./spotlight";

/** In ems. */
const [LEADING, PADDING] = [1.25, 0.55];
/** Where along its line a note may point. */
const SHARES = [0.5, 0.35, 0.65, 0.2, 0.8];

/** In pixels. */
const LONGEST_LEADER = 140;

/** What the grid leaves free if its lines count too. */
export const roomForNotes = memoised(({ room: marks, lines }: GridPicture) => {
  const room = new Room(marks.width, marks.height, marks);
  for (const mark of lines) if (mark.kind === "segments") room.trace(mark.points);
  return room;
});

const sizeOf = (frame: Frame) => (frame.figure.away ? 9.5 : frame.detail === "numbers" ? 11 : 10.5) * frame.type;

function anchorsOf(frame: Frame, colouring: Colouring, note: Note): Pick<Wish, "anchors" | "radius"> {
  if ("bus" in note) return { anchors: [frame.bus(note.bus)], radius: frame.busRadius };
  if ("meter" in note) {
    const { centre, radius } = markOf(frame, colouring, note.meter);
    return { anchors: [centre], radius };
  }
  const [from, to] = flowMeters(note.line).map((end) => frame.end(end));
  const along = interpolateArray(from, to);
  return { anchors: SHARES.map((share) => [...along(share)] as Point), radius: 0 };
}

/** The notes that find room, the target's first. `ringOf` says how far a meter's rings reach. */
export function placedNotes(
  frame: Frame,
  colouring: Colouring,
  { notes = [], target }: Spotlight,
  room: Room,
  ringOf: Map<number, number>,
  covered: Box[],
) {
  const needed = notes.find((note) => "meter" in note && note.meter === target);
  // From afar one could not tell what any other note points at.
  const others = frame.detail === "dots" ? [] : notes.filter((note) => note !== needed);
  const screen = { left: 0, top: 0, right: frame.width, bottom: frame.height };
  const size = sizeOf(frame);
  const wishOf = (note: Note, isNeeded: boolean) => {
    const { anchors: all, radius } = anchorsOf(frame, colouring, note);
    const anchors = all.filter((anchor) => isIn(screen, anchor));
    if (anchors.length === 0) return [];
    const rows = note.text.split("\n");
    const ems = Math.max(...rows.map((row) => textWidth(row, 1) + (row.includes("\t") ? 0.3 : 0)));
    return {
      note,
      anchors,
      radius: Math.max(radius, ("meter" in note && ringOf.get(note.meter)) || 0),
      // Whole ems, so that a note stays put while its digits change.
      width: Math.round(Math.ceil(ems + 2 * PADDING - 0.2) * size),
      height: Math.round((LEADING * rows.length + PADDING) * size),
      isNeeded,
    };
  };
  const placedWith = (first?: Note) => {
    const wishes = (first ? [first, ...others] : others).flatMap((note) => wishOf(note, note === first));
    if (wishes.length === 0) return [];
    return placeNotes(room, wishes, covered).flatMap((place, at) => (place ? { ...wishes[at], ...place } : []));
  };
  const placed = placedWith(needed);
  if (!placed[0]?.isNeeded) return placed;
  // A leader across the grid would pass for one of its lines, so the name alone goes beside the target.
  const [[x, y], [u, v]] = placed[0].leader;
  const isFar = frame.detail !== "dots" && Math.hypot(u - x, v - y) > LONGEST_LEADER;
  return isFar ? placedWith({ ...needed!, text: needed!.text.split("\n")[0] }) : placed;
}

type Placed = Place & Wish & { note: Note };

export function noteScene(frame: Frame, palette: Palette, placed: Placed[]): Scene {
  const leaders = placed.flatMap(({ note, leader, isNeeded }): Scene => {
    const [points, stroke] = [leader.flat(), palette[note.tone ?? "muted"]];
    const dot: Mark = {
      kind: "discs",
      points: leader[0],
      radius: 3.4 * frame.type,
      fill: stroke,
      stroke: palette.paper,
    };
    return [
      { kind: "segments", points, stroke: palette.paper, width: 3, opacity: 0.8 },
      { kind: "segments", points, stroke, width: (isNeeded ? 1.2 : 0.8) * frame.type },
      ...("line" in note ? [dot] : []),
    ];
  });
  return leaders.concat(placed.flatMap((one) => card(one, sizeOf(frame), palette)));
}

/** The target's card has its heading on a band of colour. */
function card({ note, box: { left, top, right }, width, height, isNeeded }: Placed, size: number, palette: Palette) {
  const tone = palette[note.tone ?? "muted"];
  const rows = note.text.split("\n");
  const hasBand = isNeeded && rows.length > 1;
  const band = (LEADING + PADDING / 3) * size;
  const scene: Scene = [
    {
      kind: "path",
      d: box(left, top, width, height, 4),
      fill: palette.paper,
      stroke: tone,
      width: isNeeded ? 1.2 : 0.8,
    },
  ];
  if (hasBand)
    scene.push({ kind: "path", d: box(left, top, width, band, 4) + box(left, top + band - 4, width, 4), fill: tone });
  for (const [row, text] of rows.entries()) {
    const y = top + size * (PADDING / 2 + LEADING * (row + 0.5) + (hasBand ? (row === 0 ? -0.2 : 0.1) : 0));
    const write = (label: Omit<Label, "y" | "size">) => scene.push({ kind: "label", y, size, ...label });
    const [name, value] = text.split("\t");
    const x = (left + right) / 2;
    if (row === 0) write({ text, x, fill: hasBand ? palette.paper : tone });
    else if (value === undefined) write({ text, x, fill: palette.ink, weight: 500 });
    else {
      write({ text: name, x: left + PADDING * size, align: "start", fill: palette.muted, weight: 500 });
      write({ text: value, x: right - PADDING * size, align: "end", fill: palette.ink });
    }
  }
  return scene;
}
