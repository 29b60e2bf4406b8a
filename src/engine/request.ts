import { before } from "../analysis/clock";
import { observabilityOf } from "../analysis/observability";
import { blindText } from "../formats/plan-text";
import type { Report } from "../formats/report";
import type { Grid } from "../grid/grid";
import { flowMeters } from "../grid/numbering";
import type { System } from "../grid/system";
import { islandsOf } from "../grid/topology";
import { GRACE_MS, type Limits } from "./drive";

/** What every command takes beside its own options. */
export interface Request<Progress> extends Limits {
  zeroInjection?: boolean;
  onProgress?: (progress: Progress) => void;
}

/** What a command prints and the library returns: facts, with a table under `key`, and notices beside them. */
export interface Answer {
  facts: object;
  key: string;
  report: Report;
  notices: string[];
}

export const PROGRESS_MS = 200;

/** About what it takes to build and print the answer, for each bus and each line end. */
const ANSWER_MS = 0.02;

/**
 * The request with a deadline that leaves time for an answer of `size` times the plain table. The work keeps at least
 * two thirds of what is left.
 */
export function leavingTime<Some extends Limits>({ buses, lines }: Grid, request: Some, size = 1): Some {
  const { deadline = Infinity } = request;
  const left = Math.max(0, deadline - performance.now());
  return { ...request, deadline: deadline - Math.min(size * ANSWER_MS * (buses.length + 2 * lines.length), left / 3) };
}

/** What is unknown is an empty cell, never a 0. */
export const orNull = (value: number) => (Number.isNaN(value) ? null : value);

/** High indices are no comfort where there is nothing to falsify. */
export function blindNotices(system: System, { deadline = Infinity }: Limits) {
  const { network, state } = system;
  const byFlows = islandsOf(network, (line) => flowMeters(line).some((meter) => state[meter]));
  if (byFlows.count === islandsOf(network).count) return [];
  const lines = before(deadline + GRACE_MS, () => observabilityOf(system).unobservableLines.length);
  if (lines === undefined) return ["There was no time to check that the grid is observable."];
  return lines > 0 ? [`Note that ${blindText(lines)}.`] : [];
}
