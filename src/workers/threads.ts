import type { Threads } from "../engine/peers";

/** Workers of a worker, which end with it. */
export const threads: Threads = {
  cores: globalThis.navigator?.hardwareConcurrency ?? 1,
  start(port) {
    const worker = new Worker(new URL("./peer.ts", import.meta.url), { type: "module" });
    worker.onerror = (event) => event.preventDefault();
    worker.postMessage(null, [port]);
    return () => worker.terminate();
  },
};
