import type { Comparison } from "../../engine/report/dossier";
import { appliedText } from "../../formats/plan-text";
import { useBaseline } from "../../store/baseline";
import { readingNotices, useNotices } from "../../store/notices";
import { isEdited, usePlan } from "../../store/plan";
import { useResults } from "../../store/results";
import { witnesses } from "../../store/solver";
import { currentScenario, systemOfScenario } from "../../store/work";
import { DEFAULT_TOLERANCE } from "../../analysis/harm/reach";
import { isAbort, Lane } from "../../workers/lane";

const lane = new Lane(0);

/** The plan that is shown or applied, or else the baseline. */
function comparisonOnScreen(): Comparison | undefined {
  const { proposed, applied } = usePlan.getState();
  const { baseline } = useBaseline.getState();
  if (proposed) return { title: "The proposed plan", plan: proposed.plan, shown: "before", other: proposed.after };
  if (!applied) return baseline && { title: `Compared with ${baseline.label}`, shown: "after", other: baseline };
  const plan = { ...applied.plan, ...appliedText(applied.plan, isEdited(applied, currentScenario())) };
  return { title: "The applied plan", plan, shown: "after", other: applied.before };
}

/** Just after an edit, the results on screen are still those from before it. */
const resultsAreIn = () =>
  new Promise<void>((resume, fail) => {
    const check = () => {
      const { ranking, phase } = useResults.getState();
      if (ranking && phase !== "failed") return;
      stop();
      if (ranking) fail(new Error("the analysis ended before the weak spots were found"));
      else resume();
    };
    const stop = useResults.subscribe(check);
    check();
  });

/** The report on what is on screen, as HTML. Undefined if it is cancelled, or another takes its place. */
export async function reportOnScreen() {
  const cancel = () => {
    end();
    lane.cancel();
  };
  const busy = { task: "Writing the report", cancel };
  const isWanted = () => useNotices.getState().busy === busy;
  const end = () => isWanted() && useNotices.setState({ busy: undefined });
  useNotices.setState({ busy });
  try {
    await resultsAreIn();
    const html = isWanted() ? await write() : undefined;
    return isWanted() ? html : undefined;
  } catch (error) {
    if (!isAbort(error)) throw error;
  } finally {
    end();
  }
}

function write() {
  const scenario = currentScenario();
  const { grid, positions, zeroInjection, tolerance = DEFAULT_TOLERANCE } = scenario;
  const { bounds, spots, method } = useResults.getState();
  return lane.run("writeReport", {
    grid,
    positions,
    system: systemOfScenario(scenario),
    zeroInjection,
    tolerance,
    method,
    bounds: bounds!,
    spots: spots!,
    notices: readingNotices.get(grid) ?? [],
    comparison: comparisonOnScreen(),
    witnesses: witnesses(),
  });
}
