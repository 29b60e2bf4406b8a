import { setImmediate } from "node:timers/promises";
import type { Solver } from "../analysis/solver";
import { notify } from "./output";

const SLICE_MS = 200;
const PROGRESS_MS = 3000;

/** Advances a search until it is done, out of time or interrupted. The caller then prints what is known. */
export async function runUntil(deadline: number, solver: Pick<Solver, "done" | "advance">, describe: () => string) {
  let interrupted = false;
  const interrupt = () => {
    interrupted = true;
    process.exitCode = 130;
  };
  process.once("SIGINT", interrupt);
  for (let due = performance.now() + PROGRESS_MS; !solver.done && !interrupted && performance.now() < deadline;) {
    solver.advance(Math.min(performance.now() + SLICE_MS, deadline), deadline);
    await setImmediate();
    if (performance.now() < due) continue;
    notify(`${describe()} Ctrl-C stops and prints this.`);
    due = performance.now() + PROGRESS_MS;
  }
  process.off("SIGINT", interrupt);
}
