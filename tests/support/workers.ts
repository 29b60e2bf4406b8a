import { MessageChannel } from "node:worker_threads";
import { afterAll, vi } from "vitest";

/**
 * Stands in for the browser's `Worker`. Each runs its own copy of the real endpoint in this thread, behind a channel
 * that clones what crosses it. What it sends can be held back, to make an answer late.
 */
export class FakeWorker {
  static all = [];
  /** Whether workers die on the first job that they are given. */
  static doomed = false;

  received = [];
  terminated = false;
  held;
  onerror;
  #awaited;
  #channel = new MessageChannel();
  #events = new EventTarget();

  constructor() {
    FakeWorker.all.push(this);
    this.#channel.port1.on("message", (data) => (this.held ? this.held.push(data) : this.#deliver(data)));
    this.#channel.port1.unref();
    starting = starting.then(async () => {
      if (isOver) return;
      exposeOn = this.#channel.port2;
      await import(/* @vite-ignore */ `../../src/workers/endpoint.ts?copy=${++copies}`);
    });
  }

  addEventListener = (type, listener) => this.#events.addEventListener(type, listener);
  removeEventListener = (type, listener) => this.#events.removeEventListener(type, listener);

  postMessage(message, transfer) {
    if (message.path?.[0] === "run") {
      const [, name, input] = message.argumentList.map(({ value }) => value);
      this.received.push({ name, input });
      this.#awaited = message.id;
      if (FakeWorker.doomed) return this.crash();
    }
    this.#channel.port1.postMessage(message, transfer);
  }

  get busy() {
    return !this.terminated && this.#awaited !== undefined;
  }

  terminate() {
    this.terminated = true;
    this.#channel.port1.close();
  }

  crash() {
    this.onerror(new Event("error"));
  }

  hold() {
    this.held = [];
  }

  release() {
    const { held } = this;
    this.held = undefined;
    if (!this.terminated) for (const data of held) this.#deliver(data);
  }

  #deliver(data) {
    if (data.id === this.#awaited) this.#awaited = undefined;
    this.#events.dispatchEvent(new MessageEvent("message", { data }));
  }
}

let starting = Promise.resolve();
let copies = 0;
let exposeOn;
let isOver = false;

// A worker that is still loading its code when the file ends would fail the run.
afterAll(async () => {
  isOver = true;
  for (const worker of FakeWorker.all) worker.terminate();
  await starting;
  await vi.dynamicImportSettled();
});

vi.mock("comlink", async (original) => {
  const real = await original();
  return { ...real, expose: (value) => real.expose(value, exposeOn) };
});
vi.stubGlobal("Worker", FakeWorker);
vi.stubGlobal("navigator", {});
vi.stubGlobal("matchMedia", () => ({ matches: false }));

/** The living worker that was last given a job of this name. */
export const workerOn = (job) => FakeWorker.all.findLast((one) => !one.terminated && one.received.at(-1)?.name === job);

export const until = (holds) => vi.waitUntil(holds, { timeout: 30_000, interval: 2 });
