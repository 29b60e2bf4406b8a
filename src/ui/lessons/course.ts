import type { Scenario } from "../../grid/scenario";
import { quote } from "../../grid/words";
import { FRESH_LAB, useLab } from "../../store/lab";
import { notifyError } from "../../store/notices";
import { useResults } from "../../store/results";
import { setMethod } from "../../store/solver";
import { useView } from "../../store/view";
import { currentScenario, goAside, select, useWork } from "../../store/work";
import { clearFragment } from "../address";
import { setupOf, type Step } from "./lesson";
import { LESSONS } from "./lessons";
import { meterNamed } from "./terms";

/** The scenario that the lesson last opened, what made it, and whether its step invited edits. */
let opened: { make: Step["scenario"]; scenario: Scenario; editable?: boolean } | undefined;
/** The user's edits of such a step's scenario, for when they come back to it. */
const attempts = new Map<Step["scenario"], Scenario>();

/** Whether the user has changed what the step's text is about. Moving a bus does not count. */
export const hasStrayed = ({ grid, metering, zeroInjection }: Scenario) =>
  !opened?.editable && (grid !== opened?.scenario.grid || metering !== opened.scenario.metering || zeroInjection);

function open(make: Step["scenario"], editable?: boolean) {
  if (opened?.editable) attempts.set(opened.make, currentScenario());
  const isOpen =
    opened !== undefined && make === opened.make && editable === opened.editable && !hasStrayed(currentScenario());
  if (isOpen) return;
  opened = { make, editable, scenario: (editable && attempts.get(make)) || make!() };
  goAside(opened.scenario, "weakest");
}

/** Starts a lesson, or moves within one. */
export function goToStep(id: string, at = 0) {
  const lesson = LESSONS.find((other) => other.id === id);
  if (!lesson) return notifyError("Could not open the lesson", `there is no lesson called ${quote(id)}`);
  const step = Math.max(0, Math.min(lesson.steps.length - 1, at));
  const { scenario, select: name, tab, tool, method, lab, plain } = setupOf(lesson, step);

  if (!useWork.getState().aside) giveBackLater();
  open(scenario, lesson.steps[step].editable);
  select(name === "none" ? name : (meterNamed(currentScenario().grid, name) ?? "weakest"));
  setMethod(method);
  useLab.setState({ ...FRESH_LAB, ...lab }, true);
  useView.setState({ tab, tool, lesson: { id, step, plain, asking: lesson.steps[step].ask !== undefined } });
  history.replaceState(null, "", `#lesson=${id}${step > 0 ? `/${step + 1}` : ""}`);
}

/** However the lesson ends, the explorer goes back to how the user had it. */
function giveBackLater() {
  const [{ tab, tool }, { method }, lab] = [useView.getState(), useResults.getState(), useLab.getState()];
  const stop = useWork.subscribe(({ aside }) => {
    if (aside) return;
    stop();
    opened = undefined;
    attempts.clear();
    useView.setState({ tab, tool, lesson: undefined });
    setMethod(method);
    useLab.setState(lab, true);
    clearFragment();
  });
}
