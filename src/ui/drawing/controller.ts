import { drag, pointer, select, type D3DragEvent } from "d3";
import { moveBus } from "../../store/edits";
import { mark, useMarks } from "../../store/marks";
import { selectedMeter } from "../../store/results";
import { preview } from "../../store/solver";
import { hover, useView } from "../../store/view";
import { select as selectMeter } from "../../store/work";
import type { Figure } from "../../picture/figure";
import type { Point } from "../../picture/frame";
import { meterAt, meterTowards, pinAt, placesIn } from "./hit";
import { isMarking, listenForBoxes } from "./marquee";
import { Navigator } from "./navigator";
import { Renderer, type Content } from "./renderer";
import { useStage } from "./stage";
import { applyTool } from "./tools";

const PREVIEW_DELAY_MS = 220;
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const slackFor = (event: Event) => ("touches" in event || (event as PointerEvent).pointerType === "touch" ? 14 : 5);

/** Turns the pointer and the keyboard on the drawing into edits, hovers and camera moves. */
export class Controller {
  readonly renderer: Renderer;
  readonly navigator: Navigator;
  private readonly listening = new AbortController();
  private readonly resizing: ResizeObserver;
  private previewing?: ReturnType<typeof setTimeout>;
  /** The figure as it was when a drag began. */
  private undragged?: Figure;
  /** The hovered meter, if the arrow keys led there. */
  private steeredTo?: number;

  /** `onPoint` hears where to put the tooltip of the hovered meter, and whether it stays there without a pointer. */
  constructor(
    private readonly element: HTMLElement,
    private readonly onPoint: (point?: Point, stays?: boolean) => void,
  ) {
    this.renderer = new Renderer(element, (frame) => useStage.setState({ frame }));
    listenForBoxes(element, this.listening.signal, (box) =>
      mark([...useMarks.getState().marked, ...placesIn(this.renderer.frame, this.state, box)]),
    );
    // Dragging comes first, so that it can keep a press on a bus from panning.
    select(element).call(this.dragging());
    this.navigator = new Navigator(element, this.renderer, () => this.point(undefined));

    this.resizing = new ResizeObserver(() => this.navigator.resize(element.clientWidth, element.clientHeight));
    this.resizing.observe(element);
    this.renderer.resize(element.clientWidth, element.clientHeight);
    document.fonts.addEventListener("loadingdone", () => this.renderer.fontsChanged(), this.listening);

    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      handle: (event: HTMLElementEventMap[Type]) => void,
    ) => element.addEventListener(type, handle, { signal: this.listening.signal });
    on(
      "pointermove",
      (event) => event.buttons === 0 && this.point(this.pinUnder(event)?.meter ?? this.meterUnder(event)),
    );
    on("pointerdown", (event) => isMarking(event) && this.point(undefined));
    on("pointerleave", () => this.point(undefined));
    on("blur", () => this.point(undefined));
    on("click", (event) => {
      const pin = this.pinUnder(event);
      if (pin) selectMeter(pin.meter);
      else this.use(this.meterUnder(event), pointer(event, element), event);
    });
    on("keydown", (event) => this.press(event));
    // A pointer left resting on one meter must not keep it in the caption while the keyboard works on another.
    const onKey = ({ target }: Event) => target !== element && this.endPreview();
    addEventListener("keydown", onKey, { signal: this.listening.signal, capture: true });
  }

  /** `refit` is for another grid, not for an edit of this one. */
  show(content: Content, refit: boolean) {
    const dragged = this.undragged === content.figure && this.renderer.content!.figure;
    this.renderer.show({ ...content, figure: dragged || content.figure });
    if (refit) this.navigator.reset();
  }

  destroy() {
    this.listening.abort();
    this.resizing.disconnect();
    this.renderer.destroy();
    clearTimeout(this.previewing);
    select(this.element).on(".zoom", null).on(".drag", null);
  }

  private get state() {
    return this.renderer.content!.colouring.state;
  }

  private pinUnder(event: Event) {
    return pinAt(this.renderer.frame, this.renderer.content!.spotlight.pins, pointer(event, this.element));
  }

  private meterUnder(event: Event) {
    const where = "touches" in event ? (event as TouchEvent).touches[0] : event;
    return meterAt(this.renderer.frame, this.state, pointer(where, this.element), slackFor(event));
  }

  /** Centres a bus, and puts the cursor and the selection on its injection meter. */
  find(bus: number) {
    const { figure, width, height } = this.renderer.frame;
    const meter = figure.numbering.injection(bus);
    this.navigator.centre(bus);
    this.element.focus();
    this.point(meter);
    this.onPoint([width / 2, height / 2], true);
    this.endPreview();
    this.steeredTo = undefined;
    // A panel that takes clicks on buses has the caption too, and would lose its place if the selection moved.
    if (!useStage.getState().onBus) selectMeter(meter);
  }

  /** Hovers a meter, and previews its attack if the pointer stays. */
  private point(meter: number | undefined) {
    this.element.style.cursor = meter === undefined ? "" : "pointer";
    this.onPoint(meter === undefined ? undefined : this.renderer.frame.meter(meter));
    if (meter === useView.getState().hovered) return;
    this.steeredTo = undefined;
    hover(meter);
    clearTimeout(this.previewing);
    if (meter === undefined) preview(undefined);
    else this.previewing = setTimeout(() => preview(useView.getState().hovered), PREVIEW_DELAY_MS);
  }

  private endPreview() {
    clearTimeout(this.previewing);
    preview(undefined);
  }

  private use(meter: number | undefined, point: Point, event: Event) {
    // After a click the user wants to see what became of the selected attack.
    this.endPreview();
    applyTool(this.renderer.frame, meter, point, isMarking(event));
  }

  private press(event: KeyboardEvent) {
    const { frame } = this.renderer;
    const { hovered } = useView.getState();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (
      event.key in ARROWS &&
      !useView.getState().presenting &&
      (hovered !== undefined || !useView.getState().lesson || this.element.matches(":focus-visible"))
    ) {
      const start = selectedMeter() ?? frame.figure.numbering.injection(0);
      const next =
        hovered === undefined
          ? start
          : (meterTowards(frame, this.state, frame.meter(hovered), ARROWS[event.key]) ?? hovered);
      this.navigator.follow(frame.meter(next));
      this.point(next);
      this.steeredTo = next;
    } else if ((event.key === "Enter" || event.key === " ") && hovered !== undefined) {
      // Enter also ends a search, and one too many of those must not edit the bus that was found.
      if (!event.repeat && (event.key === " " || hovered === this.steeredTo))
        this.use(hovered, frame.meter(hovered), event);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private dragging() {
    type Grip = { bus: number; x: number; y: number; start: Point };
    type Event = D3DragEvent<HTMLElement, unknown, Grip>;
    return drag<HTMLElement, unknown, Grip | undefined>()
      .container(this.element)
      .filter((event: MouseEvent) => !event.ctrlKey && !event.button && !isMarking(event))
      .clickDistance(4)
      .subject((event: Event) => {
        const { frame } = this.renderer;
        const { numbering } = frame.figure;
        const meter = meterAt(frame, this.state, [event.x, event.y], 1) ?? -1;
        const bus = numbering.busOf(meter);
        if (numbering.kindOf(meter) !== "injection" || frame.detail === "dots" || this.undragged) return undefined;
        return { bus, x: frame.x(bus), y: frame.y(bus), start: frame.bus(bus) };
      })
      .on("drag", ({ x, y, subject: { bus, start } }: Event) => {
        if (!this.undragged && Math.hypot(x - start[0], y - start[1]) <= 4) return;
        const { content, camera } = this.renderer;
        this.undragged ??= content!.figure;
        this.point(undefined);
        const positions = this.undragged.positions.slice();
        positions.set([(x - camera.x) / camera.k, (y - camera.y) / camera.k], 2 * bus);
        this.renderer.show({ ...content!, figure: { ...this.undragged, positions } });
      })
      .on("end", ({ subject: { bus } }: Event) => {
        const { positions, grid } = this.renderer.content!.figure;
        const moved = this.undragged?.grid === grid;
        this.undragged = undefined;
        if (moved) moveBus(bus, positions[2 * bus], positions[2 * bus + 1]);
      });
  }
}
