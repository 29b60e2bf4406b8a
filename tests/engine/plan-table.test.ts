import { expect, test } from "vitest";
import { protect } from "../../src/engine/protect";
import { readSubject } from "../../src/engine/study";

async function leftOut(rows) {
  const bytes = new TextEncoder().encode(`type,bus,to_bus,protection_cost\nflow,7,8,\n${rows}`);
  const subject = readSubject("ieee14", { bytes, name: "meters.csv" });
  return (await protect(subject, { threshold: Infinity, with: "pmus" })).leftOut;
}

test("a plan's table owns up to the prices and bans of new PMUs that it cannot hold", async () => {
  expect(await leftOut("new_pmu,7,,inf\nnew_pmu,8,,2\nnew_pmu,3,,5")).toEqual([
    expect.stringContaining("a new PMU at 2 buses: 3 and 7."),
  ]);
  expect(await leftOut("new_pmu,8,,0.5")).toEqual([]);
});
