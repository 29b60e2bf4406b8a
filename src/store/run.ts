import { listedBounds, summarise, type Bounds } from "../analysis/bounds";
import type { Witness } from "../analysis/exact/circuits";
import type { Earlier } from "../analysis/exact/reuse";
import type { Spots } from "../analysis/harm/spots";
import type { Method } from "../analysis/methods";
import { memoised, type System } from "../grid/system";
import type { Answers, Progress } from "./results";

/** One system being solved by one method. Jobs write only to their own run, so a late answer cannot reach another. */
export interface Run {
  system: System;
  method: Method;
  progress: Progress;
  answers: Answers;
  /** The bounds of every row of H. Those among the answers leave out the star points. */
  known?: Bounds;
  witnesses: Map<number, Witness>;
  /** The proofs from before the edit, for the search to start from. */
  earlier?: Earlier;
  /** Whether `known` has taken in what still holds of them. */
  hasSearched?: boolean;
  /** Whether the search job came to its end, so that the spots are the last word. */
  hasEnded?: boolean;
  /** The user has asked for more, so only the user stops it. */
  isTireless?: boolean;
  /** The user has asked for the selected meter alone: once that is proven, the search goes back to this phase. */
  haltsAs?: Progress["phase"];
  /** The time that the cuts and the search have taken. */
  spentMs: number;
  /** Those from before the edit. They take a while to find again, and stand in until then. */
  formerSpots?: Spots;
}

/** A run lasts as long as its system, and the work remembers its latest systems, so undo and redo find theirs again. */
const runsOf = memoised<System, Map<Method, Run>>(() => new Map());

/** The run that there is already, or else a new one that inherits from `former`, which has the same network. */
export function runFor(system: System, method: Method, former?: Run): Run {
  const runs = runsOf(system);
  if (!runs.has(method)) {
    const run: Run = { system, method, progress: { phase: "cutting" }, answers: {}, witnesses: new Map(), spentMs: 0 };
    run.formerSpots = former?.answers.spots ?? former?.formerSpots;
    if (former && method === "exact") run.earlier = proofsOf(former);
    runs.set(method, run);
  }
  return runs.get(method)!;
}

/** A run that the next edit overtook passes on what it was given. Bounds always travel with the system they are of. */
function proofsOf({ system, method, known, witnesses, earlier, hasSearched }: Run): Earlier | undefined {
  if (method !== "exact" || !hasSearched) return earlier;
  // A copy, or each run would keep the one before it alive.
  return { system: { ...system }, lower: known!.lower, witnesses: [...new Set(witnesses.values())] };
}

export function takeBounds(run: Run, known: Bounds) {
  const bounds = listedBounds(run.system.network, known);
  run.known = known;
  Object.assign(run.answers, { bounds, summary: summarise(bounds) });
}

export const needsSearch = ({ method, answers: { summary } }: Run) =>
  method === "big-m" || (method === "exact" && summary!.proven < summary!.meters);

export const isHalted = ({ progress: { phase } }: Run) => phase === "stopped" || phase === "rested";
