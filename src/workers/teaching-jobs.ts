import type { Bounds } from "../analysis/bounds";
import type { Method } from "../analysis/methods";
import { throttled } from "../engine/drive";
import { solve, type Solution } from "../engine/solve";
import type { System } from "../grid/system";
import type { Report } from "./job";

export { traceCut as trace } from "../analysis/cut/trace";

export interface MethodRun {
  method: Method;
  bounds: Bounds;
  ms: number;
  done: boolean;
  fraction?: number;
}

/** Runs methods one after another, and reports all that is known so far. Only their own work is timed. */
export async function compare(
  { system, methods }: { system: System; methods: Method[] },
  report: Report<MethodRun[] | undefined>,
) {
  const runs: MethodRun[] = [];
  const runOf = (method: Method, { busyMs, bounds, done, fraction }: Solution) => ({
    method,
    ms: busyMs,
    bounds: bounds(),
    done,
    fraction,
  });
  // Otherwise the first method would pay for compiling the code that they all share.
  await solve(structuredClone(system), { method: "cut" });
  for (const method of methods) {
    const sofar = throttled(400, (solution: Solution) => [...runs, runOf(method, solution)]);
    const between = (solution: Solution) => report(sofar(solution));
    runs.push(runOf(method, await solve(structuredClone(system), { method, between })));
    await report(runs);
  }
}
