import { expect, test } from "vitest";
import { powerFlow } from "../../src/analysis/estimation/power-flow";
import { readSubject } from "../../src/engine/study";
import { READY_MADE } from "../../src/grid/built-in";

test.each(READY_MADE)("$id opens by name, and its flows stay under its ratings", ({ id, name, buses }) => {
  const { grid } = readSubject(id);
  expect([grid.name, grid.buses.length]).toEqual([name, buses]);
  const { flows } = powerFlow(grid);
  expect(grid.lines.filter(({ rating }, line) => !(Math.abs(flows[line]) < rating))).toEqual([]);
});
