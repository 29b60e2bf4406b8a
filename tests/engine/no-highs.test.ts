import { expect, test, vi } from "vitest";
import { ceilingOf } from "../../src/engine/ceiling";
import { ieee14 } from "../../src/grid/ieee14";
import { PROTECTED, withMeters } from "../../src/grid/meters";
import { systemIn } from "../support/grids";

vi.mock("../../src/engine/highs", () => ({ loadHighs: () => Promise.reject(new Error("offline")) }));

test("without HiGHS, a ceiling is that with the flow meters unprotected, and is marked as a bound", async () => {
  const open = systemIn(ieee14());
  const { full } = await ceilingOf(open, 0);
  expect(await ceilingOf(withMeters(open, [2], { state: PROTECTED }), 0)).toEqual({ full, exact: false });
});
