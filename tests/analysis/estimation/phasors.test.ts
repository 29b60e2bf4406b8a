import { expect, test } from "vitest";
import { Estimator } from "../../../src/analysis/estimation/estimator";
import { powerFlow } from "../../../src/analysis/estimation/power-flow";
import { inDegrees, slotCount } from "../../../src/analysis/estimation/slots";
import { redundancyOf } from "../../../src/analysis/harm/redundancy";
import { observabilityOf } from "../../../src/analysis/observability";
import { falsify, replay, targetOf } from "../../../src/analysis/replay/lie";
import { snapshotter } from "../../../src/analysis/replay/snapshot";
import { AttackBook } from "../../../src/engine/attack-book";
import { solve } from "../../../src/engine/solve";
import { ieee14 } from "../../../src/grid/ieee14";
import { presentMeters } from "../../../src/grid/meters";
import { numberingOf } from "../../../src/grid/numbering";
import { forAll, meteredWith, mixedSystems } from "../../support/grids";
import { rank } from "../../support/oracle";
import { unexplained, weightedReadings } from "../harm/dense";

const observable = mixedSystems().filter((system) => observabilityOf(system).missing === 0);
const largest = (values) => Math.max(0, ...values.map(Math.abs));

test("with angles and PMUs, the estimator is the exact projection", () =>
  forAll(observable, (system) => {
    const estimator = new Estimator(system);
    const rows = weightedReadings(system).map(({ row }) => row);
    const shares = unexplained(rows);
    expect(estimator.freedom).toBe(rows.length - rank(rows));
    estimator.hatMatrix(estimator.slots).forEach((row, at) => expect(1 - row[at]).toBeCloseTo(shares[at], 7));
  }));

test("a whole attack adds 1 to its target and leaves no residual", () =>
  forAll(observable, async (system) => {
    const book = new AttackBook(system, "exact");
    await book.catchUp(await solve(system, {}));
    const [estimator, readings] = [new Estimator(system), new Float64Array(slotCount(system))];
    for (const meter of presentMeters(system.state).filter((meter) => book.attacks[meter])) {
      const attack = book.attacks[meter];
      const { added } = falsify({ system, readings }, { way: "dc", meter, attack, size: 1 });
      expect(added[targetOf(system.network, meter, attack)]).toBeCloseTo(1, 12);
      expect(largest(estimator.estimate(added).residuals)).toBeLessThan(1e-7 * largest(added));
    }
  }));

/** IEEE 14, seen by PMUs at buses 2, 6, 7 and 9 and some angle meters, and written on another base. */
function seenByPmus(baseMva) {
  const { grid: usual } = ieee14();
  const grid = { ...usual, baseMva, lines: usual.lines.map((line) => ({ ...line, x: (line.x * baseMva) / 100 })) };
  const at = (kind) => (id) => numberingOf(grid).at(kind, id - 1);
  const angles = [3, 14].map(at("angle"));
  return { grid, angles, system: meteredWith(grid, [...[2, 6, 7, 9].map(at("pmu")), ...angles]) };
}

test("exact readings give the true flows, and the file's base changes nothing", () => {
  const [usual, other] = [100, 1].map((baseMva) => {
    const { grid, system, angles } = seenByPmus(baseMva);
    const truth = powerFlow(grid);
    const { flows, readings, residuals } = replay(snapshotter(grid, system, "dc")(), 0, 1);
    expect(largest(residuals)).toBeLessThan(1e-8);
    expect(largest(flows.map((flow, line) => flow - truth.flows[line]))).toBeLessThan(1e-8);
    expect(inDegrees(readings[angles[1]])).toBeCloseTo(-17.2, 1);
    return redundancyOf(system)[angles[0]];
  });
  expect(other).toBeCloseTo(usual, 9);
});
