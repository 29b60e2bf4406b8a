import { expect, test } from "vitest";
import { bestMoves } from "../../src/analysis/protection/additions";
import { ABSENT, PRESENT, presentMeters, PROTECTED, withMeters } from "../../src/grid/meters";
import { numberingOf } from "../../src/grid/numbering";
import { forAll, mixedSystems } from "../support/grids";
import { rank, readingsOf, trueIndices } from "../support/oracle";

test("with sites, angles and PMUs, the best single steps are the best of all", { timeout: 60_000 }, () =>
  forAll(
    mixedSystems({ buses: 4, lines: 5 }),
    (system) => {
      const readings = readingsOf(system);
      const readsAllOf = (meter, target) =>
        readings
          .filter((wanted) => wanted.meter === target && wanted.isTarget)
          .every(({ row }) =>
            readings.some((own) => own.meter === meter && rank([own.row]) === 1 && rank([own.row, row]) === 1),
          );
      const open = presentMeters(system.state).filter((meter) => system.state[meter] === PRESENT);
      const places = [...Array(numberingOf(system.network).firstPhasor).keys()];
      const after = (meter, state) => trueIndices(withMeters(system, [meter], { state }));
      const added = places.filter((meter) => system.state[meter] === ABSENT).map((meter) => after(meter, PRESENT));
      const guarded = new Map(open.map((meter) => [meter, after(meter, PROTECTED)]));
      const before = trueIndices(system);
      for (const target of new Set([...open.slice(0, 1), ...open.slice(-2)])) {
        const steps = bestMoves(system, target);
        let step = steps.next();
        while (!step.done) step = steps.next();
        const { index, own, addition, protection } = step.value;
        const best = (all) => Math.max(before[target], ...all.map((indices) => indices[target]));
        const others = open.filter((meter) => !readsAllOf(meter, target)).map((meter) => guarded.get(meter));
        expect([index, addition?.index ?? index, protection?.index ?? index]).toEqual([
          before[target],
          best(added),
          best(others),
        ]);
        if (index < Infinity) expect(guarded.get(own.meter)[target]).toBe(Infinity);
      }
    },
    120,
  ),
);
