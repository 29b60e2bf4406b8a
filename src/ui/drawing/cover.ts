import { useEffect, useLayoutEffect, useState } from "react";
import { useStage } from "./stage";

/** A ref for something that lies over the map, so that notes keep out from under it. */
export function useCover() {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const renderer = useStage((stage) => stage.renderer);
  // What is fixed to a corner moves when the map is resized.
  useStage(({ frame }) => `${frame?.width} ${frame?.height}`);
  useLayoutEffect(() => {
    // An element that has just gone is still in the state for one render.
    const map = element?.closest(".viewport")?.getBoundingClientRect();
    if (!element || !map) return;
    const { x, y, width, height } = element.getBoundingClientRect();
    const [left, top] = [x - map.x, y - map.y];
    renderer?.cover(element, { left, top, right: left + width, bottom: top + height });
  });
  useEffect(() => (element ? () => renderer?.cover(element, undefined) : undefined), [element, renderer]);
  return setElement;
}
