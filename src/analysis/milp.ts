import type { Highs } from "highs";

export interface Constraint {
  columns: number[];
  /** All 1 when left out. */
  values?: number[];
  least?: number;
  most?: number;
}

/** A minimisation. The first `binaries` columns are 0 or 1. Then come the `counters`, and the rest are free. */
export interface Milp {
  costs: number[];
  binaries: number;
  /** For each column that is a whole number from 0 up, the most that it can be. */
  counters?: number[];
  constraints: Constraint[];
  /** A feasible point to start from. */
  start?: number[];
}

export interface MilpResult {
  /** The best point found, if any. */
  values?: Float64Array;
  /** Whether that point is optimal or, without one, whether there is none. */
  proven: boolean;
  /** No feasible point costs less. */
  bound: number;
}

/** Solves on HiGHS until `deadline`, on the clock of `performance.now()`. */
export function solveMilp(
  highs: Highs,
  { costs, binaries, counters = [], constraints, start }: Milp,
  deadline = Infinity,
): MilpResult {
  const { modelStatus, variableType } = highs.constants;
  const [numCols, numRows] = [costs.length, constraints.length];
  const starts = [0];
  for (const { columns } of constraints) starts.push(starts.at(-1)! + columns.length);
  const indices = constraints.flatMap(({ columns }) => columns);
  const values = constraints.flatMap(({ columns, values }) => values ?? columns.map(() => 1));
  const wholes = binaries + counters.length;
  const byColumn = <Value>(whole: Value, free: Value) => costs.map((_, column) => (column < wholes ? whole : free));
  const data = {
    numCols,
    numRows,
    colCost: costs,
    colLower: byColumn(0, -highs.infinity),
    colUpper: costs.map((_, column) => (column < binaries ? 1 : (counters[column - binaries] ?? highs.infinity))),
    integrality: byColumn<0 | 1>(variableType.integer, variableType.continuous),
    rowLower: constraints.map(({ least }) => least ?? -highs.infinity),
    rowUpper: constraints.map(({ most }) => most ?? highs.infinity),
    matrix: { format: "csr" as const, numRows, numCols, starts, indices, values },
  };
  return highs.withModel(data, (model) => {
    const seconds = Math.max(0.01, Math.min((deadline - performance.now()) / 1000, 1e9));
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
    if (start) model.setSolution({ colValue: start });
    const status = model.run().modelStatus;
    if (status === modelStatus.infeasible) return { proven: true, bound: Infinity };
    const feasible = Number(model.info.get("primal_solution_status")) === 2;
    return {
      values: feasible ? Float64Array.from(model.getSolution().colValue) : undefined,
      proven: status === modelStatus.optimal,
      bound: Number(model.info.get("mip_dual_bound")),
    };
  });
}
