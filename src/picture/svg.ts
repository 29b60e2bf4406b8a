import { BASELINE, FONT, LABEL_WEIGHT, type Mark, type Scene } from "./scene";

/** Scenes, each with its offset. Later ones cover earlier ones. */
export interface Picture {
  title: string;
  width: number;
  height: number;
  layers: { x: number; y: number; scene: Scene }[];
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Any text, fit for an element or a quoted attribute of XML or HTML. XML has no way to write control characters. */
export const escaped = (text: string) =>
  text.replace(/[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu, (letter) => ENTITIES[letter] ?? " ");

const round = (value: number) => Math.round(100 * value) / 100;

const attributes = (all: Record<string, string | number | undefined>) =>
  Object.entries(all)
    .filter(([, value]) => value !== undefined && value !== "")
    .map(([name, value]) => ` ${name}="${typeof value === "number" ? round(value) : escaped(value!)}"`)
    .join("");

function pathOf(mark: Exclude<Mark, { kind: "label" }>) {
  if (mark.kind === "path") return mark.d.replace(/-?\d+\.\d{3,}(e-\d+)?/g, (digits) => String(round(Number(digits))));
  const points = mark.points.map(round);
  let d = "";
  if (mark.kind === "capsules") {
    for (let at = 0; at < points.length; at += 5) {
      const [x, y, u, v, r] = points.slice(at, at + 5);
      const angle = Math.atan2(v - y, u - x);
      const [dx, dy] = [round(r * Math.sin(angle)), round(-r * Math.cos(angle))];
      // Two quarters make each cap: the centre of a half circle would move with the rounding.
      const quarter = (across: number, down: number) => `a${r} ${r} 0 0 1 ${round(across)} ${round(down)}`;
      const cap = (side: number) =>
        quarter(side * (-dx - dy), side * (dx - dy)) + quarter(side * (dy - dx), side * (-dx - dy));
      d += `M${round(u + dx)} ${round(v + dy)}${cap(1)}l${round(x - u)} ${round(y - v)}${cap(-1)}z`;
    }
    return d;
  }
  for (let at = 0; at < points.length; at += mark.kind === "segments" ? 4 : 2) {
    if (mark.kind === "segments") d += `M${points.slice(at, at + 4).join(" ")}`;
    else {
      const r = round(mark.radius);
      d += `M${round(points[at] - r)} ${points[at + 1]}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
    }
  }
  return d;
}

function markSvg(mark: Mark) {
  if (mark.kind !== "label") {
    const { fill = "none", stroke, width = 1, dash, opacity } = mark;
    const d = pathOf(mark);
    const line = stroke && { stroke, "stroke-width": width, "stroke-dasharray": dash?.map(round).join(" ") };
    return d && `<path${attributes({ d, fill, opacity, ...line })}/>`;
  }
  const { text, x, y, size, fill, weight = LABEL_WEIGHT, align = "middle", halo } = mark;
  const place = { x, y: y + BASELINE * size, "font-size": size, "font-weight": weight, "text-anchor": align };
  const label = (ink: object) => `<text${attributes({ ...place, ...ink })}>${escaped(text)}</text>`;
  return (halo ? label({ fill: halo, stroke: halo, "stroke-width": size / 3.5 }) : "") + label({ fill });
}

/** A scene as one SVG group. */
export function sceneSvg(scene: Scene, x = 0, y = 0) {
  const transform = x || y ? `translate(${Math.round(x)} ${round(y)})` : undefined;
  const style = { "font-family": FONT, "stroke-linecap": "round", "stroke-linejoin": "round" };
  return `<g${attributes({ transform, ...style })}>${scene.map(markSvg).join("")}</g>`;
}

function svgElement({ title, width, height, layers }: Picture, more: Record<string, string>) {
  const groups = layers.map(({ x, y, scene }) => sceneSvg(scene, x, y));
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  return `<svg${attributes({ ...more, ...size })}><desc>${escaped(title)}</desc>${groups.join("")}</svg>`;
}

/** A picture to go into an HTML page. */
export const inlineSvg = (picture: Picture) => svgElement(picture, { role: "img", "aria-label": picture.title });

/** A picture as a file of its own. */
export const toSvg = (picture: Picture) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${svgElement(picture, { xmlns: "http://www.w3.org/2000/svg" })}\n`;
