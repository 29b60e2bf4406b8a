import { shallow } from "zustand/shallow";
import type { Box, Figure } from "../../picture/figure";
import { Frame, type Camera } from "../../picture/frame";
import { gridPicture, type GridPicture } from "../../picture/grid-scene";
import { markOf, type Colouring } from "../../picture/meter-marks";
import { blank, paint, paintInPieces } from "./paint-canvas";
import type { Scene } from "../../picture/scene";
import { gridOpacity, spotlightScene } from "../../picture/spotlight-scene";
import type { Spotlight } from "../../picture/spotlight";

export interface Content {
  figure: Figure;
  colouring: Colouring;
  spotlight: Spotlight;
  hovered?: number;
  /** The colours are about to change again. */
  solving: boolean;
  type: number;
}

/** Up to this many shapes, the grid is painted afresh on every frame of a gesture. */
const LIGHT = 2500;
const SHAPES_PER_FRAME = 25_000;
const SETTLE_MS = 110;

/** All that the grid's picture follows from, but for its colours. */
interface Pose {
  figure: Figure;
  type: number;
  camera: Camera;
  width: number;
  height: number;
  /** How many times fonts have loaded. */
  fonts: number;
}

/** A picture of the grid, and what it was made from. */
interface Sheet {
  pose: Pose;
  colouring: Colouring;
  frame: Frame;
  picture: GridPicture;
}

const haveSameMarks = (a: Spotlight, b?: Spotlight) => shallow({ ...a, caption: "" }, { ...b, caption: "" });

/**
 * Paints the drawing on two canvases, the grid and the spotlight. Its methods only record what is wanted. `draw`
 * compares that with what each canvas was painted from, and paints the difference.
 * During a gesture on a large grid the last picture is moved as a bitmap, and painted afresh when the gesture settles.
 */
export class Renderer {
  content?: Content;
  camera: Camera = { k: 1, x: 0, y: 0 };
  private movedAt = -Infinity;
  private surface = { width: 1, height: 1, fonts: 0 };

  /** What is on the grid's canvas, on its way there in the buffer, and on the spotlight's canvas. */
  private shown?: Sheet;
  private painting?: Sheet & { pieces: Iterator<number> };
  private above?: { sheet: Sheet; content: Content; covered: Box[] };
  private readonly covers = new Map<Element, Box>();
  private covered: Box[] = [];

  private readonly layers: Record<"grid" | "spotlight", HTMLCanvasElement>;
  private readonly cursor = Object.assign(document.createElement("div"), { className: "cursor" });
  private readonly buffer = document.createElement("canvas");
  private readonly lines: { canvas: HTMLCanvasElement; marks?: Scene } = { canvas: document.createElement("canvas") };
  private readonly probe = document.createElement("canvas").getContext("2d")!;
  private request = 0;
  private announced?: Pose;

  /** `onFrame` hears of each new pose as it is drawn. */
  constructor(
    private readonly element: HTMLElement,
    private readonly onFrame: (frame: Frame) => void,
  ) {
    const layer = () => element.appendChild(document.createElement("canvas"));
    this.layers = { grid: layer(), spotlight: layer() };
    element.append(this.cursor);
  }

  get frame() {
    const { figure, camera, width, height, type } = this.pose;
    return new Frame(figure, camera, width, height, type);
  }

  show(content: Content) {
    this.content = content;
    this.schedule();
  }

  resize(width: number, height: number) {
    this.surface = { ...this.surface, width, height };
    this.schedule();
  }

  move(camera: Camera) {
    this.camera = camera;
    this.movedAt = performance.now();
    this.schedule();
  }

  /** Says where an element lies over the map, or that it no longer does. */
  cover(element: Element, box: Box | undefined) {
    if (shallow(this.covers.get(element), box)) return;
    if (box) this.covers.set(element, box);
    else this.covers.delete(element);
    this.covered = [...this.covers.values()];
    if (this.content?.spotlight.notes?.length) this.schedule();
  }

  fontsChanged() {
    this.surface.fonts++;
    this.schedule();
  }

  destroy() {
    cancelAnimationFrame(this.request);
    this.element.replaceChildren();
  }

  private get pose(): Pose {
    const { figure, type } = this.content!;
    return { figure, type, camera: this.camera, ...this.surface };
  }

  private schedule() {
    this.element.dataset.painted = "false";
    this.request ||= requestAnimationFrame(this.draw);
  }

  private readonly draw = () => {
    this.request = 0;
    const { content, above } = this;
    if (!content) return;
    if (!shallow(this.announced, this.pose)) this.onFrame(this.frame);
    this.announced = this.pose;
    if (this.shown?.pose.figure.grid !== content.figure.grid) this.shown = undefined;
    const heavy = this.shown !== undefined && this.shown.picture.weight > LIGHT;
    const inGesture = heavy && this.shown!.pose.camera !== this.camera && performance.now() - this.movedAt < SETTLE_MS;
    // The attack is what the user is waiting for, so on a large grid it has a frame to itself.
    const awaited = content.solving || above?.content.solving;
    const attackFirst = heavy && awaited && !haveSameMarks(content.spotlight, above?.content.spotlight);
    // Painting a large grid for an answer that is on its way would only hold that answer up.
    const isCurrent = (sheet?: Sheet) =>
      shallow(sheet?.pose, this.pose) && (sheet!.colouring === content.colouring || (heavy && content.solving));

    if (inGesture) this.painting = undefined;
    else if (!attackFirst) {
      if (!isCurrent(this.painting ?? this.shown)) this.painting = this.begin(content);
      this.paintPiece();
    }
    if (this.shown) this.drawAbove(this.shown, content);
    if (this.painting || !isCurrent(this.shown)) this.schedule();
    else this.element.dataset.painted = "true";
  };

  private begin({ colouring }: Content) {
    const { pose, shown } = this;
    // What follows from a frame alone is memoised on it.
    const frame = shown && shallow(shown.pose, pose) ? shown.frame : this.frame;
    const picture = gridPicture(frame, colouring);
    return { pose, colouring, frame, picture, pieces: this.piecesOf(picture, frame) };
  }

  /** The lines are most of the work and outlast an edit, so they are kept as a bitmap. */
  private *piecesOf({ scene, lines }: GridPicture, { width, height }: Frame) {
    const context = blank(this.buffer, width, height);
    const start = scene.indexOf(lines[0]);
    yield* paintInPieces(context, scene.slice(0, start));
    if (this.lines.marks !== lines) {
      this.lines.marks = undefined;
      yield* paintInPieces(blank(this.lines.canvas, width, height), lines);
      this.lines.marks = lines;
    }
    context.save();
    context.resetTransform();
    context.globalAlpha = 1;
    context.drawImage(this.lines.canvas, 0, 0);
    context.restore();
    yield* paintInPieces(context, scene.slice(start + lines.length));
  }

  /** Paints a frame's worth into the buffer, and shows it once it is whole. */
  private paintPiece() {
    if (!this.painting) return;
    const { pieces, ...sheet } = this.painting;
    for (let shapes = 0, piece = pieces.next(); !piece.done; piece = pieces.next()) {
      // A canvas puts its work off until it is read, and would then do it all in one long task.
      if ((shapes += piece.value) > SHAPES_PER_FRAME)
        return this.probe.drawImage(this.lines.marks ? this.buffer : this.lines.canvas, 0, 0, 1, 1, 0, 0, 1, 1);
    }
    const context = this.clear("grid", sheet.frame);
    context.resetTransform();
    context.drawImage(this.buffer, 0, 0);
    this.shown = sheet;
    this.painting = undefined;
  }

  private drawAbove(sheet: Sheet, content: Content) {
    const { frame, picture } = sheet;
    const { colouring, spotlight, hovered } = content;
    const { covered } = this;
    const mustMoveNotes = spotlight.notes?.length && covered !== this.above?.covered;
    if (sheet !== this.above?.sheet || mustMoveNotes || !haveSameMarks(spotlight, this.above.content.spotlight))
      paint(this.clear("spotlight", frame), spotlightScene(frame, colouring, spotlight, picture, covered));
    this.above = { sheet, content, covered };

    const zoom = this.camera.k / frame.camera.k;
    const [dx, dy] = [this.camera.x - zoom * frame.camera.x, this.camera.y - zoom * frame.camera.y];
    const { grid, spotlight: above } = this.layers;
    for (const layer of [grid, above]) layer.style.transform = `translate(${dx}px, ${dy}px) scale(${zoom})`;

    const isOutdated = (this.painting ?? sheet).colouring.bounds !== undefined && colouring.bounds === undefined;
    grid.style.opacity = String(isOutdated ? 0.3 : gridOpacity(frame, spotlight));

    this.cursor.hidden = hovered === undefined;
    if (hovered === undefined) return;
    const { centre, radius } = markOf(this.frame, colouring, hovered);
    Object.assign(this.cursor.style, { left: `${centre[0]}px`, top: `${centre[1]}px`, padding: `${radius + 3}px` });
  }

  private clear(layer: keyof Renderer["layers"], { width, height }: Frame) {
    Object.assign(this.layers[layer].style, { width: `${width}px`, height: `${height}px` });
    return blank(this.layers[layer], width, height);
  }
}
