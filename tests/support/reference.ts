import { readdirSync } from "node:fs";
import { readFile } from "../../src/formats/read-file";
import { findMeterTable } from "../../src/formats/tables/meter-header";
import { readMeterTable } from "../../src/formats/tables/meter-table";
import { sheetsOfText } from "../../src/formats/tables/sheet";
import { PRESENT, uniformMetering } from "../../src/grid/meters";
import { systemOf } from "../../src/grid/system";
import { noShared, readShared, sharedPath } from "./shared";

export function parseCsv(text) {
  const [header, ...rows] = String(text)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((column, at) => [column, row[at]])));
}

export const numberIn = (cell) => (cell === "inf" ? Infinity : Number(cell));
export const sharedFiles = (folder) => (noShared ? [] : readdirSync(sharedPath(folder)));
export const sharedGrid = (path) => readFile(readShared(path), path.replace(/.*\//, "")).grid;
export const fullyMetered = (grid) => systemOf(grid, uniformMetering(grid, PRESENT));

/** Such as "pglib_opf_case14_ieee.half". */
export const INDEX_TABLES = sharedFiles("reference/indices").map((file) => file.replace(".csv", ""));

/** A reference table's grid and system, and its `cut` and `exact` columns in the order of `meters`. */
export function indexTable(name) {
  const grid = sharedGrid(`cases/${name.split(".")[0]}.m`);
  const text = String(readShared(`reference/indices/${name}.csv`));
  const { metering, order } = readMeterTable(findMeterTable(sheetsOfText(text.replaceAll("\r", ""))), grid);
  const column = (key) => parseCsv(text).map((row) => numberIn(row[key]));
  return { grid, system: systemOf(grid, metering), meters: order, cut: column("cut"), exact: column("exact") };
}

/** The rows of site_and_pmu_plans.csv. Each can make its fully metered system. */
export const ASSET_PLANS = (noShared ? [] : parseCsv(readShared("reference/site_and_pmu_plans.csv"))).map((line) => ({
  name: line.case,
  label: `${line.case}, ${line.with}, level ${line.threshold}, zero injection ${line.zero_injection}`,
  aim: { threshold: numberIn(line.threshold), with: line.with },
  fewest: Number(line.fewest),
  system() {
    const grid = sharedGrid(`cases/${line.case}.m`);
    return systemOf(grid, uniformMetering(grid, PRESENT), line.zero_injection === "yes", line.attacker);
  },
}));
