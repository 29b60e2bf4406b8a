import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../../src/formats/scenario/link";
import { restoreScenario } from "../../../src/formats/scenario/read";
import { ieee14 } from "../../../src/grid/ieee14";

const estimator = { model: "ac", megawatts: -4, shown: "dc", noise: 2, seed: 7, significance: 0.05, dropped: [3] };
const view = { tab: "compare", box: { left: -1, top: 0, right: 2.5, bottom: 1 }, estimator };
const sent = (view) => restoreScenario(decodeLink(encodeLink(ieee14(), 3, undefined, view)));

test("a view survives a link, and need not be there", () => {
  expect(sent(view).view).toEqual(view);
  expect(Object.keys(sent(undefined))).toEqual(["scenario", "selection"]);
});

test.each([
  ["view: expected Object", null],
  ["view.tab: expected", { ...view, tab: "nowhere" }],
  ["view.zoom: there is no such setting", { ...view, zoom: 2 }],
  ["view.box: expected a width", { ...view, box: { ...view.box, right: -1 } }],
  ["view.estimator.noise: expected >=0.001", { ...view, estimator: { ...estimator, noise: 0 } }],
  ["view.estimator.significance: expected <=0.5", { ...view, estimator: { ...estimator, significance: 1 } }],
  ["view.estimator.dropped.0: expected <=81", { ...view, estimator: { ...estimator, dropped: [82] } }],
])("a damaged view is named, and costs only itself: %s", (fault, damaged) => {
  const { scenario, view, viewFault } = sent(damaged);
  expect([scenario.grid.name, view]).toEqual(["IEEE 14", undefined]);
  expect(viewFault).toContain(fault);
});
