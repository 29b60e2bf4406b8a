import type { Highs } from "highs";
import { solveMilp, type Constraint } from "../milp";
import type { Auditor, Goal, Standing } from "./auditor";
import { FIRST_PROGRAM_MS } from "./cheapest";
import { trimmed } from "./demands";
import { withinBudget } from "./digits";
import { Columns, demandsOf } from "./hitting-set";
import { priceOf, type Basket } from "./purchases";
import { timed, type Steps } from "./steps";
import { above, startOf, type Level, type Price } from "./units";

/** Reports baskets within the budget that leave ever fewer meters at a level. */
export function* spendRemainder(
  highs: Highs,
  auditor: Auditor,
  first: Required<Standing>,
  budget: Price,
): Steps<{ best: Standing; isFewest: boolean }, Standing> {
  const { level } = first;
  for (let [best, programMs] = [first, FIRST_PROGRAM_MS]; ;) {
    const known = auditor.threats.length;
    const { basket, proven, bound } = yield* timed((deadline) => {
      const { program, basketIn } = programOf(auditor, level, budget);
      const result = solveMilp(highs, program, Math.min(performance.now() + programMs, deadline));
      return { ...result, basket: result.values && basketIn(result.values) };
    });
    // The basket in hand is feasible, so HiGHS is wrong if it says that none is, or that all leave more.
    const leastCount = Math.floor(bound + 0.25);
    if (leastCount >= best.count) return { best, isFewest: leastCount === best.count };

    const before = best;
    if (basket && priceOf(basket) <= budget) {
      const { weak, undecided } = yield* auditor.audit(basket, above(level));
      const count = auditor.count([...weak.keys()]);
      const holdsLevel = undecided.length === 0 && [...weak.values()].every(({ cost }) => cost >= startOf(level));
      if (holdsLevel && count < best.count) {
        best = { basket, level, count };
        yield { report: best };
      }
    }
    if (!proven) programMs *= 2;
    // With nothing learnt, HiGHS would only give the same answer again.
    else if (best === before && auditor.threats.length === known) return { best, isFewest: false };
  }
}

/**
 * Attacks under the level must be hit. One at the level is either hit or leaves each of its goals weak, and the
 * weak meters are counted. The price only breaks ties: all of it weighs less than half a meter.
 */
function programOf(auditor: Auditor, level: Level, budget: Price) {
  const { goals, threats, series, market } = auditor;
  const columns = new Columns(budget);
  const stoppable = (rows: number[]) => ({ rows, hit: columns.of(market.stopping(rows)) });
  const demands = demandsOf(auditor, startOf(level));
  const constraints: Constraint[] = demands.map(({ among, least }) => ({ columns: columns.of(among), least }));
  const atLevel = threats
    .filter(({ cost }) => cost >= startOf(level) && cost < above(level))
    .map(({ rows }) => stoppable(rows));
  const groups = series
    .map((group) => group.filter((row) => 2 * market.rows.cost[row] === level))
    .filter((group) => group.length > 2)
    .map(stoppable);

  const prices = columns.purchases.map(({ price }) => price);
  const costs = prices.map((price) => Number((price << 24n) / (2n * budget + 1n)) / 2 ** 24);
  const weakColumns = new Map<Goal, number>();
  const weak = (goal: Goal) => weakColumns.get(goal) ?? weakColumns.set(goal, costs.push(goal.count) - 1).get(goal)!;
  const goalsOf = (rows: number[]) => new Set(rows.flatMap((row) => goals.get(row) ?? []));
  for (const { rows, hit } of atLevel)
    for (const goal of goalsOf(rows)) constraints.push({ columns: [...hit, weak(goal)], least: 1 });
  // In a series group a row is weak unless it is protected, or all but one of the group are.
  for (const { rows, hit } of groups) {
    const sealed = costs.push(0) - 1;
    constraints.push({ columns: [...hit, sealed], values: [...hit.map(() => 1), 1 - rows.length], least: 0 });
    for (const row of rows)
      for (const goal of goalsOf([row]))
        constraints.push({ columns: [...stoppable([row]).hit, weak(goal), sealed], least: 1 });
  }

  const { counters, constraints: spending } = withinBudget(prices, budget, costs.length);
  const program = {
    costs: [...costs, ...counters.map(() => 0)],
    binaries: costs.length,
    counters,
    constraints: [...constraints, ...spending],
  };
  const basketIn = (values: Float64Array): Basket =>
    trimmed(columns.basketIn(values), [
      ...demands,
      ...atLevel.map(({ rows }) => ({ among: market.stopping(rows), least: 1 })),
      ...groups.map(({ rows }) => ({ among: market.stopping(rows), least: rows.length - 1 })),
    ]);
  return { program, basketIn };
}
