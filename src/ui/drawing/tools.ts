import { Lock, MousePointerClick, PenLine, RadioTower, ScanSearch, SquareDashed, type LucideIcon } from "lucide-react";
import { lineOf, placeOf } from "../../grid/numbering";
import { canHoldMeter, networkOf } from "../../grid/system";
import { drawBus, drawLine, pick, usePicked } from "../../store/drawing-edits";
import { toggleMeter, toggleProtection } from "../../store/edits";
import { toggleMarks } from "../../store/marks";
import { inspect, useView, type Tool } from "../../store/view";
import { select } from "../../store/work";
import type { Frame, Point } from "../../picture/frame";
import { isEmbedded } from "../address";
import { openLineAt } from "./hit";
import { useStage } from "./stage";

export const TOOLS: { tool: Tool; label: string; key: string; hint: string; Icon: LucideIcon }[] = [
  { tool: "toggle", label: "Toggle", key: "t", hint: "add or remove a meter", Icon: MousePointerClick },
  { tool: "inspect", label: "Inspect", key: "i", hint: "select a meter and see its attack", Icon: ScanSearch },
  { tool: "protect", label: "Protect", key: "p", hint: "protect a meter, or stop protecting it", Icon: Lock },
  { tool: "pmu", label: "PMU", key: "u", hint: "place a PMU at a bus, or remove it", Icon: RadioTower },
  { tool: "draw", label: "Draw", key: "d", hint: "add or change buses and lines", Icon: PenLine },
  {
    tool: "mark",
    label: "Mark",
    key: "k",
    hint: "mark a meter, or drag to mark a region. Shift does this with any tool",
    Icon: SquareDashed,
  },
];

/** What a click on the drawing does. */
export function applyTool(frame: Frame, meter: number | undefined, point: Point, marking: boolean) {
  const { tool } = useView.getState();
  const { onBus } = useStage.getState();
  if (marking)
    return meter !== undefined && canHoldMeter(networkOf(frame.figure.grid), meter) ? toggleMarks([meter]) : undefined;
  if (tool === "draw") return draw(frame, meter, point);
  // One clicks a frame just to give it the focus, which must not put out its attack.
  if (meter === undefined) return tool === "inspect" && !onBus && !isEmbedded ? select("none") : undefined;
  if (onBus && tool === "inspect") return onBus(placeOf(frame.figure.grid, meter).bus);
  if (tool === "toggle") toggleMeter(meter);
  else if (tool === "protect") toggleProtection(meter);
  else if (tool === "pmu") toggleMeter(frame.figure.numbering.at("pmu", placeOf(frame.figure.grid, meter).bus));
  else inspect(meter);
}

function draw(frame: Frame, meter: number | undefined, point: Point) {
  const held = usePicked.getState().bus;
  if (meter === undefined) {
    const open = openLineAt(frame, point, 5);
    if (open !== undefined) return pick({ line: frame.figure.grid.lines.length + open });
    const { k, x, y } = frame.camera;
    return drawBus([(point[0] - x) / k, (point[1] - y) / k], held);
  }
  const bus = frame.figure.numbering.busOf(meter);
  if (bus < 0) pick({ line: lineOf(meter) });
  else if (held === undefined) pick({ bus });
  else if (held === bus) pick();
  else drawLine(held, bus);
}
