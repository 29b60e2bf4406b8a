import { create, type StoreApi } from "zustand";
import type { Scenario } from "../../grid/scenario";
import { quote } from "../../grid/words";
import { useBaseline } from "../../store/baseline";
import { FRESH_LAB, useLab } from "../../store/lab";
import { useListing } from "../../store/listing";
import { mark, useMarks } from "../../store/marks";
import { notifyError } from "../../store/notices";
import { usePlan } from "../../store/plan";
import { useResults } from "../../store/results";
import { useScale } from "../../store/scale";
import { setMethod } from "../../store/solver";
import { useView } from "../../store/view";
import { currentScenario, goAside, select, useWork } from "../../store/work";
import { clearFragment } from "../address";
import { setupOf, type Step } from "./lesson";
import { LESSONS } from "./lessons";
import { isUnchanged, type Focus } from "./straying";
import { meterNamed } from "./terms";

/** The scenario that the lesson last opened, what made it, and the edits that its step invited. */
let opened: { make: Step["scenario"]; scenario: Scenario; editable: Step["editable"] } | undefined;
/** The user's edits of such a step's scenario, for when they come back to it. */
const attempts = new Map<Step["scenario"], Scenario>();

/** What the step has set up, for telling when the user turns to something else. */
export const useStepFocus = create<{ focus?: Focus }>(() => ({}));

/** Whether the user has changed what the step's text is about. */
export const hasStrayed = (now: Scenario) => !opened || !(opened.editable ?? isUnchanged)(now, opened.scenario);

function open(make: Step["scenario"], editable: Step["editable"]) {
  const fits = !hasStrayed(currentScenario());
  if (opened?.editable && fits) attempts.set(opened.make, currentScenario());
  if (fits && make === opened!.make && editable === opened!.editable) return;
  opened = { make, editable, scenario: (editable && attempts.get(make)) ?? make!() };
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
  useStepFocus.setState({ focus: { tab, tool, selection: useWork.getState().selection, lab: useLab.getState() } });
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
  const { applied } = usePlan.getState();
  const restorers = [kept(useLab), kept(useListing), kept(useMarks), kept(useBaseline), kept(useScale)];
  const stop = useWork.subscribe(({ aside }) => {
    if (aside) return;
    stop();
    opened = undefined;
    attempts.clear();
    useView.setState({ tab, tool, lesson: undefined });
    setMethod(method);
    for (const restore of restorers) restore();
    usePlan.setState({ applied });
    clearFragment();
  });
}
