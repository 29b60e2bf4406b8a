/** Work that goes on a little at a time. Times are on the clock of `performance.now()`. */
export interface Task {
  done: boolean;
  /** Works until about `until`, and drops even unfinished work at `deadline`. */
  advance(until: number, deadline: number): void;
}

/** When work must end. */
export interface Limits {
  deadline?: number;
  /** Ends it as the deadline does, with what is known by then. */
  stop?: AbortSignal;
  /** Abandons it: the promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Work looks up this often to see whether it is still wanted. */
const SLICE_MS = 25;
/** A first answer is worth this long past the deadline. */
export const GRACE_MS = 500;

/** Lets timers, messages and signals through. A timer would be slowed down in a background tab. */
export const breathe = () =>
  new Promise<void>((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });

/** The one loop: advances a task until it is done or must end, and calls `between` after each slice but the last. */
export async function drive(task: Task, { deadline = Infinity, stop, signal }: Limits, between?: () => unknown) {
  for (;;) {
    signal?.throwIfAborted();
    if (task.done || stop?.aborted || performance.now() >= deadline) return;
    task.advance(Math.min(performance.now() + SLICE_MS, deadline), deadline);
    if (!task.done) await Promise.all([between?.(), breathe()]);
  }
}

/** Returns a function that runs `act` on its first call, and from then on at most once in `ms`. */
export function throttled<Args extends unknown[], Result>(ms: number, act: (...args: Args) => Result) {
  let due = 0;
  return (...args: Args) => {
    if (performance.now() < due) return undefined;
    const result = act(...args);
    due = performance.now() + ms;
    return result;
  };
}
