import { Lock, MousePointerClick, ScanSearch, type LucideIcon } from "lucide-react";
import { toggleMeter, toggleProtection } from "../../store/edits";
import { inspect, useView, type Tool } from "../../store/view";
import { select } from "../../store/work";
import type { Frame } from "./frame";
import { useStage } from "./spotlight";

export const TOOLS: { tool: Tool; label: string; key: string; hint: string; Icon: LucideIcon }[] = [
  { tool: "toggle", label: "Toggle", key: "t", hint: "add or remove a meter", Icon: MousePointerClick },
  { tool: "inspect", label: "Inspect", key: "i", hint: "select a meter and see its attack", Icon: ScanSearch },
  { tool: "protect", label: "Protect", key: "p", hint: "protect a meter, or stop protecting it", Icon: Lock },
];

/** What a click on the drawing does. */
export function applyTool(frame: Frame, meter: number | undefined) {
  const { tool } = useView.getState();
  const { onBus } = useStage.getState();
  if (meter === undefined) return tool === "inspect" && !onBus ? select("none") : undefined;
  if (onBus) return onBus(frame.figure.lines.busOf[meter] ?? frame.busOfInjection(meter));
  if (tool === "toggle") toggleMeter(meter);
  else if (tool === "protect") toggleProtection(meter);
  else inspect(meter);
}
