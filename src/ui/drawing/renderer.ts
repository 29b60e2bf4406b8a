import { shallow } from "zustand/shallow";
import type { Figure } from "./figure";
import { Frame, type Camera } from "./frame";
import { gridPicture, type GridPicture } from "./grid-scene";
import { markOf, type Colouring } from "./meter-marks";
import { blank, paint, paintInPieces } from "./paint-canvas";
import { gridOpacity, spotlightScene } from "./spotlight-scene";
import type { Spotlight } from "./spotlight";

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

/**
 * Paints the drawing on two canvases, the grid and the spotlight, each only when it has changed.
 * During a gesture on a large grid the last picture is moved as a bitmap, and painted afresh when the gesture settles.
 */
export class Renderer {
  content?: Content;
  camera: Camera = { k: 1, x: 0, y: 0 };
  private width = 1;
  private height = 1;

  private readonly layers: Record<"grid" | "spotlight", HTMLCanvasElement>;
  private readonly cursor = Object.assign(document.createElement("div"), { className: "cursor" });
  private readonly buffer = document.createElement("canvas");
  private readonly probe = document.createElement("canvas").getContext("2d")!;
  private readonly stale = { grid: true, spotlight: true };
  private shown?: { frame: Frame; picture: GridPicture };
  private painting?: { frame: Frame; picture: GridPicture; pieces: Iterator<number> };
  /** What the grid was last painted with. */
  private coloured?: Colouring;
  private attackIsNew = false;
  private request = 0;
  private settling?: ReturnType<typeof setTimeout>;

  constructor(private readonly element: HTMLElement) {
    const layer = () => element.appendChild(document.createElement("canvas"));
    this.layers = { grid: layer(), spotlight: layer() };
    element.append(this.cursor);
  }

  get frame() {
    return new Frame(this.content!.figure, this.camera, this.width, this.height, this.content!.type);
  }

  private get isHeavy() {
    return this.shown !== undefined && this.shown.picture.weight > LIGHT;
  }

  show(content: Content) {
    const old = this.content;
    this.content = content;
    if (content.figure.grid !== old?.figure.grid) this.shown = undefined;
    // Painting a large grid for an answer that is on its way would only hold that answer up.
    const waits = content.solving && this.isHeavy;
    if (content.figure !== old?.figure || content.type !== old.type) this.repaint();
    else if (content.colouring !== this.coloured && !waits) this.repaint();
    if (!shallow({ ...content.spotlight, caption: "" }, { ...old?.spotlight, caption: "" }))
      this.stale.spotlight = true;
    this.attackIsNew ||= content.solving && this.stale.spotlight;
    this.schedule();
  }

  resize(width: number, height: number) {
    [this.width, this.height] = [width, height];
    this.repaint();
  }

  move(camera: Camera) {
    this.camera = camera;
    if (!this.isHeavy) return this.repaint();
    this.painting = undefined;
    this.stale.grid = false;
    clearTimeout(this.settling);
    this.settling = setTimeout(this.repaint, SETTLE_MS);
    this.schedule();
  }

  repaint = () => {
    clearTimeout(this.settling);
    this.stale.grid = true;
    this.schedule();
  };

  destroy() {
    cancelAnimationFrame(this.request);
    clearTimeout(this.settling);
    this.element.replaceChildren();
  }

  private schedule() {
    this.element.dataset.painted = "false";
    this.request ||= requestAnimationFrame(this.draw);
  }

  private readonly draw = () => {
    this.request = 0;
    if (!this.content) return;
    // The attack is what the user is waiting for, so on a large grid it has a frame to itself.
    const attackFirst = this.attackIsNew && this.isHeavy;
    if (!attackFirst) this.drawGrid();
    this.attackIsNew = false;
    if (this.shown) this.drawAbove(this.shown.frame, this.shown.picture);
    if (this.painting || this.stale.grid) this.schedule();
    else this.element.dataset.painted = String(this.shown?.frame.camera === this.camera);
  };

  /** Paints a frame's worth into the buffer, and shows it once it is whole. */
  private drawGrid() {
    if (this.stale.grid) {
      const { frame } = this;
      const picture = gridPicture(frame, (this.coloured = this.content!.colouring));
      const context = blank(this.buffer, frame.width, frame.height);
      this.painting = { frame, picture, pieces: paintInPieces(context, picture.scene) };
      this.stale.grid = false;
    }
    if (!this.painting) return;
    const { frame, picture, pieces } = this.painting;
    for (let shapes = 0, piece = pieces.next(); !piece.done; piece = pieces.next()) {
      // A canvas puts its work off until it is read, and would then do it all in one long task.
      if ((shapes += piece.value) > SHAPES_PER_FRAME) return this.probe.drawImage(this.buffer, 0, 0, 1, 1, 0, 0, 1, 1);
    }
    const context = this.clear("grid", frame);
    context.resetTransform();
    context.drawImage(this.buffer, 0, 0);
    this.shown = { frame, picture };
    this.painting = undefined;
    this.stale.spotlight = true;
  }

  private drawAbove(frame: Frame, picture: GridPicture) {
    const { colouring, spotlight, hovered } = this.content!;
    if (this.stale.spotlight)
      paint(this.clear("spotlight", frame), spotlightScene(frame, colouring, spotlight, picture));
    this.stale.spotlight = false;

    const zoom = this.camera.k / frame.camera.k;
    const [dx, dy] = [this.camera.x - zoom * frame.camera.x, this.camera.y - zoom * frame.camera.y];
    const { grid, spotlight: above } = this.layers;
    for (const layer of [grid, above]) layer.style.transform = `translate(${dx}px, ${dy}px) scale(${zoom})`;

    const isOutdated = this.coloured?.bounds !== undefined && colouring.bounds === undefined;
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
