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

/** What is known of a system's indices so far. */
export interface Solution extends Omit<Solver, "advance"> {
  /** The time spent working, without the pauses. */
  busyMs: number;
}

export interface SolveOptions extends Limits, SearchOptions {
  method?: Method;
  /** The method's cuts, if they are known already. */
  cuts?: Bounds;
  /** Called once the cuts are known, and between slices of the work. It may name the meter to settle next. */
  between?: (solution: Solution) => Promise<number | void> | void;
}

/** The one way to find indices: the cuts, and then whatever the method does beyond them. */
export async function solve(system: System, options: SolveOptions = {}): Promise<Solution> {
  const { method = "exact", deadline = Infinity, between } = options;
  options.signal?.throwIfAborted();
  const highs = method === "big-m" ? await loadHighs() : undefined;
  const start = performance.now();
  const cuts = options.cuts ?? before(deadline + GRACE_MS, () => cutBounds(system, cutMethodOf(method)));
  const known = cuts ?? trivialBounds(system);
  const { meters, proven } = summarise(known);

  let solver: Solver | undefined;
  let first: number | void;
  const solution = {
    done: cuts !== undefined && !highs && (method !== "exact" || proven === meters),
    busyMs: performance.now() - start,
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
    },
  };
  const pause = async () => (first = await between?.(solution));
  await pause();
  await drive(solution, options, pause);
  return solution;
}
