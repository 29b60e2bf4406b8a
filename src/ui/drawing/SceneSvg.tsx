import { BASELINE } from "./paint-canvas";
import { FONT, LABEL_WEIGHT, type Mark, type Scene } from "../../picture/scene";

const round = (value: number) => Math.round(100 * value) / 100;

function pathOf(mark: Exclude<Mark, { kind: "label" }>) {
  if (mark.kind === "path") return mark.d.replace(/-?\d+\.\d{3,}(e-\d+)?/g, (digits) => String(round(Number(digits))));
  const points = mark.points.map(round);
  let d = "";
  for (let at = 0; at < points.length; at += mark.kind === "segments" ? 4 : 2) {
    if (mark.kind === "segments") d += `M${points.slice(at, at + 4).join(" ")}`;
    else {
      const r = round(mark.radius);
      d += `M${round(points[at] - r)} ${points[at + 1]}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
    }
  }
  return d;
}

function MarkSvg({ mark }: { mark: Mark }) {
  if (mark.kind !== "label") {
    const { fill = "none", stroke, width = 1, dash, opacity } = mark;
    const d = pathOf(mark);
    const line = stroke && {
      stroke,
      strokeWidth: round(width),
      strokeDasharray: dash?.map(round).join(" ") || undefined,
    };
    return d ? <path d={d} fill={fill} opacity={opacity} {...line} /> : null;
  }
  const { text, x, y, size, fill, weight = LABEL_WEIGHT, align, halo } = mark;
  const place = { x: round(x), y: round(y + BASELINE * size), fontSize: round(size), fontWeight: weight };
  const label = (ink: object) => (
    <text {...place} textAnchor={align ?? "middle"} {...ink}>
      {text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")}
    </text>
  );
  return (
    <>
      {halo && label({ fill: halo, stroke: halo, strokeWidth: round(size / 3.5) })}
      {label({ fill })}
    </>
  );
}

/** A scene as SVG elements, for the legend and for export. */
export const SceneSvg = ({ scene }: { scene: Scene }) => (
  <g fontFamily={FONT} strokeLinecap="round" strokeLinejoin="round">
    {scene.map((mark, at) => (
      <MarkSvg key={at} mark={mark} />
    ))}
  </g>
);
