import { BASELINE, FONT, LABEL_WEIGHT, type Ink, type Label, type Mark, type Scene } from "../../picture/scene";

type Context = CanvasRenderingContext2D;

/** Without a graphics card, the time to fill one path grows faster than its length. */
const POINTS_PER_PATH = 128;

/** Paints a scene, and after each piece yields how many shapes it held, so that a large one can be spread over frames. */
export function* paintInPieces(context: Context, scene: Scene): Generator<number> {
  context.lineCap = context.lineJoin = "round";
  context.textBaseline = "alphabetic";
  for (const mark of scene) {
    if (mark.kind === "label") paintLabel(context, mark);
    else if (mark.kind === "path") paintPath(context, mark, new Path2D(mark.d));
    else if (mark.kind === "capsules") paintPath(context, mark, capsules(mark.points));
    else {
      const step = mark.kind === "segments" && mark.opacity !== undefined ? Infinity : POINTS_PER_PATH;
      for (let start = 0; start < mark.points.length; start += step) {
        const end = Math.min(start + step, mark.points.length);
        if (mark.kind === "discs" && mark.radius < 1.5 && !mark.stroke) paintSpecks(context, mark, start, end);
        else paintPath(context, mark, trace(mark, start, end));
        yield (end - start) / 2;
      }
    }
    yield 2;
  }
}

export const paint = (context: Context, scene: Scene) => void Array.from(paintInPieces(context, scene));

/** Clears a canvas and sizes it for a scene. */
export function blank(canvas: HTMLCanvasElement, width: number, height: number, ratio = devicePixelRatio) {
  const [across, down] = [width, height].map((length) => Math.max(1, Math.round(length * ratio)));
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext("2d")!;
  context.resetTransform();
  context.clearRect(0, 0, across, down);
  context.scale(ratio, ratio);
  return context;
}

function trace(mark: Extract<Mark, { kind: "segments" | "discs" }>, start: number, end: number) {
  const path = new Path2D();
  const { points } = mark;
  for (let at = start; at < end; at += mark.kind === "segments" ? 4 : 2) {
    const [x, y] = [points[at], points[at + 1]];
    if (mark.kind === "segments") {
      path.moveTo(x, y);
      path.lineTo(points[at + 2], points[at + 3]);
    } else {
      path.moveTo(x + mark.radius, y);
      path.arc(x, y, mark.radius, 0, 2 * Math.PI);
    }
  }
  return path;
}

function capsules(points: number[]) {
  const path = new Path2D();
  for (let at = 0; at < points.length; at += 5) {
    const [x, y, u, v, radius] = points.slice(at, at + 5);
    const side = Math.atan2(v - y, u - x) - Math.PI / 2;
    path.moveTo(u + radius * Math.cos(side), v + radius * Math.sin(side));
    path.arc(u, v, radius, side, side + Math.PI);
    path.arc(x, y, radius, side + Math.PI, side + 2 * Math.PI);
  }
  return path;
}

/** At this size a square looks the same as a disc, and is much quicker. */
function paintSpecks(context: Context, { points, radius, fill }: Mark & { kind: "discs" }, start: number, end: number) {
  context.globalAlpha = 1;
  context.fillStyle = fill!;
  const half = 0.9 * radius;
  for (let at = start; at < end; at += 2)
    context.fillRect(points[at] - half, points[at + 1] - half, 2 * half, 2 * half);
}

function paintPath(context: Context, { fill, stroke, width = 1, dash = [], opacity = 1 }: Ink, path: Path2D) {
  context.globalAlpha = opacity;
  if (fill) {
    context.fillStyle = fill;
    context.fill(path);
  }
  if (!stroke) return;
  context.strokeStyle = stroke;
  context.lineWidth = width;
  context.lineCap = width > 1 ? "round" : "butt";
  context.setLineDash(dash);
  context.stroke(path);
}

function paintLabel(context: Context, { text, x, y, size, fill, weight = LABEL_WEIGHT, align, halo }: Label) {
  context.globalAlpha = 1;
  context.font = `${weight} ${size}px ${FONT}`;
  context.textAlign = align ?? "center";
  if (halo) {
    context.strokeStyle = halo;
    context.lineWidth = size / 3.5;
    context.setLineDash([]);
    context.strokeText(text, x, y + BASELINE * size);
  }
  context.fillStyle = fill;
  context.fillText(text, x, y + BASELINE * size);
}
