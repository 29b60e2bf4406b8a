import { towards, type Frame } from "./frame";
import type { Palette } from "./palette";
import { spotBeside, textWidth, type Room } from "./room";
import { box, type Scene } from "./scene";
import type { Tag } from "./spotlight";

/** Square, so that it is not taken for a meter. One with a `tone` is filled. */
export function tagMarks(
  { text, tone }: Pick<Tag, "text" | "tone">,
  x: number,
  y: number,
  size: number,
  palette: Palette,
): Scene {
  const [width, height] = extentOf(text, size);
  const ink = { fill: palette[tone ?? "paper"], stroke: palette[tone ?? "muted"], width: 1 };
  return [
    { kind: "path", d: box(x - width / 2, y - height / 2, width, height, 3), ...ink },
    { kind: "label", text, x, y, size, fill: tone ? palette.paper : palette.ink },
  ];
}

const extentOf = (text: string, size: number) => [Math.max(1.5 * size, textWidth(text, size) + 0.7 * size), 1.5 * size];

/** Tags sit on the middle of their lines and beside their buses, once the view is near enough to hold numbers. */
export function tagScene(frame: Frame, palette: Palette, tags: Tag[], room: Room): Scene {
  if (frame.detail === "dots" || (frame.detail === "marks" && !frame.figure.isSmall)) return [];
  const size = Math.max(9, Math.min(14 * frame.type, 0.85 * frame.busRadius));
  return tags.flatMap((tag): Scene => {
    const [width, height] = extentOf(tag.text, size);
    if ("bus" in tag) {
      if (!frame.shows(tag.bus)) return [];
      const [centre, angle] = [frame.bus(tag.bus), frame.angles(tag.bus).badge];
      const beside = (radii: number) => spotBeside(room, centre, radii * frame.busRadius, angle, width, height);
      const spot = beside(1.25) ?? beside(1.7);
      const [x, y] = spot ? [spot.x, spot.y] : towards(centre, angle, frame.busRadius + height / 2);
      return tagMarks(tag, x, y, size, palette);
    }
    const { from, to } = frame.figure.grid.lines[tag.line];
    if (!frame.shows(from, to)) return [];
    const middle = frame.middle(tag.line);
    room.block(...middle, width);
    const marks = tagMarks(tag, ...middle, size, palette);
    if (tag.towards === undefined) return marks;
    const angle = Math.atan2(frame.y(tag.towards) - middle[1], frame.x(tag.towards) - middle[0]);
    const tip = towards(middle, angle, width / 2 + 1.3 * size);
    const corners = [tip, ...[-0.45, 0.45].map((turn) => towards(tip, angle + turn, -size))];
    return [{ kind: "path", d: `M${corners.join("L")}z`, fill: palette[tag.tone ?? "muted"] }, ...marks];
  });
}
