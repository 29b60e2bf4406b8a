import "../support/workers";
import { afterEach, expect, test, vi } from "vitest";
import { useBaseline } from "../../src/store/baseline";
import { changeLine, rename } from "../../src/store/drawing-edits";
import { changeMeter, edit, toggleMeter, toggleProtection } from "../../src/store/edits";
import { FRESH_LAB } from "../../src/store/lab";
import { useListing } from "../../src/store/listing";
import { mark, useMarks } from "../../src/store/marks";
import { applyPlan, usePlan } from "../../src/store/plan";
import { useScale } from "../../src/store/scale";
import { currentScenario, leaveAside } from "../../src/store/work";
import { goToStep, hasStrayed } from "../../src/ui/lessons/course";
import { looksElsewhere } from "../../src/ui/lessons/straying";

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

test("an applied plan outlasts a lesson", () => {
  applyPlan({ meters: [3] });
  const { applied } = usePlan.getState();
  goToStep("protection", 5);
  leaveAside();
  expect(usePlan.getState().applied).toBe(applied);
});

test.each([
  ["protection", 4, "a lock", false, () => toggleProtection(3)],
  ["protection", 4, "a removed meter", true, () => toggleMeter(3)],
  ["protection", 4, "a dearer meter", true, () => changeMeter(3, { cost: 9 })],
  ["np-hard", 5, "a reactance", true, () => changeLine("change", 1, { x: 7 })],
  ["np-hard", 5, "another attacker", true, () => edit("change", { attacker: "sites" })],
  ["np-hard", 5, "a variable's name", true, () => rename("name", { buses: { 11: "cat" } })],
])("%s invites edits in step %i, and that %s strays is %s", (id, step, _, strays, change) => {
  goToStep(id, step);
  change();
  const edited = currentScenario();
  expect(hasStrayed(edited)).toBe(strays);
  goToStep(id, step);
  expect(currentScenario() === edited).toBe(!strays);
});

test.each([
  ["meters", {}, {}, false, false],
  ["meters", { selection: 2 }, {}, false, true],
  ["meters", { selection: "none" }, {}, false, false],
  ["algorithm", { lab: { ...FRESH_LAB, step: 1 } }, {}, true, true],
  ["lessons", { tab: "estimator" }, { asking: true }, true, true],
  ["lessons", { tab: "meters" }, { asking: true }, false, false],
  ["lessons", { selection: 2 }, { asking: true }, false, false],
  ["lessons", { selection: 2 }, {}, false, true],
])(
  "a picture beside %s, after %o in %o, with another at hand %s, gives way: %s",
  (tab, change, lesson, lent, gives) => {
    const set = { tab, tool: "inspect", selection: 1, lab: FRESH_LAB };
    expect(looksElsewhere({ ...set, ...change }, set, lesson, lent)).toBe(gives);
  },
);
