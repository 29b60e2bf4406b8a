import { proxy, wrap } from "comlink";
import type { Grid } from "../grid/grid";
import type { System } from "../grid/system";
import type { Endpoint } from "./endpoint";
import type { InputOf, JobName, ListenerOf, OutputOf } from "./jobs";

class Crash extends Error {}

/** The parts of a system that, laid over another, make it. One that it lacks is there as undefined. */
export function changesOf(system: Partial<System>, other?: Partial<System>): Partial<System> {
  const keys = Object.keys({ ...other, ...system }) as (keyof System)[];
  return Object.fromEntries(keys.filter((key) => system[key] !== other?.[key]).map((key) => [key, system[key]]));
}

/** One worker, from its start to its death. */
class Connection {
  private readonly worker = new Worker(new URL("./endpoint.ts", import.meta.url), { type: "module" });
  readonly remote = wrap<Endpoint>(this.worker);
  private onDeath?: (crash: Crash) => void;
  private readonly ready: Promise<void>;
  private sent: { system?: System; grid?: Grid } = {};
  alive = true;

  constructor(listener: (id: number, update: unknown) => unknown) {
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.kill();
    };
    // A worker that dies in silence still lets go of its lock.
    this.ready = this.remote.connect(proxy((id, update) => Promise.resolve(listener(id, update)))).then((lock) => {
      if (lock) void navigator.locks.request(lock, () => this.kill());
    });
  }

  run(id: number, name: JobName, input: object) {
    return new Promise((resolve, reject) => {
      this.onDeath = reject;
      this.ready.then(() => this.remote.run(id, name, this.withoutKnown(input))).then(resolve, reject);
    });
  }

  /** A click changes one array of the system, and copying the others again would take longer than the cut. */
  private withoutKnown(input: { system?: System; grid?: Grid }) {
    const [{ system, grid }, known] = [input, this.sent];
    this.sent = { system: system ?? known.system, grid: grid ?? known.grid };
    return {
      ...input,
      ...(system && { system: changesOf(system, known.system) }),
      ...(grid && grid === known.grid && { grid: "same" as const }),
    };
  }

  kill() {
    this.alive = false;
    this.worker.terminate();
    this.onDeath?.(new Crash("the background worker stopped, perhaps for lack of memory"));
  }
}

/**
 * Runs one job at a time in a worker. A new job supersedes the one before it, whose promise then rejects with an
 * AbortError and whose updates stop. Workers keep nothing that matters, so one that crashes is simply replaced.
 */
export class Lane {
  private connection?: Connection;
  private id = 0;
  private controller = new AbortController();
  private listener?: (update: never) => unknown;
  private idle: Promise<unknown> = Promise.resolve();

  /** A superseded job has `graceMs` to end. Waiting keeps the worker's compiled code; after that it is killed. */
  constructor(private readonly graceMs: number) {}

  async run<Name extends JobName>(name: Name, input: InputOf<Name>, listener?: ListenerOf<Name>) {
    this.cancel();
    const { signal } = (this.controller = new AbortController());
    this.listener = listener;
    const attempt = () => this.attempt(name, input, signal);
    const result = this.idle.then(attempt).catch((error) => {
      if (error instanceof Crash) return attempt();
      throw error;
    });
    this.idle = result.catch(() => {}).then(() => {});
    const aborted = new Promise((resolve) => signal.addEventListener("abort", resolve));
    const output = await Promise.race([result, aborted]);
    signal.throwIfAborted();
    return output as OutputOf<Name>;
  }

  cancel() {
    this.controller.abort();
    this.id++;
  }

  /** Starts the worker ahead of its first job. */
  warm() {
    if (!this.connection?.alive) {
      this.connection = new Connection((id, update) => (id === this.id ? this.listener?.(update as never) : undefined));
    }
    return this.connection;
  }

  private async attempt(name: JobName, input: object, signal: AbortSignal) {
    signal.throwIfAborted();
    const { id } = this;
    const connection = this.warm();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = () => {
      void connection.remote.cancel(id);
      timer = setTimeout(() => connection.kill(), this.graceMs);
    };
    signal.addEventListener("abort", stop);
    try {
      return await connection.run(id, name, input);
    } finally {
      signal.removeEventListener("abort", stop);
      clearTimeout(timer);
    }
  }
}

export const isAbort = (error: unknown) => error instanceof DOMException && error.name === "AbortError";
