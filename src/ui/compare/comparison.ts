import { meterReport, withColumns, type Report } from "../../formats/report";
import type { Grid } from "../../grid/grid";
import { listedMeters, type System } from "../../grid/system";
import { formatCount, plural } from "../../grid/words";
import type { MethodRun } from "../../workers/teaching-jobs";
import type { Palette } from "../../picture/palette";
import { METHOD_NAMES } from "../method-names";
import { plot } from "./plot";

/** Each method's run against the exact search's, as figures, plots and tables. */
export function comparisonOf(grid: Grid, system: System, runs: MethodRun[]) {
  const meters = listedMeters(system);
  const indicesOf = ({ bounds }: MethodRun) => meters.map((meter) => bounds.index[meter]);
  const reference = runs.find(({ method }) => method === "exact");
  const exact = reference && indicesOf(reference);
  const rows = runs.map((run) => {
    const excess =
      exact &&
      indicesOf(run)
        .map((index, at) => index - exact[at])
        .filter((difference) => difference > 0);
    return {
      ...run,
      tooHigh: excess?.length,
      worst: excess?.reduce((most, difference) => Math.max(most, difference), 0),
    };
  });
  const highest = runs.flatMap(indicesOf).reduce((most, index) => (index < Infinity ? Math.max(most, index) : most), 0);

  const plots = (palette: Palette) =>
    rows
      .filter(({ method, done }) => exact && (done || method === "exact"))
      .sort((a, b) => Number(b.method === "exact") - Number(a.method === "exact"))
      .map((row) => {
        const isExact = row.method === "exact";
        const title = isExact
          ? `The ${row.done ? "exact" : "best known"} index of each meter (×)`
          : `${METHOD_NAMES[row.method]} (○): too high on ${formatCount(row.tooHigh!)} of ${plural(meters.length, "meter")}`;
        return { title, scene: plot(title, exact!, isExact ? undefined : indicesOf(row), highest, palette) };
      });

  const finished = rows.filter(({ done }) => done);
  const indices = () =>
    withColumns(
      meterReport(grid, system, meters),
      finished.map(({ method }) => method),
      (at) => Object.fromEntries(finished.map(({ method, bounds }) => [method, bounds.index[meters[at]]])),
    );
  const times = (): Report => ({
    columns: ["method", "ms", "finished", "tooHigh", "worstExcess"],
    entries: rows.map(({ method, ms, done, tooHigh = null, worst = null }) => ({
      method,
      ms: Number(ms.toFixed(1)),
      finished: done,
      tooHigh,
      worstExcess: worst,
    })),
  });
  return { rows, proven: reference?.done ?? false, plots, indices, times };
}
