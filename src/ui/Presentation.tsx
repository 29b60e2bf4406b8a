import { Minimize2 } from "lucide-react";
import { useEffect, useState } from "react";
import { listedMeters } from "../grid/system";
import { selectedMeter, useResults } from "../store/results";
import { inspect, useView } from "../store/view";
import { currentScenario, systemOfScenario } from "../store/work";
import { standIn } from "./keep-focus";
import { ordered } from "./panel/meter-order";
import { IconButton } from "./parts/IconButton";
import { useShortcuts } from "./shortcuts";

/** Goes to the next meter, from the weakest up, that is not part of the attack on show. */
function walk(direction: number) {
  const { bounds, selected } = useResults.getState();
  if (!bounds) return;
  const scenario = currentScenario();
  const meters = ordered(Int32Array.from(listedMeters(systemOfScenario(scenario))), "weakest", scenario.grid, bounds);
  const here = meters.indexOf(selectedMeter() ?? -1);
  const ahead = direction > 0 ? meters.slice(here + 1) : meters.slice(0, Math.max(0, here)).reverse();
  const next = ahead.find((meter) => !selected?.attack?.meters.includes(meter));
  if (next !== undefined) inspect(next);
}

const leave = () => useView.setState({ presenting: false });

/** The controls of presentation mode. During a lesson the arrow keys are the lesson's. */
export function Presentation() {
  const inLesson = useView((view) => view.lesson !== undefined);
  // The control that had the focus is hidden meanwhile, and gets it back afterwards.
  const [opener] = useState(document.activeElement as HTMLElement);
  useEffect(() => {
    standIn(document.querySelector(".caption")!);
    return () => opener.focus();
  }, [opener]);
  const [back, forward] = [() => walk(-1), () => walk(1)];
  useShortcuts({
    Escape: leave,
    ...(!inLesson && { ArrowLeft: back, PageUp: back, ArrowRight: forward, PageDown: forward }),
  });
  return (
    <IconButton
      className="leave-presentation"
      label="Leave presentation mode"
      keys="Esc"
      Icon={Minimize2}
      onClick={leave}
    />
  );
}
