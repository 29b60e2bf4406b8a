import { useEffect, useLayoutEffect, useState } from "react";
import { useStage } from "./stage";

/** A ref for something that lies over the map, so that notes keep out from under it. */
export function useCover() {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const renderer = useStage((stage) => stage.renderer);
  // What is fixed to a corner moves when the map is resized.
  useStage(({ frame }) => `${frame?.width} ${frame?.height}`);
  useLayoutEffect(() => {
    if (!element) return;
    const { offsetLeft: left, offsetTop: top, offsetWidth, offsetHeight } = element;
    renderer?.cover(element, { left, top, right: left + offsetWidth, bottom: top + offsetHeight });
  });
  useEffect(() => (element ? () => renderer?.cover(element, undefined) : undefined), [element, renderer]);
  return setElement;
}
