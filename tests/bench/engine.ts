import loadHighs from "highs";
import assert from "node:assert/strict";
import { BigM } from "../../src/analysis/big-m";
import { summarise } from "../../src/analysis/bounds";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { Search } from "../../src/analysis/exact/search";
import { Planner } from "../../src/analysis/protection/planner";
import { PRESENT, uniformMetering } from "../../src/grid/meters";
import { systemOf } from "../../src/grid/system";
import { ASSET_PLANS, indexTable, parseCsv, sharedGrid } from "../support/reference";
import { readShared } from "../support/shared";
import { alone } from "./alone";
import { duration, megabytes, ratio, row, timed } from "./measure";

export function growth() {
  for (const kind of ["tiled", "synthetic"]) {
    const [small, large] = [8000, 80_000].map((buses) => alone("growth", kind, buses));
    const [time, memory] = [large.ms / small.ms, large.bytes / small.bytes];
    row(
      `All cuts from 8,000 to 80,000 buses, ${kind}: time`,
      `${ratio(time)}: ${duration(small.ms)} to ${duration(large.ms)}`,
      "15×",
      time <= 15,
    );
    const measured = `${ratio(memory)}: ${megabytes(small.bytes)} to ${megabytes(large.bytes)}; the process peaks at ${megabytes(large.peak)}`;
    row("The same: memory taken by one solve", measured, "15×, 1 GB", memory <= 15 && large.peak < 1e9);
  }
}

export async function exact() {
  const name = "pglib_opf_case118_ieee.half";
  const ours = alone("exact", name);
  const { system, meters, exact } = indexTable(name);
  const bigM = new BigM(await loadHighs(), system, cutBounds(system));
  const { ms } = timed(() => bigM.advance(Infinity));
  assert(ours.agrees);
  assert.deepEqual(
    meters.map((meter) => bigM.bounds().index[meter]),
    exact,
  );
  row(
    "Exact, IEEE 118 `half`, cold",
    `${ratio(ms / ours.ms)} big M: ${duration(ours.ms)} against ${duration(ms)}`,
    "100×",
    ms / ours.ms >= 100,
  );

  const polish = alone("exact", "pglib_opf_case2383wp_k.half");
  assert(polish.agrees);
  row(
    "Exact, Polish 2383 `half`, cold",
    `${duration(polish.ms)}, ${megabytes(polish.peak)}`,
    "30 s, 500 MB",
    polish.ms <= 30_000 && polish.peak <= 500e6,
  );
}

const PATIENCE_MS = 60_000;

/** The slow case: full metering with the zero-injection option. */
export async function slow() {
  const highs = await loadHighs();
  for (const buses of [118, 300]) {
    const grid = sharedGrid(`cases/pglib_opf_case${buses}_ieee.m`);
    const system = systemOf(grid, uniformMetering(grid, PRESENT), true);
    const start = performance.now();
    const search = new Search(system, cutBounds(system));
    const stages = [];
    for (const ms of [1000, 10_000, PATIENCE_MS]) {
      if (search.done) break;
      search.advance(start + ms, start + ms);
      const { meters, proven } = summarise(search.bounds());
      stages.push(
        `${proven === meters ? `all ${meters}` : `${proven} of ${meters}`} in ${duration(performance.now() - start)}`,
      );
    }
    row(`Exact, IEEE ${buses}, zero-injection option: meters proven`, stages.join(", "));
    const { firstMs, provenMs, plan } = planned(highs, system, { threshold: 8 });
    row(
      `Plan for T = 8, the same grid`,
      `${plan.meters.length} meters: first plan ${duration(firstMs)}, proof ${provenMs ? duration(provenMs) : "not reached"}`,
    );
  }
}

/** The first plan is timed from when there is one better than protecting a whole basis. */
function planned(highs, system, aim) {
  const start = performance.now();
  const planner = new Planner(highs, system, aim);
  let [basis, firstMs] = [];
  while (!planner.done && performance.now() < start + PATIENCE_MS) {
    planner.advance(performance.now() + 5, start + PATIENCE_MS);
    basis ??= planner.state.plan?.cost;
    if (planner.done || planner.state.plan?.cost < basis) firstMs ??= performance.now() - start;
  }
  return { ...planner.state, firstMs, provenMs: planner.state.optimal ? performance.now() - start : undefined };
}

export async function assetPlans() {
  const highs = await loadHighs();
  for (const [grids, isPolish, mostMs] of [
    ["IEEE 14 to 300", false, 5000],
    ["Polish 2383", true, 30_000],
  ]) {
    const times = ASSET_PLANS.filter(({ name }) => name.includes("2383") === isPolish).map(
      ({ system, aim, fewest }) => {
        const run = planned(highs, system(), aim);
        assert(run.optimal && run.plan.cost === fewest);
        return run.provenMs;
      },
    );
    const slowest = Math.max(...times);
    row(
      `Plans of sites or PMUs, ${grids}: the slowest proof`,
      duration(slowest),
      `${mostMs / 1000} s`,
      slowest <= mostMs,
    );
  }
}

export async function plans() {
  const highs = await loadHighs();
  const runs = parseCsv(readShared("reference/plans.csv"))
    .filter((line) => line.layout === "half" && /118|2383/.test(line.case))
    .map((line) => {
      const run = planned(highs, indexTable(`${line.case}.half`).system, { threshold: Number(line.threshold) });
      assert(run.optimal && run.plan.meters.length === Number(line.fewest_to_protect));
      return run;
    });
  const { firstMs, provenMs } = runs.pop();
  const slowest = Math.max(...runs.map((run) => run.provenMs));
  row("Plans, IEEE 118 `half`, T = 2 to 5: the slowest proof", duration(slowest), "3 s", slowest <= 3000);
  row(
    "Plan, Polish 2383 `half`, T = 3",
    `first plan ${duration(firstMs)}, proof ${duration(provenMs)}`,
    "10 s, 60 s",
    firstMs <= 10_000 && provenMs <= 60_000,
  );
}
