import { attackFinder } from "../analysis/attack-on";
import type { CutMemory } from "../analysis/cut/corridor-cuts";
import type { CutMethod } from "../analysis/cut/cut-attacks";
import { cutBounds } from "../analysis/cut/cut-bounds";
import type { Witness } from "../analysis/exact/circuits";
import type { Method } from "../analysis/methods";
import type { System } from "../grid/system";
import type { Job, Report } from "./job";

/** Keeps a job's code out of the first load. */
const lazy =
  <Args extends unknown[], Output>(load: () => Promise<(...args: Args) => Output>) =>
  async (...args: Args): Promise<Awaited<Output>> =>
    await (
      await load()
    )(...args);

const cutMemory: CutMemory = new WeakMap();

/** Everything that a worker can do. */
export const jobs = {
  cuts({ system, method }: { system: System; method: CutMethod }) {
    const start = performance.now();
    return { bounds: cutBounds(system, method, cutMemory), solveMs: performance.now() - start };
  },
  attack: ({ system, method, meter, witness }: { system: System; method: Method; meter: number; witness?: Witness }) =>
    attackFinder(system, method)(meter, witness),
  search: lazy(async () => (await import("./search-jobs")).search),
  tuple: lazy(async () => (await import("./search-jobs")).tuple),
  redundancy: lazy(async () => (await import("./harm-jobs")).redundancy),
  ceiling: lazy(async () => (await import("./harm-jobs")).ceiling),
  trial: lazy(async () => (await import("./estimator-jobs")).trial),
  chances: lazy(async () => (await import("./estimator-jobs")).chances),
  trace: lazy(async () => (await import("./teaching-jobs")).trace),
  compare: lazy(async () => (await import("./teaching-jobs")).compare),
  plan: lazy(async () => (await import("./protection-jobs")).plan),
  observe: lazy(async () => (await import("./protection-jobs")).observe),
  moves: lazy(async () => (await import("./protection-jobs")).moves),
  foresee: lazy(async () => (await import("./foresee-job")).foresee),
  writeReport: lazy(async () => (await import("./report-job")).writeReport),
  open: lazy(async () => (await import("./open-jobs")).open),
  unpackLink: lazy(async () => (await import("./open-jobs")).unpackLink),
  restore: lazy(async () => (await import("./open-jobs")).restore),
  generate: lazy(async () => (await import("./open-jobs")).generate),
} satisfies Record<string, Job>;

export type JobName = keyof typeof jobs;
export type InputOf<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type OutputOf<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
export type ListenerOf<Name extends JobName> =
  Parameters<(typeof jobs)[Name]> extends [unknown, Report<infer Update, infer Reply>]
    ? (update: Update) => Reply
    : never;
