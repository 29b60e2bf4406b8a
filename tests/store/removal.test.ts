import "../support/workers";
import { expect, test, vi } from "vitest";
import { blankScenario } from "../../src/grid/reshape";
import { pick } from "../../src/store/drawing-edits";
import { useNotices } from "../../src/store/notices";
import { removeSelected } from "../../src/store/removal";
import { commit, currentScenario, undo } from "../../src/store/work";

vi.hoisted(() => vi.stubGlobal("matchMedia", () => ({ matches: false })));

test("Delete takes a held bus but never the last, and undo brings it back", () => {
  const scenario = blankScenario();
  commit("open", { scenario });
  for (const bus of [1, 0]) {
    pick({ bus });
    removeSelected(() => true);
  }
  expect(currentScenario().grid.buses).toHaveLength(1);
  expect(useNotices.getState().notices[0].title).toBe("A grid needs at least one bus.");
  undo();
  expect(currentScenario()).toBe(scenario);
});
