import { expect, test, vi } from "vitest";
import { CostlyCuts } from "../../../src/analysis/cut/auxiliary";
import { corridorCuts } from "../../../src/analysis/cut/corridor-cuts";
import { cappedBusCosts, costGraphOf } from "../../../src/analysis/cut/cost-graph";
import { cutBounds } from "../../../src/analysis/cut/cut-bounds";
import { QuickFlows } from "../../../src/analysis/cut/quick-flows";
import { ABSENT, PRESENT, PROTECTED } from "../../../src/grid/meters";
import { numberingOf } from "../../../src/grid/numbering";
import { seededRandom } from "../../../src/grid/random";
import { syntheticGrid } from "../../../src/grid/synthetic";
import { topologyOf } from "../../../src/grid/topology";
import { forAll, mixedSystems } from "../../support/grids";
import { fullyMetered } from "../../support/reference";

/** Each system differs from the last by a few meters, or goes back to an earlier one. */
function* edited(first, steps, seed, places = numberingOf(first.network).firstPhasor) {
  const random = seededRandom(seed);
  const pick = (values) => values[Math.floor(random() * values.length)];
  const history = [first];
  yield first;
  while (history.length <= steps) {
    const last = random() < 0.05 ? pick(history) : history.at(-1);
    const [state, cost] = [last.state.slice(), last.cost.slice()];
    for (let edits = pick([1, 1, 1, 2, 8]); edits > 0; edits--) {
      const meter = Math.floor(random() * places);
      if (random() < 0.7) state[meter] = pick([ABSENT, ABSENT, ABSENT, PRESENT, PRESENT, PRESENT, PRESENT, PROTECTED]);
      else cost[meter] = pick([0, 0.5, 1, 1, 2, 3, 9]);
    }
    history.push({ ...last, state, cost });
    yield history.at(-1);
  }
}

/** One plain flow for each corridor, with nothing merged, lent or kept. */
function oneByOne(graph, inCost) {
  const cuts = new CostlyCuts({ ...graph, inCost, outCost: inCost });
  return graph.edgeCost.map((_, edge) => cuts.between(graph.ends[2 * edge], graph.ends[2 * edge + 1]).cost);
}

test.each([
  [12, 600],
  [40, 400],
  [120, 150],
  [400, 30],
])("on %i buses, the cuts after each of %i edits are those of plain flows", (buses, steps) => {
  const memory = new WeakMap();
  for (const system of edited(fullyMetered(syntheticGrid(buses, buses).grid), steps, buses)) {
    const [graph, capped] = [costGraphOf(system), cappedBusCosts(system)];
    const { cuts, lower } = corridorCuts(topologyOf(system.network).corridors, graph, capped, memory);
    expect(lower.join()).toBe(oneByOne(graph, capped).join());
    expect(cuts.join()).toBe(oneByOne(graph, graph.inCost).join());
  }
});

test("sites, phasors and other grids may come between edits", () => {
  const memory = new WeakMap();
  return forAll(
    mixedSystems({ buses: 7, lines: 12 }),
    (first) => {
      for (const system of edited(first, 12, 1))
        for (const attacker of ["meters", "sites"])
          expect(cutBounds({ ...system, attacker }, "cut", memory)).toEqual(cutBounds({ ...system, attacker }));
    },
    60,
  );
});

test("an edit redoes few of the flows", () => {
  const system = fullyMetered(syntheticGrid(2000, 1).grid);
  const [memory, around] = [new WeakMap(), vi.spyOn(QuickFlows.prototype, "around")];
  const flows = [0, 1000, 2000, 3000].map((meter) => {
    around.mockClear();
    cutBounds({ ...system, state: system.state.with(meter, ABSENT) }, "cut", memory);
    return around.mock.calls.length;
  });
  around.mockRestore();
  expect(flows.at(-1)).toBeLessThan(flows[0] / 10);
});
