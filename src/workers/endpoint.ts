import { expose } from "comlink";
import type { Grid } from "../grid/grid";
import type { System } from "../grid/system";
import type { Job } from "./job";
import { jobs, type JobName } from "./jobs";

type Listener = (id: number, update: unknown) => Promise<unknown>;

let listener: Listener;
let cancelled = 0;
let system: Partial<System> = {};
let grid: Grid | undefined;

const endpoint = {
  /** Returns the name of a lock that this worker holds for as long as it lives, where the browser has locks. */
  connect(onUpdate: Listener) {
    listener = onUpdate;
    const name = `worker ${Math.random()}`;
    return new Promise<string | undefined>((held) => {
      const forever = () => new Promise(() => held(name));
      if (navigator.locks) navigator.locks.request(name, forever).catch(() => held(undefined));
      else held(undefined);
    });
  },

  /** `input.system` has only the parts that changed. Reusing the rest also keeps what was memoised on them. */
  run(id: number, name: JobName, input: { system?: Partial<System>; grid?: Grid | "same" }): unknown {
    if (input.grid) input.grid = grid = input.grid === "same" ? grid : input.grid;
    if (input.system)
      input.system = system = Object.keys(input.system).length > 0 ? { ...system, ...input.system } : system;
    return (jobs[name] as Job)(input as never, async (update) => {
      const reply = await listener(id, update);
      if (cancelled >= id) throw new Error("Cancelled");
      return reply as never;
    });
  },

  cancel(id: number) {
    cancelled = id;
  },
};

export type Endpoint = typeof endpoint;
expose(endpoint);
