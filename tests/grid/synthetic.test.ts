import { expect, test } from "vitest";
import { InputError } from "../../src/grid/errors";
import { syntheticGrid } from "../../src/grid/synthetic";
import { networkOf } from "../../src/grid/system";
import { islandsOf, members, topologyOf } from "../../src/grid/topology";
import { measure } from "../layout/measure";

test.each([2, 3, 4, 5, 9, 40, 500])("%i buses make one balanced island with one reference", (count) => {
  for (let seed = 0; seed < 20; seed++) {
    const { grid, positions } = syntheticGrid(count, seed);
    expect(grid.buses).toHaveLength(count);
    expect(islandsOf(networkOf(grid)).count).toBe(1);
    expect(grid.buses.filter((bus) => bus.reference)).toHaveLength(1);
    expect(grid.buses.some((bus) => bus.load > 0)).toBe(true);
    expect(grid.buses.reduce((sum, bus) => sum + bus.generation - bus.load, 0)).toBe(0);
    expect(grid.lines.every((line) => line.x >= 0.001 && line.x < 1)).toBe(true);
    expect(measure(networkOf(grid), positions).spacing).toBeGreaterThan(0.55);
  }
});

test("a large grid has the proportions of a real one", () => {
  const count = 12_000;
  const { grid } = syntheticGrid(count, 1);
  const { lines, corridorCount } = topologyOf(networkOf(grid));
  const degrees = grid.buses.map((_, bus) => members(lines.endsAt, bus).length);
  const expectShare = (part: number, least: number, most: number) => {
    expect(part / count).toBeGreaterThan(least);
    expect(part / count).toBeLessThan(most);
  };
  expectShare(grid.lines.length, 1.25, 1.5);
  expectShare(grid.lines.length - corridorCount, 0.02, 0.1);
  expectShare(degrees.filter((degree) => degree === 1).length, 0.12, 0.35);
  expectShare(degrees.filter((degree) => degree >= 8).length, 0.005, 0.04);
  expectShare(grid.buses.filter((bus) => bus.zeroInjection).length, 0.08, 0.3);
});

test("only the backbones and their transformers touch a high voltage, and each backbone is whole", () => {
  const { grid } = syntheticGrid(3000, 1);
  const at = (kv) => grid.buses.filter((bus) => bus.kv === kv).length;
  const joining = (a, b) => grid.lines.filter(({ from, to }) => grid.buses[from].kv === a && grid.buses[to].kv === b);
  expect([at(765), at(345), at(138)]).toEqual([12, 150, 2838]);
  for (const kv of [765, 345]) {
    expect(joining(kv, 138)).toHaveLength(at(kv));
    expect(islandsOf(networkOf({ ...grid, lines: joining(kv, kv) })).count).toBe(3000 - at(kv) + 1);
  }
  expect(new Set(grid.buses.map(({ area }) => area)).size).toBe(9);
});

test("the map can be drawn as it is", () => {
  const { grid, positions } = syntheticGrid(1000, 1);
  const { median, aspect, crossings } = measure(networkOf(grid), positions);
  expect(median).toBeCloseTo(1, 1);
  expect(aspect).toBeGreaterThan(1.25);
  expect(aspect).toBeLessThan(1.8);
  expect(crossings).toBeLessThan(200);
});

test("the seed decides the grid, and is in its credit", () => {
  const { grid } = syntheticGrid(1000, 7);
  expect(grid).toEqual(syntheticGrid(1000, 7).grid);
  expect(grid.lines).not.toEqual(syntheticGrid(1000, 8).grid.lines);
  expect(grid.name).toBe("Synthetic 1,000");
  expect(grid.credit).toMatch(/not a real network.*seed 7/);
});

test.each([1, 0, -5, 2.5, NaN, Infinity, 250_001])("refuses %d buses", (count) => {
  expect(() => syntheticGrid(count, 1)).toThrow(InputError);
});
