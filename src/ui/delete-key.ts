import { useEffect } from "react";
import { removeSelected } from "../store/removal";
import { useView } from "../store/view";
import { useStage } from "./drawing/stage";
import { isTyping } from "./shortcuts";

/** Whether the panel speaks of these meters, or else the drawing shows them as what they are. */
function areInSight(meters: number[], as: "marked" | "selected") {
  const { tab, tool } = useView.getState();
  if (tab === "meters" && tool !== "draw") return true;
  const { frame, content } = useStage.getState().renderer!;
  const { target, flags } = content!.spotlight;
  const isLit = as === "marked" ? flags?.some(({ kind }) => kind === "marked") : target === meters[0];
  const isOnScreen = ([x, y]: number[]) => x >= 0 && y >= 0 && x <= frame.width && y <= frame.height;
  return isLit === true && meters.every((meter) => isOnScreen(frame.meter(meter)));
}

/** One press removes one thing, however long it is held. A presenter's stray key removes nothing. */
function onKey(event: KeyboardEvent) {
  if (event.key !== "Delete" && event.key !== "Backspace") return;
  if (event.repeat || event.ctrlKey || event.altKey || isTyping(event) || useView.getState().presenting) return;
  event.preventDefault();
  removeSelected(areInSight);
}

export function useDeleteKey() {
  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}
