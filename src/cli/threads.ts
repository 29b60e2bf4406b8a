import { availableParallelism } from "node:os";
import { Worker, type TransferListItem } from "node:worker_threads";
import type { Threads } from "../engine/peers";

/** A thread runs this same program, which sees that it is one. */
export const threads: Threads = {
  cores: availableParallelism(),
  start(port) {
    const transferList = [port as unknown as TransferListItem];
    const worker = new Worker(process.argv[1], { workerData: port, transferList }).on("error", () => {});
    worker.unref();
    return () => worker.terminate();
  },
};
