// Times are in milliseconds, on the clock of `performance.now()`.

class OutOfTime extends Error {}

let current = Infinity;

/**
 * Runs work that cannot pause, such as an elimination of the whole grid, and gives it up at the deadline. The result
 * is then undefined, and what the work was building must not be used.
 */
export function before<Result>(deadline: number, work: () => Result): Result | undefined {
  const outer = current;
  current = Math.min(deadline, outer);
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfTime && performance.now() <= outer) return undefined;
    throw error;
  } finally {
    current = outer;
  }
}

/** For long loops to call every millisecond or so. It ends the work that `before` is running, if that is due. */
export function checkClock() {
  if (current < Infinity && performance.now() > current) throw new OutOfTime();
}
