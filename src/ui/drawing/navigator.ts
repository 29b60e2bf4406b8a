import { select, zoom, zoomIdentity, type D3ZoomEvent, type Selection, type ZoomTransform } from "d3";
import { ONE_ROW } from "../../picture/close-up";
import { boxAround, type Box } from "../../picture/figure";
import { Frame, type Point } from "../../picture/frame";
import { hasRoomForInset, insetBox, isIn } from "../../picture/inset";
import { useView } from "../../store/view";
import { isMarking } from "./marquee";
import type { Renderer } from "./renderer";
import { useStage } from "./stage";

/** The most pixels that a typical line is given by fitting, and by zooming. */
const FITTED_UNIT = 210;
const LARGEST_UNIT = 900;
/** Enough for the marks to hold their numbers. */
const READABLE_UNIT = 105;

const SHRINKS = [1, 0.95, 0.9, 0.85, 0.8, 0.75];

const prefersStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** Moves the camera: by gesture, and to what should be seen. */
export class Navigator {
  private readonly zoom = zoom<HTMLElement, unknown>().clickDistance(4);
  private readonly surface: Selection<HTMLElement, unknown, null, undefined>;
  /** Until the user moves the camera, it keeps the grid fitted. */
  fitted = true;
  /** Likewise it keeps in view what a link asked for. */
  private framed?: Box;
  /** Where the user had the camera before a presentation, unless it was fitted. */
  private own?: Frame;
  /** Where the camera is on its way to. */
  private goal?: ZoomTransform;

  constructor(
    element: HTMLElement,
    private readonly renderer: Renderer,
    onMove: () => void,
  ) {
    this.surface = select(element);
    this.zoom.on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      renderer.move(transform);
      if (!sourceEvent) return;
      this.letGo();
      onMove();
    });
    // d3 takes a wheel with Ctrl for a pinch, and would zoom fourfold at each notch.
    const delta = this.zoom.wheelDelta() as (event: WheelEvent) => number;
    this.zoom.wheelDelta((event: WheelEvent) =>
      event.ctrlKey ? Math.max(-0.4, Math.min(0.4, delta(event))) : delta(event),
    );
    const usual = this.zoom.filter();
    this.zoom.filter(function (event: Event, datum) {
      const isBox = isMarking(event) && event.type !== "wheel" && !((event as TouchEvent).touches?.length > 1);
      return !isBox && usual.call(this, event, datum);
    });
    // Two quick clicks are two toggles, not a zoom.
    this.surface.call(this.zoom).on("dblclick.zoom", null);
  }

  fit(animate = true) {
    const { figure, type } = this.renderer.frame;
    // A lesson's few buses carry tags, and are all that there is to look at.
    const most = useView.getState().lesson ? 1.5 * FITTED_UNIT : FITTED_UNIT;
    const whole = this.cameraOn(boxAround(figure, figure.grid.buses.keys()), most * type);
    this.zoom.scaleExtent([whole.k / 3, Math.max(LARGEST_UNIT / figure.unit, whole.k)]);
    this.go(this.besideInset(whole), animate);
    this.fitted = true;
  }

  /** A fitted grid stays fitted. Otherwise what was in the middle stays there. */
  resize(width: number, height: number) {
    const before = this.renderer.content && this.renderer.frame;
    this.renderer.resize(width, height);
    if (!before) return;
    if (this.fitted) return this.fit(false);
    if (this.framed) return this.frame(this.framed);
    if (width === before.width && height === before.height) return;
    const { figure, type } = before;
    this.go(
      this.recentred(new Frame(figure, this.goal ?? before.camera, before.width, before.height, type)),
      Boolean(this.goal),
    );
  }

  /** The camera of an earlier frame, for the map's present size. */
  private recentred({ camera: { k, x, y }, width, height }: Frame) {
    const now = this.renderer.frame;
    return zoomIdentity.translate(x + (now.width - width) / 2, y + (now.height - height) / 2).scale(k);
  }

  /** A grid too large to read moves up and to the left, and shrinks a little, to clear the close-up's corner. */
  private besideInset(whole: ZoomTransform) {
    const { figure, width, height, type } = this.renderer.frame;
    const frameOf = (camera: ZoomTransform) => new Frame(figure, camera, width, height, type);
    const centred = frameOf(whole);
    if (figure.isSmall || centred.detail === "numbers" || !hasRoomForInset(centred)) return whole;
    const buses = [...figure.grid.buses.keys()];
    const { left, top } = boxAround(figure, buses);
    const margin = 14 + 0.3 * centred.unit;
    const cameras = SHRINKS.map((shrink) => shrink * whole.k).map((k) =>
      zoomIdentity.translate(margin - k * left, margin - k * top).scale(k),
    );
    const corner = insetBox(centred, ONE_ROW);
    const isClear = (frame: Frame) =>
      buses.filter((bus) => isIn(corner, frame.bus(bus), 4)).length <= 0.004 * buses.length;
    return [whole, ...cameras].find((camera) => isClear(frameOf(camera))) ?? cameras.at(-1)!;
  }

  /** Fits the grid at the user's wish, after which there is nothing to go back from. */
  showAll() {
    useStage.setState({ goBack: undefined });
    this.fit();
  }

  /** For another grid or layout, where no earlier camera means anything. */
  reset() {
    this.own = undefined;
    useStage.setState({ goBack: undefined });
    this.fit(false);
    const box = useView.getState().linked?.box;
    if (box) this.frame(box);
  }

  /** What is in view, in the grid's own coordinates, or undefined while the grid is fitted. */
  get box(): Box | undefined {
    if (this.fitted || this.framed) return this.framed;
    const { camera, width, height } = this.renderer.frame;
    const { k, x, y } = this.goal ?? camera;
    // A tenth of a pixel is enough, and keeps links short.
    const places = Math.max(0, Math.ceil(Math.log10(10 * k)));
    const [left, top, right, bottom] = [-x, -y, width - x, height - y].map((at) => Number((at / k).toFixed(places)));
    return { left, top, right, bottom };
  }

  /** Shows all of a box, as large as the map's shape and the limits of the zoom allow. */
  private frame(box: Box) {
    const { width, height } = this.renderer.frame;
    const { left, top, right, bottom } = box;
    const [least, most] = this.zoom.scaleExtent();
    const k = Math.max(least / 4, Math.min(width / (right - left), height / (bottom - top), 4 * most));
    this.go(
      zoomIdentity.translate((width - k * (left + right)) / 2, (height - k * (top + bottom)) / 2).scale(k),
      false,
    );
    this.framed = box;
  }

  private letGo() {
    this.fitted = false;
    this.framed = undefined;
  }

  /** Returns a function that puts the camera back as it is now. */
  borrow() {
    this.own = this.fitted ? undefined : this.renderer.frame;
    return () => (this.own ? this.go(this.recentred(this.own), false) : this.fit(false));
  }

  scaleBy(factor: number) {
    this.letGo();
    if (prefersStill()) this.zoom.scaleBy(this.surface, factor);
    else this.zoom.scaleBy(this.surface.transition().duration(180), factor);
  }

  /** Brings buses into view at a size that can be read, and leaves the camera alone if they already are. */
  reveal(buses: Set<number>) {
    const { frame } = this.renderer;
    const camera = this.cameraOn(boxAround(frame.figure, buses), Math.max(frame.unit, READABLE_UNIT * frame.type));
    const tooSmall = frame.unit < 28 && camera.k > 1.5 * frame.camera.k;
    if (buses.size > 0 && (tooSmall || ![...buses].every((bus) => this.sees(frame.bus(bus))))) this.visit(camera);
  }

  centre(bus: number) {
    const { figure, unit, width, height } = this.renderer.frame;
    const k = Math.max(unit, READABLE_UNIT) / figure.unit;
    const [x, y] = figure.positions.subarray(2 * bus);
    this.visit(zoomIdentity.translate(width / 2 - k * x, height / 2 - k * y).scale(k));
  }

  /** Pans only if a point is off screen. */
  follow(point: Point) {
    const { camera, width, height } = this.renderer.frame;
    if (this.sees(point)) return;
    this.go(
      zoomIdentity.translate(camera.x + width / 2 - point[0], camera.y + height / 2 - point[1]).scale(camera.k),
      false,
    );
  }

  /** However many places are visited in a row, the way back leads to the view from before the first. */
  private visit(camera: ZoomTransform) {
    const before = this.fitted ? undefined : this.renderer.frame;
    const goBack = () => {
      useStage.setState({ goBack: undefined });
      if (before) this.go(this.recentred(before));
      else this.fit();
    };
    useStage.setState((stage) => ({ goBack: stage.goBack ?? goBack }));
    this.go(camera);
  }

  private sees([x, y]: Point) {
    const { width, height } = this.renderer.frame;
    return x > 15 && y > 15 && x < width - 15 && y < height - 15;
  }

  private cameraOn({ left, top, right, bottom }: Box, largestUnit: number) {
    const { figure, width, height, type } = this.renderer.frame;
    const fitting = (margin: number) =>
      Math.min(
        Math.max(width - 2 * margin, 20) / (right - left),
        Math.max(height - 2 * margin, 20) / (bottom - top),
        largestUnit / figure.unit,
      );
    // The margin leaves room for what hangs on the outermost buses. A phone has little to spare.
    const snug = Math.max(26, Math.min(42, 0.36 * figure.unit * fitting(26)));
    const most = width < 450 || height < 300 ? snug : 52 * type;
    const k = fitting(Math.min(most, 14 + 0.3 * figure.unit * fitting(14)));
    return zoomIdentity.translate((width - k * (left + right)) / 2, (height - k * (top + bottom)) / 2).scale(k);
  }

  private go(camera: ZoomTransform, animate = true) {
    this.letGo();
    this.surface.interrupt();
    this.goal = animate && !prefersStill() ? camera : undefined;
    if (!this.goal) return this.zoom.transform(this.surface, camera);
    const journey = this.surface.transition().duration(420);
    this.zoom.transform(
      journey.on("end.goal interrupt.goal cancel.goal", () => (this.goal = undefined)),
      camera,
    );
  }
}
