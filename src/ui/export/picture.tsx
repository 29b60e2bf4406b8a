import { closeUp, needsCloseUp } from "../../picture/close-up";
import { boxAround } from "../../picture/figure";
import { Frame } from "../../picture/frame";
import { gridPicture } from "../../picture/grid-scene";
import { INSET, insetTitle } from "../../picture/inset";
import type { Colouring } from "../../picture/meter-marks";
import { KEY_HEIGHT, legendOf, type Key } from "../../picture/legend";
import { blank, paint } from "../drawing/paint-canvas";
import { PRINT } from "../../picture/palette";
import type { Renderer } from "../drawing/renderer";
import { textWidth, wrap } from "../../picture/room";
import { box, type Scene } from "../../picture/scene";
import type { Spotlight } from "../../picture/spotlight";
import { gridOpacity, spotlightScene } from "../../picture/spotlight-scene";
import type { Picture } from "../../picture/svg";

const [TEXT, CAPTION, GAP, LEAST_WIDTH] = [12, 14, 16, 420];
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

const paragraph = (text: string, size: number, width: number, fill: string, weight: number): Scene =>
  wrap(text, size, width).map((row, at) => ({
    kind: "label",
    text: row,
    x: 0,
    y: size * (0.7 + 1.35 * at),
    size,
    weight,
    fill,
    align: "start",
  }));

/** The close-up stands to the right of the map, where it covers nothing. */
function closeUpLayers(frame: Frame, colouring: Colouring, spotlight: Spotlight, top: number) {
  const near = closeUp(frame.figure.grid, colouring, spotlight, INSET.width, INSET.height, true);
  const { scene, summary } = near;
  const { width, height } = near.frame;
  const title = paragraph(insetTitle(frame, spotlight), TEXT, width - 20, PRINT.attack, 600);
  const note = summary ? paragraph(summary, 11, width - 20, PRINT.muted, 450) : [];
  const heading = 10 + 1.35 * TEXT * title.length;
  const down = heading + height + 20 * note.length;
  const [x, y] = [frame.width + 4, Math.max(2, (frame.height - down) / 2)];
  const card: Scene = [{ kind: "path", d: box(x, y, width, down, 8), fill: PRINT.paper, stroke: PRINT.attack }];
  const layers = [
    { x: 0, y: top, scene: card },
    { x: x + 10, y: top + y + 8, scene: title },
    { x, y: top + y + heading, scene },
    { x: x + 10, y: top + y + heading + height, scene: note },
  ];
  return { layers, bottom: top + y + down };
}

/** What is in view, on white whatever the theme, with its caption, its close-up if it needs one, and its legend. */
export function pictureOf({ frame: view, content }: Renderer): Picture {
  const frame = cropped(view);
  const { spotlight } = content!;
  const colouring = { ...content!.colouring, palette: PRINT };
  const hasCloseUp = needsCloseUp(view, spotlight);
  const width = frame.width + (hasCloseUp ? INSET.width + GAP : 0);
  const caption = paragraph(spotlight.caption, CAPTION, width - 2 * GAP, PRINT.ink, 500);
  const top = Math.ceil(GAP + 1.35 * CAPTION * caption.length);
  const near = hasCloseUp ? closeUpLayers(frame, colouring, spotlight, top) : undefined;
  const legendTop = Math.ceil(Math.max(top + frame.height, near?.bottom ?? 0)) + 8;
  const legend = legendLayers(legendOf(frame.figure.grid, colouring, spotlight, frame), legendTop, width);
  const height = (legend.at(-1)?.y ?? legendTop) + KEY_HEIGHT + 10;

  const sheet = (x: number, y: number, across: number, down: number, opacity?: number) =>
    ({ kind: "path", d: box(x, y, across, down), fill: PRINT.paper, opacity }) as const;
  const under = gridPicture(frame, colouring);
  const scene = [
    sheet(0, -top, width, height),
    ...under.scene,
    sheet(0, 0, frame.width, frame.height, Number((1 - gridOpacity(frame, spotlight)).toFixed(2))),
    ...spotlightScene(frame, colouring, spotlight, under),
    // These cover the lines that run out of the view.
    sheet(0, -top, width, top),
    sheet(0, frame.height, width, height),
    sheet(frame.width, 0, width - frame.width, height),
  ];
  const layers = [{ x: 0, y: top, scene }, { x: GAP, y: 12, scene: caption }, ...(near?.layers ?? []), ...legend];
  return { title: spotlight.caption, width, height, layers };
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
