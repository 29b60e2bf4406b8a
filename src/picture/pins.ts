import type { Spots } from "../analysis/harm/spots";
import { towards, type Frame, type Point } from "./frame";
import type { Palette } from "./palette";
import type { Scene } from "./scene";
import type { Pin } from "./spotlight";

/** For `Spotlight.pins`: some spots, numbered from 1 in the order given. */
export const pinsOf = (spots: Spots, chosen: number[]): Pin[] =>
  chosen.map((spot, at) => ({ number: at + 1, bus: spots.bus[spot], meter: spots.meter[spot] }));

export interface PlacedPin extends Pin {
  tip: Point;
  head: Point;
  radius: number;
}

const RADIUS = 10;
const TURNS = 12;

const angleTo = (from: Point, to: Point) => Math.atan2(to[1] - from[1], to[0] - from[0]);

/** Each head stands above its bus, or leans as little as keeps it on screen and off the other pins. */
export function placePins(frame: Frame, pins: Pin[] = []): PlacedPin[] {
  const { width, height, figure } = frame;
  const radius = RADIUS * frame.type;
  const isInside = ([x, y]: Point, by: number) => x >= by && y >= by && x <= width - by && y <= height - by;
  const shown = figure.isSmall ? [] : pins.filter(({ bus }) => isInside(frame.bus(bus), 0));
  const placed: PlacedPin[] = [];
  for (const pin of shown) {
    const foot = frame.bus(pin.bus);
    const isClear = (head: Point) => {
      const gap = ([x, y]: Point) => Math.hypot(x - head[0], y - head[1]);
      return (
        isInside(head, radius + 2) &&
        placed.every((other) => gap(other.head) > 2 * radius + 4) &&
        shown.every(({ bus }) => gap(frame.bus(bus)) > radius + frame.busRadius + 3)
      );
    };
    // Near by, a head would cover a meter unless it stood where the bus has no line.
    const upright = frame.detail === "dots" ? -Math.PI / 2 : frame.angles(pin.bus).badge;
    const rim = frame.busRadius + (frame.detail === "numbers" ? 1.8 * frame.meterRadius : 0);
    const head = Array.from({ length: 5 * TURNS }, (_, at) => {
      const turn = ((2 * Math.PI) / TURNS) * Math.ceil((at % TURNS) / 2) * (at % 2 ? 1 : -1);
      return towards(foot, upright + turn, rim + 2.1 * radius * (1 + Math.floor(at / TURNS)));
    }).find(isClear);
    if (!head) continue;
    const tip = towards(foot, angleTo(foot, head), frame.detail === "dots" ? 0 : rim);
    placed.push({ ...pin, tip, head, radius });
  }
  return placed;
}

export const pinHead = ([x, y]: Point, radius: number, number: number, fill: string, paper: string): Scene => [
  { kind: "discs", points: [x, y], radius, fill },
  { kind: "label", text: String(number), x, y, size: 1.14 * radius, weight: 700, fill: paper },
];

/** The pin of the meter `target` takes the colour of the attack. */
export function pinScene(pins: PlacedPin[], { ink, attack, paper }: Palette, target?: number): Scene {
  const colourOf = ({ meter }: Pin) => (meter === target ? attack : ink);
  const stems = pins.flatMap((pin): Scene => {
    const { tip, head, radius } = pin;
    const sides = [-2.1, 2.1].flatMap((turn) => towards(head, angleTo(tip, head) + turn, radius));
    const d = `M${[...tip, ...sides].join(" ")}z`;
    return [
      { kind: "discs", points: [...head], radius: radius + 1.5, fill: paper },
      { kind: "path", d, stroke: paper, width: 3 },
      { kind: "path", d, fill: colourOf(pin) },
    ];
  });
  return stems.concat(pins.flatMap((pin) => pinHead(pin.head, pin.radius, pin.number, colourOf(pin), paper)));
}
