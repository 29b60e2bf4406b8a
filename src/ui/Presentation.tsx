import { Minimize2 } from "lucide-react";
import { useEffect, useState } from "react";
import { selectedMeter, useResults } from "../store/results";
import { inspect, useView } from "../store/view";
import { standIn } from "./keep-focus";
import { IconButton } from "./parts/IconButton";
import { useShortcuts } from "./shortcuts";

/** Goes to the next weak spot, from the cheapest and farthest-reaching on. */
function walk(direction: number) {
  const { spots } = useResults.getState();
  const next = spots?.meter[(spots.spotOf[selectedMeter() ?? -1] ?? -1) + direction];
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
