import fc from "fast-check";
import { expect, test } from "vitest";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { traceCut } from "../../src/analysis/cut/trace";
import { Search } from "../../src/analysis/exact/search";
import { satisfiability, tableOne } from "../../src/grid/paper";
import { systemOf } from "../../src/grid/system";
import { forAll } from "../support/grids";

test("Table I comes out of the engine", () => {
  const { grid, metering } = tableOne();
  const { choices, cost, paths } = traceCut({ system: systemOf(grid, metering), source: 0, sink: 3 });
  expect(choices.map(({ values }) => values)).toEqual([
    [8, 2, 10],
    [9, 1, 9],
    [9, 1, 9],
  ]);
  expect([cost, paths.reduce((sum, { amount }) => sum + amount, 0)]).toEqual([8, 8]);
});

function indicesOf(variables, clauses) {
  const { grid, metering } = satisfiability(variables, clauses);
  const system = systemOf(grid, metering);
  const cuts = cutBounds(system);
  const search = new Search(system, cuts, 0);
  search.advance(Infinity);
  return { cut: cuts.index[0], exact: search.bounds().lower[0] };
}

test("Theorem 1's two examples", () => {
  expect(
    indicesOf(4, [
      [1, 2, 3],
      [2, 3, 4],
    ]),
  ).toEqual({ cut: 6, exact: 5 });
  expect(
    indicesOf(4, [
      [1, 2, 3],
      [2, 3, 4],
      [1, 3, 4],
      [1, 2, 4],
    ]).exact,
  ).toBe(6);
});

test("the index is n + 1 exactly when the clauses can be satisfied", () =>
  forAll(
    fc.array(fc.subarray([1, 2, 3, 4, 5], { minLength: 3, maxLength: 3 }), { maxLength: 6 }),
    (clauses) => {
      const satisfies = (bits) =>
        clauses.every((clause) => clause.filter((variable) => (bits >> (variable - 1)) & 1).length === 1);
      expect(indicesOf(5, clauses).exact === 6).toBe([...Array(32).keys()].some(satisfies));
    },
    60,
  ));
