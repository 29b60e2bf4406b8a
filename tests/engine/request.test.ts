import { expect, onTestFinished, test, vi } from "vitest";
import { leavingTime } from "../../src/engine/request";

test("a large answer is left time, but never most of it", () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(1000);
  onTestFinished(() => clock.mockRestore());
  const grid = { buses: Array(10_000), lines: Array(20_000) };
  const deadlines = [undefined, 20_000, 1600, 500].map((deadline) => leavingTime(grid, { deadline }).deadline);
  expect(deadlines).toEqual([Infinity, 19_000, 1400, 500]);
});
