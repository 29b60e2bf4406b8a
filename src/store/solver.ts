import { shallow } from "zustand/shallow";
import type { Witness } from "../analysis/exact/circuits";
import { appliesTo, cutMethodOf, type Method } from "../analysis/methods";
import { messageOf } from "../grid/errors";
import { ABSENT } from "../grid/meters";
import type { System } from "../grid/system";
import { changesOf, isAbort, Lane } from "../workers/lane";
import type { SearchUpdate } from "../workers/search-jobs";
import { notify, notifyError } from "./notices";
import { meterOf, useResults, type Answers, type Progress } from "./results";
import { isHalted, needsSearch, runFor, takeBounds, type Run } from "./run";
import { currentScenario, systemOfScenario, useWork } from "./work";

/** How long an outdated answer may stay on screen, to bridge the wait for the new one. */
const LINGER_MS = 250;

/** On a large grid, the search waits this long, so as not to compete with painting the cuts. */
const SETTLE_MS = 50;

const lanes = {
  cuts: new Lane(400),
  search: new Lane(400),
  selected: new Lane(150),
  previewed: new Lane(150),
  redundancy: new Lane(150),
};

type Role = "selected" | "previewed";

/** With the work, this is all that the results follow from. */
const state: {
  method: Method;
  previewed?: number;
  run?: Run;
  lingering: Answers[];
  /** What each lane was last asked for this run, so that nothing is asked twice. */
  asked: Partial<Record<Role, { meter?: number; witness?: Witness }>>;
} = { method: "exact", lingering: [], asked: {} };

function change(some: Partial<typeof state>) {
  Object.assign(state, some);
  update();
}

/** Keeps the results up to date with the work, from now on. */
export function startSolver() {
  // One who edits or selects wants to see the selected attack, so that ends a preview.
  useWork.subscribe(() => preview(undefined));
  lanes.selected.warm();
  update();
}

export const setMethod = (method: Method) => change({ method });

/** Shows a meter's attack without selecting it. */
export const preview = (previewed?: number) => change({ previewed });

/** Goes on from where the search stopped, rested or failed. */
export function keepProving() {
  const run = state.run!;
  if (!isHalted(run) && run.progress.phase !== "failed") return;
  run.isTireless ||= isHalted(run);
  run.haltsAs = undefined;
  resume(run);
}

/** Wakes a search that has stopped or rests, for only as long as the selected meter is open. */
export function proveSelected() {
  const run = state.run!;
  if (!isHalted(run)) return;
  run.haltsAs = run.progress.phase;
  resume(run);
}

function resume(run: Run) {
  run.hasEnded = false;
  run.progress = { phase: run.known ? "searching" : "cutting" };
  takeUp(run);
  update();
}

/** By meter: what the search has found that is cheaper than its cut. */
export const witnesses = () => state.run!.witnesses;

export const stopSearch = () => learn(state.run!, {}, { phase: "stopped" });

/** Asks for whatever the state lacks, and shows what it has. Nothing else writes the results. */
function update() {
  const system = systemOfScenario(currentScenario());
  if (!appliesTo(state.method, system)) {
    state.method = "exact";
    const details = ["The older cuts have no way to count sites, angle meters or PMUs."];
    notify({ kind: "info", title: "The method is now the exact search.", details });
  }
  if (system !== state.run?.system || state.method !== state.run.method) turnTo(system);
  const run = state.run!;
  // One program of big M may take minutes, so it is not asked to stop but ended, once it has sent what must not be missing.
  if (run.method === "big-m" && isHalted(run) && run.answers.spots) lanes.search.cancel();

  // Which meter is the weakest is not known before the cuts are.
  if (run.answers.summary || useWork.getState().selection !== "weakest") ask(run, "selected", selectedIn(run));
  ask(run, "previewed", state.previewed);

  const answers = [...state.lingering, run.answers].reduce((older, newer) => ({ ...older, ...newer }));
  const spots = run.answers.spots ?? (run.progress.phase === "failed" ? undefined : run.formerSpots);
  const results = { method: run.method, ...run.progress, ...answers, spots, ranking: !run.answers.spots };
  if (!shallow(results, useResults.getState())) useResults.setState(results, true);
}

const selectedIn = (run: Run) => meterOf(useWork.getState().selection, { spots: run.formerSpots, ...run.answers });

const isOpen = ({ known }: Run, meter?: number) => meter !== undefined && known!.lower[meter] < known!.index[meter];

function learn(run: Run, answers: Answers, progress?: Partial<Progress>) {
  Object.assign(run.answers, answers);
  Object.assign(run.progress, progress);
  update();
}

function linger(answers: Answers) {
  state.lingering.push(answers);
  setTimeout(() => change({ lingering: state.lingering.filter((other) => other !== answers) }), LINGER_MS);
}

function turnTo(system: System) {
  // Meters are numbered afresh in another grid.
  const former = system.network === state.run?.system.network ? state.run : undefined;
  const run = runFor(system, state.method, former);
  if (former && !run.answers.spots) linger({ ...former.answers });
  else state.lingering = [];
  state.run = run;
  takeUp(run);
}

/** Gives the lanes to a run, which goes on from what it has. */
function takeUp(run: Run) {
  for (const lane of Object.values(lanes)) lane.cancel();
  state.asked = {};
  if (run.progress.phase === "failed") run.progress = { phase: run.known ? "searching" : "cutting" };
  if (run.answers.spots && !run.answers.redundancy) weigh(run);
  if (!run.hasEnded) solve(run).catch((error) => fail(run, error));
}

async function solve(run: Run) {
  const { system, method } = run;
  if (!run.known) {
    const { bounds, solveMs } = await lanes.cuts.run("cuts", { system, method: cutMethodOf(method) });
    takeBounds(run, bounds);
    run.spentMs = solveMs;
    run.hasSearched = !needsSearch(run);
    learn(run, {}, needsSearch(run) ? { phase: "searching" } : { phase: "done", solveMs });
    if (system.network.busCount > 1000) await new Promise((go) => setTimeout(go, SETTLE_MS));
  }
  if (run === state.run) await search(run);
}

async function search(run: Run) {
  const { system, method, known, witnesses, answers } = run;
  let clock = performance.now();
  const listen = ({ bounds, fraction, rests, facts, witnesses: found }: SearchUpdate) => {
    if (run.progress.phase === "searching") run.spentMs += performance.now() - clock;
    clock = performance.now();
    found?.forEach((witness, meter) => witnesses.set(meter, witness));
    if (bounds) takeBounds(run, bounds);
    if (bounds) run.hasSearched = true;
    if (facts?.spots && !answers.spots) weigh(run);
    const isDue = run.haltsAs ? !isOpen(run, selectedIn(run)) : rests;
    if (isDue && run.progress.phase === "searching") run.progress.phase = run.haltsAs ?? "rested";
    learn(run, { ...facts }, fraction === undefined ? {} : { fraction });
    return { first: selectedIn(run), stop: isHalted(run) };
  };
  const earlier =
    run.earlier && needsSearch(run) ? { ...run.earlier, system: changesOf(run.earlier.system, system) } : undefined;
  // Spots that make the grid look safer than it now is must not wait for the proofs.
  const hasSpots = ((answers.spots ?? run.formerSpots)?.cost[0] ?? Infinity) <= answers.summary!.index;
  const mayRest = method === "exact" && !run.isTireless;
  const input = { system, method, known: known!, witnesses, earlier, hasSpots, mayRest };
  const { done } = await lanes.search.run("search", input, listen);
  if (run.progress.phase === "failed") return;
  run.hasEnded = true;
  if (!done) return;
  Object.assign(run, { hasSearched: true, earlier: undefined });
  learn(run, {}, { phase: "done", solveMs: run.spentMs });
}

/** The redundancies come last, so that they take no processor from the indices or the spots. */
function weigh(run: Run) {
  lanes.redundancy.run("redundancy", { system: run.system }).then(
    (redundancy) => learn(run, { redundancy }),
    (error) => fail(run, error),
  );
}

function ask(run: Run, role: Role, meter?: number) {
  const { system, method, answers } = run;
  const { asked } = state;
  const witness = run.witnesses.get(meter ?? -1);
  if (shallow(asked[role], { meter, witness })) return;
  asked[role] = { meter, witness };
  if (meter === undefined || system.state[meter] === ABSENT) {
    lanes[role].cancel();
    answers[role] = meter === undefined ? undefined : { meter };
    return;
  }
  // Another meter's attack must not outstay the selection: the caption would speak of one, and the inspector of another.
  if (answers[role]?.meter !== meter) {
    if (role in answers) linger({ [role]: answers[role] });
    delete answers[role];
  }
  lanes[role].run("attack", { system, method, meter, witness }).then(
    (attack) => learn(run, { [role]: { meter, attack } }),
    (error) => fail(run, error),
  );
}

function fail(run: Run, error: unknown) {
  if (isAbort(error)) return;
  run.hasEnded = false;
  learn(run, {}, { phase: "failed" });
  const action = { label: "Try again", run: keepProving };
  notifyError("The analysis failed. Your work is unchanged.", messageOf(error), { action });
}
