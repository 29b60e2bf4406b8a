import { shallow } from "zustand/shallow";
import { listedBounds, summarise, type Bounds } from "../analysis/bounds";
import type { Witness } from "../analysis/exact/circuits";
import type { Spots } from "../analysis/harm/spots";
import { appliesTo, cutMethodOf, type Method } from "../analysis/methods";
import { messageOf } from "../grid/errors";
import { ABSENT } from "../grid/meters";
import type { System } from "../grid/system";
import { isAbort, Lane } from "../workers/lane";
import type { SearchUpdate } from "../workers/search-jobs";
import { notify, notifyError } from "./notices";
import { meterOf, useResults, type Answers, type Progress } from "./results";
import { currentScenario, systemOfScenario, useWork } from "./work";

/** How long an outdated answer may stay on screen, to bridge the wait for the new one. */
const LINGER_MS = 250;

/** On a large grid, the search waits this long so as not to compete with painting the cuts, or with the next click. */
const SETTLE_MS = 150;

const lanes = {
  cuts: new Lane(400),
  search: new Lane(70),
  selected: new Lane(150),
  previewed: new Lane(150),
  redundancy: new Lane(150),
};

type Role = "selected" | "previewed";

/** One system being solved by one method. Jobs write only to their own run, so a late answer cannot reach another. */
interface Run {
  system: System;
  method: Method;
  progress: Progress;
  answers: Answers;
  witnesses: Map<number, Witness>;
  /** Those from before the edit. They take a while to find again, and stand in until then. */
  formerSpots?: Spots;
  /** What each lane was last asked, so that nothing is asked twice. */
  asked: Partial<Record<Role, { meter?: number; witness?: Witness }>>;
}

/** With the work, this is all that the results follow from. */
const state: { method: Method; previewed?: number; run?: Run; lingering: Answers[] } = {
  method: "exact",
  lingering: [],
};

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

export const solveAgain = () => change({ run: start(state.run!.system) });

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
  if (system !== state.run?.system || state.method !== state.run.method) state.run = start(system);
  const { run } = state;
  // A stop waits for the first spots and the observability, or those from before the edit would stand for good.
  if (run.progress.phase === "stopped" && run.answers.observability) lanes.search.cancel();

  // Which meter is the weakest is not known before the cuts are.
  if (run.answers.summary || useWork.getState().selection !== "weakest") ask(run, "selected", selectedIn(run));
  ask(run, "previewed", state.previewed);

  const answers = [...state.lingering, run.answers].reduce((older, newer) => ({ ...older, ...newer }));
  const spots = run.answers.spots ?? (run.progress.phase === "failed" ? undefined : run.formerSpots);
  const results = { method: run.method, ...run.progress, ...answers, spots, ranking: !run.answers.spots };
  if (!shallow(results, useResults.getState())) useResults.setState(results, true);
}

const selectedIn = (run: Run) => meterOf(useWork.getState().selection, { spots: run.formerSpots, ...run.answers });

function learn(run: Run, answers: Answers, progress?: Partial<Progress>) {
  Object.assign(run.answers, answers);
  Object.assign(run.progress, progress);
  update();
}

function linger(answers: Answers) {
  state.lingering.push(answers);
  setTimeout(() => change({ lingering: state.lingering.filter((other) => other !== answers) }), LINGER_MS);
}

function start(system: System): Run {
  for (const lane of Object.values(lanes)) lane.cancel();
  // Meters are numbered afresh in another grid.
  const former = system.network === state.run?.system.network ? state.run : undefined;
  if (former) linger({ ...former.answers });
  else state.lingering = [];
  const { method } = state;
  const run: Run = { system, method, progress: { phase: "cutting" }, answers: {}, witnesses: new Map(), asked: {} };
  run.formerSpots = former?.answers.spots ?? former?.formerSpots;
  solve(run).catch((error) => fail(run, error));
  return run;
}

async function solve(run: Run) {
  const { system, method } = run;
  const withSummary = (all: Bounds) => {
    const bounds = listedBounds(system.network, all);
    return { bounds, summary: summarise(bounds) };
  };
  const { bounds: cuts, solveMs } = await lanes.cuts.run("cuts", { system, method: cutMethodOf(method) });
  const first = withSummary(cuts);
  const searches = method === "big-m" || (method === "exact" && first.summary.proven < first.summary.meters);
  learn(run, first, searches ? { phase: "searching" } : { phase: "done", solveMs });

  if (system.network.busCount > 1000) await new Promise((resume) => setTimeout(resume, SETTLE_MS));
  if (run !== state.run) return;

  const began = performance.now();
  await lanes.search.run("search", { system, method, cuts }, ({ bounds, fraction, facts, witnesses }: SearchUpdate) => {
    witnesses?.forEach((witness, meter) => run.witnesses.set(meter, witness));
    if (facts?.spots && !run.answers.spots) weigh(run);
    learn(run, { ...facts, ...(bounds && withSummary(bounds)) }, fraction === undefined ? {} : { fraction });
    return selectedIn(run);
  });
  if (searches) learn(run, {}, { phase: "done", solveMs: solveMs + performance.now() - began });
}

/** The redundancies come last, so that they take no processor from the indices or the spots. */
function weigh(run: Run) {
  lanes.redundancy.run("redundancy", { system: run.system }).then(
    (redundancy) => learn(run, { redundancy }),
    (error) => fail(run, error),
  );
}

function ask(run: Run, role: Role, meter?: number) {
  const { system, method, answers, asked } = run;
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
  learn(run, {}, { phase: "failed" });
  const action = { label: "Try again", run: solveAgain };
  notifyError("The analysis failed. Your work is unchanged.", messageOf(error), { action });
}
