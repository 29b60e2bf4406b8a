import { expect, test } from "vitest";
import { toTable } from "../../src/cli/output";

test("one long cell is printed whole, and does not widen the other rows", () => {
  const long = "1:1 ".repeat(500).trim();
  const entries = [long, "2:1"].map((angles) => ({ angles, zeroInjection: null }));
  const [header, first, second] = toTable({ columns: ["angles", "zeroInjection"], entries }).split("\n");
  expect(first).toContain(long);
  expect(Math.max(header.length, second.length)).toBeLessThan(80);
});
