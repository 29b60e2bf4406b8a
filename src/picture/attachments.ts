import { towards, type Frame } from "./frame";
import type { Colouring } from "./meter-marks";
import type { Room } from "./room";
import type { Mark, Scene } from "./scene";

const MOST_STUBS = 4;

/** A circle with a wave for each generator, an arrow for each load, and stubs for lines that leave a close-up. */
export function attachments(frame: Frame, { palette }: Colouring, buses: number[], room: Room): Scene {
  const { busRadius } = frame;
  if (busRadius < 5) return [];
  const size = 0.48 * busRadius;
  const [stubs, circles, leads, trails]: number[][] = [[], [], [], []];
  const [waves, arrows]: string[][] = [[], []];
  for (const bus of buses) {
    const centre = frame.bus(bus);
    const { generator, load, away } = frame.angles(bus);
    const leaving = Math.min(MOST_STUBS, frame.figure.away?.[bus] ?? 0);
    for (let at = 0; at < leaving; at++) {
      const angle = away! + 0.24 * (at - (leaving - 1) / 2);
      const [bend, tip] = [1.7, 2.6].map((radii) => towards(centre, angle, radii * busRadius));
      leads.push(...centre, ...bend);
      trails.push(...bend, ...tip);
      room.block(...bend, size);
    }
    if (generator !== undefined) {
      const [x, y] = towards(centre, generator, busRadius + 1.6 * size);
      stubs.push(...centre, x, y);
      circles.push(x, y);
      waves.push(`M${x - 0.56 * size} ${y}q${0.28 * size} ${-0.65 * size} ${0.56 * size} 0t${0.56 * size} 0`);
      room.block(x, y, 2 * size);
    }
    if (load !== undefined) {
      const base = towards(centre, load, busRadius + 0.8 * size);
      const corners = [-1, 0, 1].map((side) => towards(base, load + (side * Math.PI) / 2, (side ? 0.5 : 1.1) * size));
      stubs.push(...centre, ...base);
      arrows.push(`M${corners.flat().join(" ")}z`);
      room.block(...towards(base, load, size / 2), size);
    }
  }
  const ink = { stroke: palette.line, width: 0.75 * frame.lineWidth };
  const { lineWidth: width } = frame;
  return [
    { kind: "segments", points: leads, stroke: palette.faint, width },
    { kind: "segments", points: trails, stroke: palette.faint, width, dash: [0.1, 2.2 * width] },
    { kind: "segments", points: stubs, ...ink },
    { kind: "discs", points: circles, radius: size, fill: palette.paper, ...ink },
    ...waves.map((d): Mark => ({ kind: "path", d, ...ink })),
    ...arrows.map((d): Mark => ({ kind: "path", d, fill: palette.line })),
  ];
}
