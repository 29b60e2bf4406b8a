import { BigM } from "../analysis/big-m";
import { summarise, trivialBounds, type Bounds } from "../analysis/bounds";
import { before } from "../analysis/clock";
import { cutBounds } from "../analysis/cut/cut-bounds";
import { Search, type SearchOptions } from "../analysis/exact/search";
import { cutMethodOf, type Method } from "../analysis/methods";
import type { Solver } from "../analysis/solver";
import type { System } from "../grid/system";
import { drive, GRACE_MS, type Limits } from "./drive";
import { loadHighs } from "./highs";
import { Peers, type Threads } from "./peers";

/** What is known of a system's indices so far. */
export interface Solution extends Omit<Solver, "advance"> {
  /** The time spent working, without the pauses. */
  busyMs: number;
}

export interface SolveOptions extends Limits, SearchOptions {
  method?: Method;
  /** The method's cuts, if they are known already. */
  cuts?: Bounds;
  /** Lets a long search use the other cores. */
  threads?: Threads;
  /** Called once the cuts are known, and between slices of the work. It may name the meter to settle next. */
  between?: (solution: Solution) => Promise<number | void> | void;
}

/** A peer takes about this long to start and warm up, and until then only competes with the compiler. */
const PEERS_AFTER_MS = 1500;

/** The one way to find indices: the cuts, and then whatever the method does beyond them. */
export async function solve(system: System, options: SolveOptions = {}): Promise<Solution> {
  const { method = "exact", deadline = Infinity, only, enough, earlier, threads, between } = options;
  options.signal?.throwIfAborted();
  const highs = method === "big-m" ? await loadHighs() : undefined;
  const start = performance.now();
  const cuts = options.cuts ?? before(deadline + GRACE_MS, () => cutBounds(system, cutMethodOf(method)));
  const known = cuts ?? trivialBounds(system);
  const { meters, proven } = summarise(known);

  const cutMs = performance.now() - start;
  let solver: Solver | undefined;
  let peers: Peers | undefined;
  let first: number | void;
  const solution = {
    done: cuts !== undefined && !highs && (method !== "exact" || proven === meters),
    busyMs: cutMs,
    fraction: undefined as number | undefined,
    bounds: () => solver?.bounds() ?? known,
    witnessOf: (meter: number) => solver?.witnessOf(meter),
    advance(until: number) {
      const resumed = performance.now();
      solver ??= before(deadline, () => (highs ? new BigM(highs, system, known) : new Search(system, known, options)));
      solver?.advance(until, deadline, first ?? undefined);
      solution.done = solver?.done ?? false;
      solution.fraction = solver?.fraction;
      solution.busyMs += performance.now() - resumed;
      const isLong = !solution.done && solution.busyMs - cutMs > PEERS_AFTER_MS;
      if (threads && isLong && solver instanceof Search)
        (peers ??= new Peers(solver, threads, { system, cuts: known, options: { only, enough, earlier } })).tell();
    },
  };
  const pause = async () => (first = await between?.(solution));
  await pause();
  await drive(solution, options, pause).finally(() => peers?.close());
  return solution;
}
