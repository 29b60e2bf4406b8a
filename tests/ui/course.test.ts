import "../support/workers";
import { afterEach, expect, test, vi } from "vitest";
import { useBaseline } from "../../src/store/baseline";
import { edit } from "../../src/store/edits";
import { useListing } from "../../src/store/listing";
import { mark, useMarks } from "../../src/store/marks";
import { useScale } from "../../src/store/scale";
import { currentScenario, leaveAside } from "../../src/store/work";
import { goToStep, hasStrayed } from "../../src/ui/lessons/course";

vi.hoisted(() => {
  vi.stubGlobal("matchMedia", () => ({ matches: false }));
  vi.stubGlobal("history", { replaceState: vi.fn() });
  vi.stubGlobal("location", new URL("http://localhost/"));
});

afterEach(leaveAside);

test.each([
  ["reach", 3, { tolerance: 30 }, true],
  ["reach", 3, { tolerance: 20, attacker: "meters" }, false],
  ["reach", 4, { tolerance: 20 }, true],
  ["sites", 0, { attacker: "sites" }, true],
  ["sites", 1, { attacker: "meters" }, true],
])("in %s, step %i, that %o strays from the text is %s", (id, step, change, strays) => {
  goToStep(id, step);
  expect(hasStrayed(currentScenario())).toBe(false);
  edit("change", change);
  expect(hasStrayed(currentScenario())).toBe(strays);
  goToStep(id, step);
  expect(hasStrayed(currentScenario())).toBe(false);
});

test("a lesson sets the listing, marks, baseline and colours aside, and gives them back", () => {
  const states = () => [useListing, useMarks, useBaseline, useScale].map((store) => store.getState());
  useListing.setState({ of: "meters", query: "generator", sort: { by: "index", descending: true } });
  mark([1, 2]);
  useBaseline.setState({ baseline: { label: "before" } });
  useScale.setState({ fixed: { values: [4, 7] } });
  const own = states();

  goToStep("reach", 2);
  expect(states()).toEqual([{ of: "spots", query: "" }, { marked: new Set() }, {}, {}]);
  goToStep("sites", 1);
  leaveAside();
  expect(states()).toEqual(own);
});
