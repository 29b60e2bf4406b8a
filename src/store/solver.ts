import { listedBounds, summarise, type Bounds } from "../analysis/bounds";
import type { Witness } from "../analysis/exact/circuits";
import { cutMethodOf, type Method } from "../analysis/methods";
import { messageOf } from "../grid/errors";
import { ABSENT } from "../grid/meters";
import type { System } from "../grid/system";
import { isAbort, Lane } from "../workers/lane";
import type { SearchUpdate } from "../workers/search-jobs";
import { notifyError } from "./notices";
import { selectedMeter, useResults } from "./results";
import { currentScenario, systemOfScenario, useWork } from "./work";

/** How long the answer from before an edit may stay on screen, to bridge the wait for the new one. */
const LINGER_MS = 250;

const SETTLE_MS = 150;

const lanes = { cuts: new Lane(400), search: new Lane(70), selected: new Lane(150), previewed: new Lane(150) };

type Role = "selected" | "previewed";

/** One system being solved by one method. An edit starts another. */
interface Run {
  system: System;
  method: Method;
  witnesses: Map<number, Witness>;
  /** What each lane was last asked, so that nothing is asked twice. */
  asked: Partial<Record<Role, { meter?: number; witness?: Witness }>>;
}

let run: Run | undefined;

/** Keeps the results up to date with the work, from now on. */
export function startSolver() {
  useWork.subscribe(refresh);
  useResults.subscribe(refresh);
  lanes.selected.warm();
  refresh();
}

export function stopSearch() {
  lanes.search.cancel();
  useResults.setState({ phase: "stopped" });
}

export function solveAgain() {
  run = undefined;
  refresh();
}

/** Shows a meter's attack without selecting it. */
export const preview = (meter?: number) => find("previewed", meter);

function refresh() {
  const system = systemOfScenario(currentScenario());
  const { method } = useResults.getState();
  if (system !== run?.system || method !== run.method) solve(system, method).catch(fail);
  const waitingForWeakest = useWork.getState().selection === "weakest" && useResults.getState().phase === "cutting";
  if (!waitingForWeakest) find("selected", selectedMeter());
  if (run!.asked.previewed) find("previewed", run!.asked.previewed.meter);
}

function fail(error: unknown) {
  if (isAbort(error)) return;
  useResults.setState({ phase: "failed" });
  const action = { label: "Try again", run: solveAgain };
  notifyError("The analysis failed. Your work is unchanged.", messageOf(error), { action });
}

async function solve(system: System, method: Method) {
  const sameGrid = system.network === run?.system.network;
  const { witnesses } = (run = { system, method, witnesses: new Map<number, Witness>(), asked: {} });
  for (const lane of Object.values(lanes)) lane.cancel();

  const old = useResults.getState();
  const outdated = () => {
    const now = useResults.getState();
    const keys = ["bounds", "summary", "observability", "guarantee", "selected"] as const;
    return Object.fromEntries(keys.filter((key) => now[key] && now[key] === old[key]).map((key) => [key, undefined]));
  };
  if (sameGrid) setTimeout(() => useResults.setState(outdated()), LINGER_MS);
  const fresh = { solveMs: undefined, fraction: undefined, previewed: undefined };
  useResults.setState({ phase: "cutting", ...fresh, ...(!sameGrid && outdated()) });

  const { bounds: cuts, solveMs } = await lanes.cuts.run("cuts", { system, method: cutMethodOf(method) });
  const withSummary = (all: Bounds) => {
    const bounds = listedBounds(system.network, all);
    return { bounds, summary: summarise(bounds) };
  };
  const first = withSummary(cuts);
  const searches = method === "big-m" || (method === "exact" && first.summary.proven < first.summary.meters);
  useResults.setState({ ...first, ...(searches ? { phase: "searching" } : { phase: "done", solveMs }) });

  // On a large grid, what follows would compete with painting the cuts, and with the user's next click.
  if (system.network.busCount > 1000) await new Promise((resume) => setTimeout(resume, SETTLE_MS));
  if (run?.witnesses !== witnesses || useResults.getState().phase === "stopped") return;

  const start = performance.now();
  await lanes.search.run("search", { system, method, cuts }, ({ bounds, fraction, facts, ...update }: SearchUpdate) => {
    update.witnesses?.forEach((witness, meter) => witnesses.set(meter, witness));
    if (bounds) useResults.setState(withSummary(bounds));
    if (fraction !== undefined) useResults.setState({ fraction });
    if (facts) useResults.setState(facts);
    return selectedMeter();
  });
  if (searches) useResults.setState({ phase: "done", solveMs: solveMs + performance.now() - start });
}

function find(role: Role, meter?: number) {
  const { system, method, witnesses, asked } = run!;
  const witness = witnesses.get(meter ?? -1);
  if (asked[role] && asked[role].meter === meter && asked[role].witness === witness) return;
  asked[role] = { meter, witness };
  if (meter === undefined || system.state[meter] === ABSENT) {
    lanes[role].cancel();
    return useResults.setState({ [role]: meter === undefined ? undefined : { meter } });
  }
  const show = (attack: unknown) => useResults.setState({ [role]: { meter, attack } });
  lanes[role].run("attack", { system, method, meter, witness }).then(show, fail);
}
