import fc from "fast-check";
import { expect, test } from "vitest";
import { CostlyCuts } from "../../../src/analysis/cut/auxiliary";
import { corridorCuts } from "../../../src/analysis/cut/corridor-cuts";
import { graphOf } from "../../../src/grid/topology";
import { forAll } from "../../support/grids";

/** Equation (21), for the source set given as a bit mask. */
function partitionCost({ ends, edgeCost, inCost, outCost, symmetric }, mask) {
  const [leaving, entering] = [new Set(), new Set()];
  let cost = 0;
  for (let end = 0; end < ends.length; end += symmetric ? 1 : 2) {
    if (!((mask >> ends[end]) & 1) || (mask >> ends[end ^ 1]) & 1) continue;
    cost += edgeCost[end >> 1];
    leaving.add(ends[end]);
    entering.add(ends[end ^ 1]);
  }
  for (const node of leaving) cost += outCost[node];
  for (const node of entering) cost += inCost[node];
  return cost;
}

function cheapestPartition(graph, source, sink) {
  let best = Infinity;
  for (let mask = 0; mask < 1 << graph.inCost.length; mask++) {
    if ((mask >> source) & 1 && !((mask >> sink) & 1)) best = Math.min(best, partitionCost(graph, mask));
  }
  return best;
}

const graphs = (symmetric) =>
  fc
    .tuple(
      fc.integer({ min: 2, max: 9 }),
      fc.constantFrom([1], [1, 1, 1, 1, 0], [1, 2], [0, 0, 1, 1, 2, 3, 7, 20, Infinity]),
    )
    .chain(([count, costs]) => {
      const [node, cost] = [fc.nat(count - 1), fc.constantFrom(...costs)];
      const nodeCosts = fc.array(cost, { minLength: count, maxLength: count }).map((all) => Float64Array.from(all));
      const edge = fc.tuple(node, node, cost).filter(([a, b]) => a !== b);
      const selector = ([a, b]) => (symmetric ? [a, b].sort().join() : `${a},${b}`);
      return fc
        .tuple(fc.uniqueArray(edge, { maxLength: 2 * count, selector, size: "max" }), nodeCosts, nodeCosts)
        .map(([edges, inCost, outCost]) => ({
          ends: Int32Array.from(edges.flatMap(([a, b]) => [a, b])),
          edgeCost: Float64Array.from(edges, (each) => each[2]),
          inCost,
          outCost: symmetric ? inCost : outCost,
          symmetric,
        }));
    });

test("the cut between any two nodes of a directed graph is the cheapest of all partitions", () =>
  forAll(graphs(false), (graph) => {
    const cuts = new CostlyCuts(graph);
    for (let sink = 1; sink < graph.inCost.length; sink++) {
      const { cost, side, holdsSource } = cuts.between(0, sink);
      expect(cost).toBe(cheapestPartition(graph, 0, sink));
      if (cost === Infinity) continue;
      const mask = side.reduce((all, node) => all | (1 << node), 0) ^ (holdsSource ? 0 : -1);
      expect([mask & 1, (mask >> sink) & 1, partitionCost(graph, mask)]).toEqual([1, 0, cost]);
    }
  }));

test("the shortcuts for adjacent nodes change no cut", () =>
  forAll(
    graphs(true),
    (graph) => {
      const expected = (nodeCost) =>
        graph.edgeCost.map((_, edge) =>
          cheapestPartition(
            { ...graph, inCost: nodeCost, outCost: nodeCost },
            graph.ends[2 * edge],
            graph.ends[2 * edge + 1],
          ),
        );
      const capped = graph.inCost.map((cost, node) => (node % 3 ? cost : Math.min(cost, 1)));
      expect(corridorCuts(graphOf(graph.ends, capped.length), graph, capped)).toEqual({
        cuts: expected(graph.inCost),
        lower: expected(capped),
      });
    },
    1000,
  ));
