import type { Highs } from "highs";
import { solveMilp, type Constraint } from "../milp";
import type { Auditor, Steps } from "./auditor";
import { Columns, demandsOf } from "./hitting-set";

const FIRST_PROGRAM_MS = 1500;

/** A plan whose weakest goals have index `level`, and how many meters those are. */
export interface Standing {
  plan: number[];
  level: number;
  count: number;
}

/** Improves `best` in place, within the budget, until no plan leaves fewer meters at its level. */
export function* spendRemainder(highs: Highs, auditor: Auditor, best: Standing, budget: number): Steps {
  const { level } = best;
  for (let programMs = FIRST_PROGRAM_MS; ;) {
    yield;
    const { program, columns } = programOf(auditor, level, budget);
    const { values, proven, bound } = solveMilp(
      highs,
      program,
      Math.min(performance.now() + programMs, auditor.deadline),
    );
    if (!proven) programMs *= 2;
    if (Math.floor(bound + 1e-6) >= best.count) return;
    if (!values) continue;
    const plan = columns.planIn(values);
    const { weak } = yield* auditor.audit(plan, level + 1);
    const count = auditor.count([...weak.keys()]);
    const isValid = auditor.priceOf(plan) <= budget && [...weak.values()].every(({ cost }) => cost === level);
    if (isValid && count < best.count) Object.assign(best, { plan, count });
  }
}

/**
 * Attacks under the level must be hit. One at the level is either hit or leaves each of its goal rows weak, and the
 * weak meters are counted. The price only breaks ties: all of it weighs less than one meter.
 */
function programOf(auditor: Auditor, level: number, budget: number) {
  const { price, goals, threats, series, rows } = auditor;
  const columns = new Columns(price);
  const constraints: Constraint[] = demandsOf(auditor, level).map(({ rows, least }) => ({
    columns: columns.of(rows),
    least,
  }));
  const atLevel = threats.filter(({ cost }) => cost === level).map(({ rows }) => ({ rows, hit: columns.of(rows) }));
  const groups = series
    .map((group) => group.filter((row) => 2 * rows.cost[row] === level))
    .filter((group) => group.length > 2)
    .map((group) => ({ rows: group, hit: columns.of(group) }));

  const prices = columns.rows.map((row) => price[row]);
  const costs = prices.map((one) => one / (2 * budget + 1));
  if (prices.length > 0) constraints.push({ columns: [...prices.keys()], values: prices, most: budget });
  const weakColumns = new Map<number, number>();
  const weak = (row: number) => weakColumns.get(row) ?? weakColumns.set(row, costs.push(goals.get(row)!) - 1).get(row)!;
  const isGoal = (row: number) => goals.has(row);
  for (const { rows, hit } of atLevel)
    for (const row of rows.filter(isGoal)) constraints.push({ columns: [...hit, weak(row)], least: 1 });
  // In a series group a row is weak unless it is protected, or all but one of the group are.
  for (const { rows, hit } of groups) {
    const sealed = costs.push(0) - 1;
    constraints.push({ columns: [...hit, sealed], values: [...hit.map(() => 1), 1 - rows.length], least: 0 });
    for (const row of rows.filter(isGoal))
      constraints.push({ columns: [...columns.of([row]), weak(row), sealed], least: 1 });
  }
  return { program: { costs, binaries: costs.length, constraints }, columns };
}
