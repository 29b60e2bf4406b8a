import type { Highs } from "highs";
import { Heap } from "../heap";
import { solveMilp } from "../milp";
import type { Auditor } from "./auditor";

/** A plan must protect at least `least` of these rows. */
export interface Demand {
  rows: number[];
  least: number;
}

/** What the attacks known so far demand of a plan that raises every goal to `level`. */
export function demandsOf({ threats, series, goals, rows }: Auditor, level: number): Demand[] {
  const hits = threats.filter((threat) => threat.cost < level && threat.rows.some((row) => goals.has(row)));
  // Where any two rows are an attack, all but one must be protected. That says far more than the pairs do.
  const groups = series.map((group) => group.filter((row) => goals.has(row) && 2 * rows.cost[row] < level));
  return [
    ...hits.map((threat) => ({ rows: threat.rows, least: 1 })),
    ...groups.filter((group) => group.length > 1).map((group) => ({ rows: group, least: group.length - 1 })),
  ];
}

/** Adds rows to a plan until it meets the demands, each time the row that meets most for its price. */
export function completed(plan: number[], demands: Demand[], price: Float64Array): number[] {
  const chosen = new Set(plan);
  const short = demands.map(({ rows, least }) => least - rows.filter((row) => chosen.has(row)).length);
  const demandsAt = new Map<number, number[]>();
  demands.forEach(({ rows }, at) => {
    for (const row of rows)
      if (short[at] > 0 && !chosen.has(row) && !demandsAt.get(row)?.push(at)) demandsAt.set(row, [at]);
  });
  const worth = (row: number) => demandsAt.get(row)!.filter((at) => short[at] > 0).length;
  const queue = new Heap();
  for (const row of demandsAt.keys()) queue.push(price[row] / worth(row), row);
  while (queue.size > 0 && queue.leastKey < Infinity) {
    const key = queue.leastKey;
    const row = queue.pop();
    if (worth(row) === 0) continue;
    if (price[row] / worth(row) > key) queue.push(price[row] / worth(row), row);
    else {
      chosen.add(row);
      for (const at of demandsAt.get(row)!) short[at]--;
    }
  }
  return [...chosen];
}

/** Numbers the protectable rows as the columns of a program, in the order in which they are met. */
export class Columns {
  readonly rows: number[] = [];
  private readonly columnOf = new Map<number, number>();

  constructor(private readonly price: Float64Array) {}

  of = (rows: number[]) =>
    rows
      .filter((row) => this.price[row] < Infinity)
      .map((row) => this.columnOf.get(row) ?? this.columnOf.set(row, this.rows.push(row) - 1).get(row)!);

  planIn = (values: Float64Array) => this.rows.filter((_, column) => values[column] > 0.5);
}

/** The cheapest plan that meets the demands, or the best that HiGHS finds by the deadline, and a bound on its price. */
export function cheapestMeeting(highs: Highs, demands: Demand[], price: Float64Array, deadline: number) {
  if (demands.length === 0) return { plan: [], bound: 0, proven: true };
  const columns = new Columns(price);
  const constraints = demands.map(({ rows, least }) => ({ columns: columns.of(rows), least }));
  const greedy = completed([], demands, price);
  const inGreedy = new Set(greedy);
  const costs = columns.rows.map((row) => price[row]);
  const start = columns.rows.map((row) => Number(inGreedy.has(row)));
  const { values, proven, bound } = solveMilp(highs, { costs, binaries: costs.length, constraints, start }, deadline);
  // HiGHS may throw in rows that cost nothing, so those are chosen again as they are needed.
  const plan = values
    ? completed(
        columns.planIn(values).filter((row) => price[row] > 0),
        demands,
        price,
      )
    : greedy;
  const total = plan.reduce((sum, row) => sum + price[row], 0);
  return { plan, proven, bound: proven && values ? total : Math.ceil(bound - 1e-6 - 1e-9 * Math.abs(bound)) || 0 };
}
