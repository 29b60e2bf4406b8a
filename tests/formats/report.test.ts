import { expect, test } from "vitest";
import { meterReport, toCsv, withColumns } from "../../src/formats/report";
import { buildGrid } from "../../src/grid/build";
import { ABSENT, PRESENT, PROTECTED, uniformMetering, withMeters } from "../../src/grid/meters";
import { numberingOf } from "../../src/grid/numbering";
import { listedMeters, systemOf } from "../../src/grid/system";
import { costsOf, metersIn } from "./tables/support";

const pathOf = (middle) =>
  buildGrid({
    name: "Path",
    buses: [{ id: 1 }, { id: 2, ...middle }, { id: 3 }],
    branches: [
      { from: 1, to: 2 },
      { from: 2, to: 3 },
    ],
  }).grid;
const grid = pathOf({ zeroInjection: true });
const meteringWith = (setting) => withMeters(uniformMetering(grid, PRESENT), [numberingOf(grid).injection(1)], setting);
const exported = (system) =>
  toCsv(withColumns(meterReport(grid, system, listedMeters(system)), ["status"], () => ({ status: "exact" })));

test.each([ABSENT, PRESENT, PROTECTED])(
  "an export keeps the assumption apart from an own meter in state %i",
  (state) => {
    const own = meteringWith({ state, cost: 7, protectionCost: 3 });
    const csv = exported(systemOf(grid, own, true));
    expect(csv).toMatch(/^type,.*,status,zero_injection\n/);
    expect(metersIn(csv, grid)).toMatchObject({ metering: own, zeroInjection: true });
  },
);

test("there is no mark without the option", () => {
  const csv = exported(systemOf(grid, meteringWith({})));
  expect(csv).not.toContain("zero_injection");
  expect(metersIn(csv, grid).zeroInjection).toBeUndefined();
});

test("an assumption does not carry over to a bus that has gained a load", () => {
  const loaded = pathOf({ load: 5 });
  const list = metersIn(exported(systemOf(grid, meteringWith({ state: ABSENT }), true)), loaded);
  expect(costsOf(list, loaded)).not.toContain("injection 2");
  expect([list.zeroInjection, list.order.length]).toEqual([undefined, 6]);
  expect(list.notices.join(" ")).toContain("Did not trust 1 bus");
});

test("a table with rows at a star point opens without them", () => {
  const star = pathOf({ star: true, zeroInjection: true });
  const list = metersIn(exported(systemOf(grid, meteringWith({}))), star);
  expect(costsOf(list, star)).toBe("flow 1→2: 1, flow 3→2: 1, injection 1: 1, injection 3: 1");
  expect(list.order).toHaveLength(4);
  expect(list.notices.join(" ")).toContain("Left out 3 rows at the star point");
});

test("a report has no row for a star point, and its further columns stay with their meters", () => {
  const star = pathOf({ star: true, zeroInjection: true });
  const meters = [0, 1, 2].map((bus) => numberingOf(star).injection(bus));
  const report = meterReport(star, systemOf(star, uniformMetering(star, PRESENT)), meters);
  expect(withColumns(report, ["row"], (row) => ({ row })).entries).toMatchObject([
    { bus: 1, row: 0 },
    { bus: 3, row: 2 },
  ]);
});
