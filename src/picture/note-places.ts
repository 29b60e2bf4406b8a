import { crosses } from "../layout/geometry";
import type { Box } from "./figure";
import { clamp, towards, type Point } from "./frame";
import { isIn } from "./inset";
import type { Room } from "./room";

/** Something that needs a box near one of some points. */
export interface Wish {
  width: number;
  height: number;
  /** The best first. */
  anchors: Point[];
  /** Of the mark at the anchor. */
  radius: number;
  /** Takes the least crowded place if there is no free one. */
  isNeeded: boolean;
}

export interface Place {
  box: Box;
  /** From the rim of the mark to the edge of the box. */
  leader: [Point, Point];
}

const TURNS = 24;
/** The lengths of leader to try, in pixels. */
const NEAR = [9, 15, 22, 30, 40, 52, 66, 84];
const FAR = [...NEAR, 105, 130, 160, 195, 235, 280];
/** Around a box. It also makes up for the coarseness of the room's cells. */
const AIR = 4;
/** More than this many would bury the grid. */
const MOST = 20;
/** After this many find no room, the search for the rest is not worth its time. */
const MOST_MISSES = 16;
/** In pixels of leader: what it is worth not to lead over, and not to cover, one cell of a line. */
const [CROSSING, COVERING] = [3, 12];

const grown = ({ left, top, right, bottom }: Box, by: number): Box => ({
  left: left - by,
  top: top - by,
  right: right + by,
  bottom: bottom + by,
});
const around = ([x, y]: Point, by: number) => grown({ left: x, top: y, right: x, bottom: y }, by);
const overlap = (a: Box, b: Box) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function pierces([from, to]: [Point, Point], box: Box) {
  const { left, top, right, bottom } = box;
  return (
    isIn(box, from) ||
    isIn(box, to) ||
    crosses(...from, ...to, left, top, right, bottom) ||
    crosses(...from, ...to, left, bottom, right, top)
  );
}

/** Gives each wish in turn the free place with the shortest, clearest leader. `covered` is what lies over the picture. */
export function placeNotes(room: Room, wishes: Wish[], covered: Box[]): (Place | undefined)[] {
  const crowdIn = room.survey();
  const placed: Place[] = [];

  const crowdAlong = ([[x, y], [u, v]]: Place["leader"]) => {
    const length = Math.hypot(u - x, v - y);
    let crowd = 0;
    for (let at = 2; at < length; at += 3)
      crowd += room.crowdAt(x + ((u - x) * at) / length, y + ((v - y) * at) / length);
    return crowd;
  };
  const clashes = (airy: Box, leader: Place["leader"]) =>
    covered.some((other) => overlap(airy, other) || pierces(leader, other)) ||
    placed.some(
      (other) =>
        overlap(airy, other.box) ||
        pierces(other.leader, airy) ||
        pierces(leader, grown(other.box, 2)) ||
        crosses(...leader[0], ...leader[1], ...other.leader[0], ...other.leader[1]),
    );

  function search({ width, height, anchors, radius, isNeeded }: Wish, mayCover: boolean) {
    let [best, least]: [Place | undefined, number] = [undefined, Infinity];
    for (const gap of isNeeded ? FAR : NEAR) {
      if (gap >= least) break;
      for (const [rank, anchor] of anchors.entries()) {
        for (let turn = 0; turn < TURNS; turn++) {
          // The box touches the circle with a side if it lies straight off, and with a corner if it lies aslant.
          const angle = (2 * Math.PI * turn) / TURNS - Math.PI / 2;
          const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
          const longer = Math.max(Math.abs(dx), Math.abs(dy));
          const x = anchor[0] + dx * (radius + gap) + (width / 2) * (dx / longer - 1);
          const y = anchor[1] + dy * (radius + gap) + (height / 2) * (dy / longer - 1);
          const left = Math.round(clamp(x, AIR, room.width - width - AIR));
          const top = Math.round(clamp(y, AIR, room.height - height - AIR));
          const box = { left, top, right: left + width, bottom: top + height };
          const airy = grown(box, AIR);
          const crowd = crowdIn(airy);
          if (!mayCover && (crowd > 0 || box.right > room.width || box.bottom > room.height)) continue;

          const tip: Point = [clamp(anchor[0], left + 2, box.right - 2), clamp(anchor[1], top + 2, box.bottom - 2)];
          const length = Math.hypot(tip[0] - anchor[0], tip[1] - anchor[1]) - radius;
          let cost = length + 5 * rank + COVERING * crowd;
          if (cost >= least) continue;
          const leader: Place["leader"] = [
            towards(anchor, Math.atan2(tip[1] - anchor[1], tip[0] - anchor[0]), radius),
            tip,
          ];
          const faults = 2 * Number(overlap(airy, around(anchor, radius))) + Number(clashes(airy, leader));
          if (faults > 0 && !mayCover) continue;
          cost += 1e6 * faults + CROSSING * crowdAlong(leader);
          if (cost < least) [best, least] = [{ box, leader }, cost];
        }
      }
    }
    // A long leader through other marks would mislead more than the note tells.
    return isNeeded || least < 1.3 * NEAR.at(-1)! ? best : undefined;
  }

  return wishes.map((wish, at) => {
    if (placed.length >= MOST || at - placed.length >= MOST_MISSES) return undefined;
    const place = search(wish, false) ?? (wish.isNeeded ? search(wish, true) : undefined);
    if (place) placed.push(place);
    return place;
  });
}
