import { ceilingProgram, sortedCeiling } from "../analysis/harm/ceiling";
import { solveMilp } from "../analysis/milp";
import type { System } from "../grid/system";
import { loadHighs } from "./highs";

export interface Ceiling {
  /** In MW, for a tolerance of 100%. NaN if the grid has no loads. */
  full: number;
  /** If not, `full` is an upper bound. */
  exact: boolean;
}

const PROGRAM_MS = 3000;

/** The largest error that an attacker with every unprotected meter can put on a line. */
export async function ceilingOf(system: System, line: number, deadline = Infinity): Promise<Ceiling> {
  const bound = sortedCeiling(system, line);
  if (bound.exact || performance.now() > deadline) return bound;
  const highs = await loadHighs().catch(() => undefined);
  if (!highs) return bound;
  const program = ceilingProgram(system, line);
  const { values, proven } = solveMilp(highs, program, Math.min(deadline, performance.now() + PROGRAM_MS));
  if (!proven || !values) return bound;
  const full = -program.costs.reduce((sum, cost, bus) => sum + cost * values[bus], 0);
  return { full: Math.max(0, full), exact: true };
}
