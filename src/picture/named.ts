import type { Frame } from "./frame";
import { Discs, markOf, type Colouring } from "./meter-marks";
import type { Scene } from "./scene";
import type { Named } from "./spotlight";

/** A highlighter's stroke along each line and round each bus and meter. It is no fill, which would mean a shift. */
export function namedScene(frame: Frame, colouring: Colouring, { buses, lines, meters }: Named): Scene {
  const width = Math.max(3.5, 0.4 * frame.busRadius);
  const ink = { stroke: colouring.palette.mark, width, opacity: 0.55 };
  const points: number[] = [];
  for (const line of lines) frame.trace(line, points);
  const rings = new Discs();
  for (const bus of buses) rings.add(frame.bus(bus), frame.busRadius + 1 + width / 2, ink);
  for (const meter of meters) {
    const { centre, radius } = markOf(frame, colouring, meter);
    rings.add(centre, 1.2 * radius + width / 2, ink);
  }
  return [{ kind: "segments", points, ...ink, width: 2 * width, opacity: 0.35 }, ...rings.scene()];
}
