import { boxAround } from "../../picture/figure";
import { Frame } from "../../picture/frame";
import { gridPicture } from "../../picture/grid-scene";
import { KEY_HEIGHT, legendOf, type Key } from "../../picture/legend";
import { blank, paint } from "../drawing/paint-canvas";
import { PALETTES } from "../../picture/palette";
import type { Renderer } from "../drawing/renderer";
import { textWidth } from "../../picture/room";
import { box } from "../../picture/scene";
import { gridOpacity, spotlightScene } from "../../picture/spotlight-scene";
import type { Picture } from "../../picture/svg";

export const PRINT = { ...PALETTES.light, paper: "#ffffff" };
const [TEXT, GAP, LEAST_WIDTH] = [12, 16, 420];
const PNG_SCALE = 3;

/** The part of the view that the grid fills. */
function cropped({ figure, camera, width, height, type, busRadius }: Frame) {
  const { k, x, y } = camera;
  const { left, top, right, bottom } = boxAround(figure, figure.grid.buses.keys());
  const margin = 20 + 2.6 * busRadius;
  const [fromX, toX] = [Math.max(0, k * left + x - margin), Math.min(width, k * right + x + margin)];
  const [fromY, toY] = [Math.max(0, k * top + y - margin), Math.min(height, k * bottom + y + margin)];
  const across = Math.ceil(Math.max(toX - fromX, LEAST_WIDTH));
  const moved = { k, x: x - (fromX + toX - across) / 2, y: y - fromY };
  return new Frame(figure, moved, across, Math.ceil(Math.max(toY - fromY, 0)), type);
}

function legendLayers(keys: Key[], top: number, width: number) {
  let [x, y] = [GAP, top];
  return keys.map((key) => {
    const length = key.width + 5 + textWidth(key.label, TEXT);
    if (x > GAP && x + length > width - GAP) [x, y] = [GAP, y + KEY_HEIGHT + 4];
    const label = { text: key.label, x: key.width + 5, y: KEY_HEIGHT / 2, size: TEXT, weight: 450, fill: PRINT.ink };
    const layer = { x, y, scene: key.scene.concat({ kind: "label", align: "start", ...label }) };
    x += length + GAP;
    return layer;
  });
}

/** What is in view, on white whatever the theme, with its legend. */
export function pictureOf({ frame: view, content }: Renderer): Picture {
  const frame = cropped(view);
  const { spotlight } = content!;
  const colouring = { ...content!.colouring, palette: PRINT };
  const legend = legendLayers(legendOf(colouring, spotlight), frame.height + 8, frame.width);
  const height = (legend.at(-1)?.y ?? frame.height) + KEY_HEIGHT + 10;
  const sheet = (top: number, opacity?: number) =>
    ({ kind: "path", d: box(0, top, frame.width, height - top), fill: PRINT.paper, opacity }) as const;
  const under = gridPicture(frame, colouring);
  const veil = sheet(0, Number((1 - gridOpacity(frame, spotlight)).toFixed(2)));
  const scene = [
    sheet(0),
    ...under.scene,
    veil,
    ...spotlightScene(frame, colouring, spotlight, under),
    sheet(frame.height),
  ];
  return { title: spotlight.caption, width: frame.width, height, layers: [{ x: 0, y: 0, scene }, ...legend] };
}

export function toPng({ width, height, layers }: Picture) {
  const canvas = document.createElement("canvas");
  const context = blank(canvas, width, height, PNG_SCALE);
  for (const { x, y, scene } of layers) {
    context.setTransform(PNG_SCALE, 0, 0, PNG_SCALE, PNG_SCALE * x, PNG_SCALE * y);
    paint(context, scene);
  }
  return new Promise<Blob>((done, fail) =>
    canvas.toBlob((blob) => (blob ? done(blob) : fail(new Error("the picture is too large")))),
  );
}
