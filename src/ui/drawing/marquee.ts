import { pointer } from "d3";
import type { Box } from "../../picture/figure";
import type { Point } from "../../picture/frame";
import { useView } from "../../store/view";

/** Whether a press marks meters, rather than panning, dragging a bus or using the tool. */
export const isMarking = (event: Event) => (event as MouseEvent).shiftKey || useView.getState().tool === "mark";

const CLICK_DISTANCE = 4;

/** Lets the user drag out a box on an element, until the signal ends it. */
export function listenForBoxes(element: HTMLElement, signal: AbortSignal, onBox: (box: Box) => void) {
  const outline = Object.assign(document.createElement("div"), { className: "marquee", hidden: true });
  element.append(outline);
  let start: Point | undefined;
  let box: Box | undefined;

  const on = (
    type: "pointerdown" | "pointermove" | "pointerup" | "pointercancel",
    handle: (event: PointerEvent) => void,
  ) => element.addEventListener(type, handle, { signal });
  const end = () => {
    start = undefined;
    outline.hidden = true;
  };
  on("pointerdown", (event) => {
    end();
    box = undefined;
    if (event.button !== 0 || !event.isPrimary || !isMarking(event)) return;
    start = pointer(event, element);
    element.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    if (!start) return;
    const [x, y] = pointer(event, element);
    const [width, height] = [Math.abs(x - start[0]), Math.abs(y - start[1])];
    if (!box && Math.hypot(width, height) <= CLICK_DISTANCE) return;
    const [left, top] = [Math.min(x, start[0]), Math.min(y, start[1])];
    box = { left, top, right: left + width, bottom: top + height };
    outline.hidden = false;
    outline.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
  });
  on("pointerup", () => {
    if (start && box) onBox(box);
    end();
  });
  on("pointercancel", end);
  // The release of a drag is also a click, which must not use the tool.
  element.addEventListener("click", (event) => box && event.stopImmediatePropagation(), { signal, capture: true });
}
