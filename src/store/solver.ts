import { summarise } from "../analysis/bounds";
import { messageOf } from "../grid/errors";
import { ABSENT } from "../grid/meters";
import type { System } from "../grid/system";
import { isAbort, Lane } from "../workers/lane";
import { notifyError } from "./notices";
import { selectedMeter, useResults, type Results } from "./results";
import { currentScenario, systemOfScenario, useWork } from "./work";

/** How long the answer from before an edit may stay on screen, to bridge the wait for the new one. */
const LINGER_MS = 120;

const lanes = { cuts: new Lane(400), selected: new Lane(150), previewed: new Lane(150) };

let solving: { system: System; method: Results["method"] } | undefined;
let lingering: ReturnType<typeof setTimeout> | undefined;
/** What each lane was last asked, so that nothing is asked twice. */
const asked: Record<"selected" | "previewed", number | undefined> = { selected: undefined, previewed: undefined };

/** Keeps the results up to date with the work, from now on. */
export function startSolver() {
  useWork.subscribe(refresh);
  useResults.subscribe(refresh);
  lanes.selected.warm();
  refresh();
}

function refresh() {
  const system = systemOfScenario(currentScenario());
  const { method } = useResults.getState();
  if (system !== solving?.system || method !== solving.method) solve(system, method).catch(fail);
  const waitingForWeakest = useWork.getState().selection === "weakest" && useResults.getState().phase === "cutting";
  if (!waitingForWeakest) find("selected", selectedMeter());
}

function fail(error: unknown) {
  if (isAbort(error)) return;
  useResults.setState({ phase: "failed" });
  const retry = () => {
    solving = undefined;
    refresh();
  };
  notifyError("The analysis failed. Your work is unchanged.", messageOf(error), {
    action: { label: "Try again", run: retry },
  });
}

async function solve(system: System, method: Results["method"]) {
  const sameGrid = system.network === solving?.system.network;
  solving = { system, method };
  asked.selected = asked.previewed = undefined;
  lanes.selected.cancel();
  lanes.previewed.cancel();

  const old = useResults.getState();
  const forget = () =>
    useResults.setState(({ bounds, selected }) => ({
      ...(bounds === old.bounds && { bounds: undefined, summary: undefined }),
      ...(selected === old.selected && { selected: undefined }),
    }));
  if (old.phase !== "cutting") clearTimeout(lingering);
  if (sameGrid) lingering = setTimeout(forget, LINGER_MS);
  const blank = !sameGrid && { bounds: undefined, summary: undefined, selected: undefined };
  useResults.setState({ phase: "cutting", solveMs: undefined, previewed: undefined, ...blank });

  const { bounds, solveMs } = await lanes.cuts.run("cuts", { system, method });
  useResults.setState({ phase: "done", bounds, summary: summarise(bounds), solveMs });
}

/** Shows a meter's attack without selecting it. */
export const preview = (meter?: number) => find("previewed", meter);

function find(role: "selected" | "previewed", meter?: number) {
  if (meter === asked[role] && (meter !== undefined || !useResults.getState()[role])) return;
  asked[role] = meter;
  if (meter === undefined || solving!.system.state[meter] === ABSENT) {
    lanes[role].cancel();
    return useResults.setState({ [role]: meter === undefined ? undefined : { meter } });
  }
  lanes[role]
    .run("attack", { ...solving!, meter })
    .then((attack) => useResults.setState({ [role]: { meter, attack } }), fail);
}
