import { CutAttacks, type CutMethod } from "../analysis/cut/cut-attacks";
import { cutBounds } from "../analysis/cut/cut-bounds";
import type { System } from "../grid/system";
import { interned } from "./intern";

/** Sends an update to the page and returns its reply. Throws once the job is superseded. */
export type Report<Update, Reply = void> = (update: Update) => Promise<Reply>;
export type Job = (input: never, report: Report<unknown, never>) => unknown;

/** Keeps a job's code out of the first load. */
const lazy =
  <Args extends unknown[], Output>(load: () => Promise<(...args: Args) => Output>) =>
  async (...args: Args): Promise<Awaited<Output>> =>
    await (
      await load()
    )(...args);

/** Everything that a worker can do. */
export const jobs = {
  cuts({ system, method }: { system: System; method: CutMethod }) {
    const start = performance.now();
    return { bounds: cutBounds(interned(system), method), solveMs: performance.now() - start };
  },
  attack: ({ system, method, meter }: { system: System; method: CutMethod; meter: number }) =>
    new CutAttacks(interned(system), method).on(meter),
  open: lazy(async () => (await import("./open-jobs")).open),
  generate: lazy(async () => (await import("./open-jobs")).generate),
} satisfies Record<string, Job>;

export type JobName = keyof typeof jobs;
export type InputOf<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type OutputOf<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
export type ListenerOf<Name extends JobName> =
  Parameters<(typeof jobs)[Name]> extends [unknown, Report<infer Update, infer Reply>]
    ? (update: Update) => Reply
    : never;
