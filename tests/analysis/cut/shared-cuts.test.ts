import { expect, test } from "vitest";
import { CostlyCuts } from "../../../src/analysis/cut/auxiliary";
import { costGraphOf } from "../../../src/analysis/cut/cost-graph";
import { SharedCuts } from "../../../src/analysis/cut/shared-cuts";
import { PRESENT, uniformMetering } from "../../../src/grid/meters";
import { syntheticGrid } from "../../../src/grid/synthetic";
import { systemOf } from "../../../src/grid/system";
import { forAll, mixedSystems } from "../../support/grids";

function expectOwnSides(system) {
  const graph = costGraphOf(system);
  const [shared, own] = [new SharedCuts(graph), new CostlyCuts(graph)];
  graph.ends.forEach((source, end) => {
    const sink = graph.ends[end ^ 1];
    expect(shared.sideBetween(source, sink).toSorted()).toEqual(own.between(source, sink).side.toSorted());
  });
}

test("a shared flow gives each line the side that its own would", async () => {
  const { grid } = syntheticGrid(500, 1);
  expectOwnSides(systemOf(grid, uniformMetering(grid, PRESENT), true));
  await forAll(mixedSystems({ buses: 7, lines: 10 }), expectOwnSides, 150);
});
