import { describe, expect, test } from "vitest";
import { readMatpower } from "../../src/formats/matpower/matpower";
import { seededRandom } from "../../src/grid/random";
import { syntheticGrid } from "../../src/grid/synthetic";
import { networkOf } from "../../src/grid/system";
import { layoutGrid } from "../../src/layout/layout";
import { noShared, readShared } from "../support/shared";
import { distance, measure } from "./measure";

const graphOf = (busCount: number, lines: number[][]) => ({
  busCount,
  from: Int32Array.from(lines, ([from]) => from),
  to: Int32Array.from(lines, ([, to]) => to),
});
const times = (count: number, line: (at: number) => number[]) => Array.from({ length: count }, (_, at) => line(at));
const chain = (count: number, start = 0) => times(count - 1, (at) => [start + at, start + at + 1]);
const star = (count: number) =>
  graphOf(
    count,
    times(count - 1, (at) => [0, at + 1]),
  );

test.skipIf(noShared).each([
  ["14_ieee", 0, 0.2],
  ["30_ieee", 2, 0.2],
  ["57_ieee", 10, 0.2],
  ["118_ieee", 20, 0.2],
  ["300_ieee", 50, 0.15],
  ["2383wp_k", 850, 0],
])("case %s has at most %i crossings, and room for its marks", (name, crossings, clearance) => {
  const file = `pglib_opf_case${name}.m`;
  const graph = networkOf(readMatpower(readShared(`cases/${file}`).toString(), file).grid);
  const drawing = measure(graph, layoutGrid(graph));
  expect(drawing.crossings).toBeLessThanOrEqual(crossings);
  expect(drawing.spacing).toBeGreaterThan(0.55);
  expect(drawing.clearance).toBeGreaterThan(clearance);
  expect(drawing.median).toBeCloseTo(1, 1);
  expect(drawing.aspect).toBeGreaterThan(1.25);
  expect(drawing.aspect).toBeLessThan(1.75);
});

test.each([
  ["one bus", graphOf(1, [])],
  ["no lines", graphOf(50, [])],
  ["parallel lines", graphOf(2, [...chain(2), ...chain(2), [1, 0]])],
  ["a row of three", graphOf(3, chain(3))],
  ["a fork", star(3)],
  ["a triangle", graphOf(3, [...chain(3), [2, 0]])],
  ["a ring", graphOf(24, [...chain(24), [23, 0]])],
  [
    "a feeder",
    graphOf(
      120,
      times(119, (at) => [at % 9 === 8 ? at >> 1 : at, at + 1]),
    ),
  ],
  ["a small star", star(9)],
  ["a big star", star(600)],
  ["islands", graphOf(60, [...chain(25), ...chain(12, 25), ...chain(3, 40), ...chain(2, 50)])],
])("draws %s with no crossings or overlaps", (_, graph) => {
  const xy = layoutGrid(graph);
  expect(xy).toHaveLength(2 * graph.busCount);
  expect(xy.every(Number.isFinite)).toBe(true);
  const { spacing, crossings } = measure(graph, xy);
  expect(spacing).toBeGreaterThan(0.55);
  expect(crossings).toBe(0);
});

test("isolated buses fill a landscape frame", () => {
  const graph = graphOf(150, []);
  expect(measure(graph, layoutGrid(graph)).aspect).toBeCloseTo(1.5, 0.5);
});

test("buses stay apart in a tangle that no drawing could undo", () => {
  const random = seededRandom(3);
  const graph = graphOf(
    400,
    times(1600, (at) => [at % 400, Math.floor(400 * random())]),
  );
  expect(measure(graph, layoutGrid(graph)).spacing).toBeGreaterThan(0.55);
});

describe("with coordinates", () => {
  const { grid, positions } = syntheticGrid(60, 5);
  const graph = networkOf(grid);
  const degrees = positions.map((value, at) => value / 300 + (at % 2 ? -52 : 19));
  const buses = [...grid.buses.keys()];

  function expectSameShape(xy: Float64Array, [first, second, ...rest]: number[]) {
    const factor = distance(xy, first, second) / distance(degrees, first, second);
    for (const bus of rest) {
      for (const axis of [0, 1]) {
        const offset = (of: Float64Array) => of[2 * bus + axis] - of[2 * first + axis];
        expect(offset(xy)).toBeCloseTo(factor * offset(degrees), 6);
      }
    }
  }

  test("only moves and scales them, in a copy", () => {
    const known = degrees.slice();
    const xy = layoutGrid(graph, known);
    expectSameShape(xy, buses);
    expect(measure(graph, xy).median).toBeCloseTo(1, 6);
    expect(known).toEqual(degrees);
  });

  test("puts a bus that has none near its neighbours", () => {
    const xy = layoutGrid(
      graph,
      degrees.map((value, at) => ((at >> 1) % 3 ? value : NaN)),
    );
    expectSameShape(
      xy,
      buses.filter((bus) => bus % 3),
    );
    expect(measure(graph, xy).spacing).toBeGreaterThan(0.55);
    expect(Math.max(...grid.lines.map(({ from, to }) => distance(xy, from, to)))).toBeLessThan(3);
  });

  test("separates buses that share a point", () => {
    const known = degrees.slice();
    for (const bus of [57, 58, 59]) known.copyWithin(2 * bus, 0, 2);
    const xy = layoutGrid(graph, known);
    expectSameShape(xy, buses.slice(0, 57));
    expect(measure(graph, xy).spacing).toBeGreaterThan(0.5);
  });

  test("draws an island that has none beside the map", () => {
    const larger = graphOf(66, [...grid.lines.map(({ from, to }) => [from, to]), ...chain(5, 60)]);
    const xy = layoutGrid(larger, Float64Array.of(...degrees, ...Array(12).fill(NaN)));
    expectSameShape(xy, buses);
    expect(measure(larger, xy)).toMatchObject({ crossings: 0 });
    expect(measure(larger, xy).spacing).toBeGreaterThan(0.55);
  });

  test.each([
    ["all the same", degrees.map(() => 0)],
    ["nearly all missing", degrees.map((value, at) => (at < 4 ? value : NaN))],
  ])("ignores them when %s, and repeats the computed layout", (_, known) => {
    expect(layoutGrid(graph, known)).toEqual(layoutGrid(graph));
  });
});
