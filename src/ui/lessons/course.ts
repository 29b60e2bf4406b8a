import type { StoreApi } from "zustand";
import { DEFAULT_TOLERANCE } from "../../analysis/harm/reach";
import type { Scenario } from "../../grid/scenario";
import { quote } from "../../grid/words";
import { useBaseline } from "../../store/baseline";
import { FRESH_LAB, useLab } from "../../store/lab";
import { useListing } from "../../store/listing";
import { mark, useMarks } from "../../store/marks";
import { notifyError } from "../../store/notices";
import { useResults } from "../../store/results";
import { useScale } from "../../store/scale";
import { setMethod } from "../../store/solver";
import { useView } from "../../store/view";
import { currentScenario, goAside, hasOtherAttacker, select, useWork } from "../../store/work";
import { clearFragment } from "../address";
import { setupOf, type Step } from "./lesson";
import { LESSONS } from "./lessons";
import { meterNamed } from "./terms";

/** The scenario that the lesson last opened, what made it, and whether its step invited edits. */
let opened: { make: Step["scenario"]; scenario: Scenario; editable?: boolean } | undefined;
/** The user's edits of such a step's scenario, for when they come back to it. */
const attempts = new Map<Step["scenario"], Scenario>();

/** Whether the user has changed what the step's text is about. Moving a bus does not count. */
export function hasStrayed(now: Scenario) {
  if (!opened || opened.editable) return !opened;
  const { scenario } = opened;
  return (
    now.grid !== scenario.grid ||
    now.metering !== scenario.metering ||
    now.zeroInjection !== scenario.zeroInjection ||
    hasOtherAttacker(now, scenario) ||
    (now.tolerance ?? DEFAULT_TOLERANCE) !== (scenario.tolerance ?? DEFAULT_TOLERANCE)
  );
}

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
  useListing.setState(useListing.getInitialState(), true);
  mark();
  useView.setState({ tab, tool, lesson: { id, step, plain, asking: lesson.steps[step].ask !== undefined } });
  history.replaceState(null, "", `#lesson=${id}${step > 0 ? `/${step + 1}` : ""}`);
}

/** Returns what puts a store back as it is now. */
function kept<State>(store: StoreApi<State>) {
  const state = store.getState();
  return () => store.setState(state, true);
}

/** However the lesson ends, the explorer goes back to how the user had it. */
function giveBackLater() {
  const [{ tab, tool }, { method }] = [useView.getState(), useResults.getState()];
  const restorers = [kept(useLab), kept(useListing), kept(useMarks), kept(useBaseline), kept(useScale)];
  const stop = useWork.subscribe(({ aside }) => {
    if (aside) return;
    stop();
    opened = undefined;
    attempts.clear();
    useView.setState({ tab, tool, lesson: undefined });
    setMethod(method);
    for (const restore of restorers) restore();
    clearFragment();
  });
}
