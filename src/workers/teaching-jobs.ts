import type { Bounds } from "../analysis/bounds";
import { cutBounds } from "../analysis/cut/cut-bounds";
import { powerFlow } from "../analysis/estimation/power-flow";
import { cutMethodOf, type Method } from "../analysis/methods";
import { solverFor } from "../analysis/solve";
import type { Grid } from "../grid/grid";
import type { System } from "../grid/system";
import { loadHighs } from "./highs";
import { SLICE_MS, type Report } from "./job";

export { traceCut as trace } from "../analysis/cut/trace";
export { trial as estimate } from "../analysis/estimation/trial";

export const flows = ({ grid }: { grid: Grid }) => powerFlow(grid);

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
  if (methods.includes("big-m")) await loadHighs();
  // Otherwise the first method would pay for compiling the code that they all share.
  cutBounds(structuredClone(system));
  for (const method of methods) {
    const fresh = structuredClone(system);
    const start = performance.now();
    const cuts = cutBounds(fresh, cutMethodOf(method));
    const solver = await solverFor(method, fresh, cuts, loadHighs);
    let ms = performance.now() - start;
    const now = () => ({
      method,
      ms,
      bounds: solver?.bounds() ?? cuts,
      done: solver?.done ?? true,
      fraction: solver?.fraction,
    });
    for (let due = 0; solver?.done === false;) {
      const isDue = ms >= due;
      if (isDue) due = ms + 400;
      await report(isDue ? [...runs, now()] : undefined);
      const resumed = performance.now();
      solver.advance(resumed + SLICE_MS);
      ms += performance.now() - resumed;
    }
    runs.push(now());
    await report(runs);
  }
}
