import { InputError } from "./errors";
import { formatCount } from "./words";

export const MAX_BUSES = 250_000;
export const MAX_LINES = 1_000_000;
/** For a file as it is stored, and again for what it inflates to. */
export const MAX_BYTES = 250_000_000;
/** Above this, sums of costs would no longer be exact. Protect the meter instead. */
export const MAX_COST = 1e12;

export function checkGridSize(buses: number, lines: number) {
  const refuse = (limit: number, things: string) =>
    new InputError(`the grid has more than ${formatCount(limit)} ${things}, which is the most that Blindspot opens`);
  if (buses > MAX_BUSES) throw refuse(MAX_BUSES, "buses");
  if (lines > MAX_LINES) throw refuse(MAX_LINES, "lines");
}

export function checkByteSize(bytes: number, what = "the file") {
  if (bytes > MAX_BYTES) {
    throw new InputError(`${what} is larger than ${MAX_BYTES / 1e6} MB, which is the most that Blindspot opens`);
  }
}
