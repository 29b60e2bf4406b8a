import Papa from "papaparse";
import type { Attack } from "../analysis/attack";
import { statusOf, type Bounds } from "../analysis/bounds";
import type { Grid } from "../grid/grid";
import { PROTECTED, type Metering } from "../grid/meters";
import { placeOf } from "../grid/numbering";
import { defaultSites, type Sites } from "../grid/sites";
import { canHoldMeter, memoised, networkOf, siteOf, type System } from "../grid/system";
import { TRUST_MARKS } from "./tables/meter-row";
import { freeName } from "./tables/site-columns";

/** One row of a report. Its keys are the JSON names; the CSV headers are the same in snake case. */
export type Entry = Record<string, Cell | Record<string, number> | Record<string, Cell>[] | string[]>;
type Cell = string | number | boolean | null;

export interface Report {
  columns: string[];
  entries: Entry[];
  /** Each entry's position among the meters that were asked for. Those at star points get no entry. */
  asked?: number[];
  /** Columns of rounded numbers, which are text but line up as numbers do. */
  figures?: string[];
}

const TRUST = "zeroInjection";
const LABEL_COLUMNS = ["name", "tag"] as const;
const SITE_COLUMNS = ["site", "siteCost", "siteProtectionCost"];

/** A table tells sites apart by name alone. */
export const siteNames = memoised(({ name }: Sites) => {
  const taken = new Set<string>();
  return name.map((wanted) => freeName(wanted, taken));
});

/** The names of the sites where some meters sit. */
export const sitesOf = (system: System, meters: number[]) =>
  [...new Set(meters.map((meter) => siteOf(system, meter)))]
    .sort((a, b) => a - b)
    .map((site) => siteNames(system.sites)[site]);

/** The cells for the site of a bus. */
export const siteCells = (sites: Sites, bus: number) => ({
  site: siteNames(sites)[sites.of[bus]],
  siteCost: sites.cost[sites.of[bus]],
  siteProtectionCost: sites.protectionCost[sites.of[bus]],
});

export type Listing = Metering & Partial<Pick<System, "ownState" | "attacker">>;

/**
 * The meter table. It has `protectionCost` only where that says something, and `zeroInjection` only for a system that
 * trusts such buses: that column tells the assumption from the user's own meter there. It has sites only if they are
 * attacked, or are the user's own, and names and tags only if there are any.
 */
export function meterReport(grid: Grid, metering: Listing, meters: number[]): Report {
  const { ownState, attacker, sites = defaultSites(grid) } = metering;
  const hasSites = attacker === "sites" || sites !== defaultSites(grid);
  const asked = [...meters.keys()].filter((at) => canHoldMeter(networkOf(grid), meters[at]));
  const priced = asked.some((at) => metering.protectionCost[meters[at]] !== 1);
  const labelled = LABEL_COLUMNS.filter((key) => asked.some((at) => metering.labels?.get(meters[at])?.[key]));
  const entries = asked.map((at): Entry => {
    const meter = meters[at];
    const { kind, bus, line, toBus } = placeOf(grid, meter);
    return {
      type: kind,
      bus: grid.buses[bus].id,
      toBus: toBus === undefined ? null : grid.buses[toBus].id,
      circuit: line === undefined ? null : grid.lines[line].circuit,
      cost: metering.cost[meter],
      protected: metering.state[meter] === PROTECTED,
      ...(priced && { protectionCost: metering.protectionCost[meter] }),
      ...(ownState && {
        [TRUST]: kind === "injection" && grid.buses[bus].zeroInjection ? TRUST_MARKS[ownState[meter]] : null,
      }),
      ...(hasSites && siteCells(sites, bus)),
      ...Object.fromEntries(labelled.map((key) => [key, metering.labels!.get(meter)?.[key] || null])),
    };
  });
  const columns = ["type", "bus", "toBus", "circuit", "cost", "protected", ...(priced ? ["protectionCost"] : [])];
  return {
    columns: [...columns, ...(ownState ? [TRUST] : []), ...(hasSites ? SITE_COLUMNS : []), ...labelled],
    entries,
    asked,
  };
}

/** Programs may count on the positions that the other columns have without these, which came later. */
const LAST = [TRUST, "reachMw", "redundancy", ...SITE_COLUMNS, ...LABEL_COLUMNS];

export const withColumns = (report: Report, columns: string[], extra: (row: number) => Entry): Report => ({
  columns: [...report.columns, ...columns].sort((a, b) => LAST.indexOf(a) - LAST.indexOf(b)),
  entries: report.entries.map((entry, row) => ({ ...entry, ...extra(report.asked?.[row] ?? row) })),
  asked: report.asked,
});

export const resultReport = (grid: Grid, metering: Listing, meters: number[], bounds: Bounds) =>
  withColumns(meterReport(grid, metering, meters), ["index", "lowerBound", "status"], (row) => ({
    index: bounds.index[meters[row]],
    lowerBound: bounds.lower[meters[row]],
    status: statusOf(bounds, meters[row]),
  }));

/** Δθ by bus number, without the zeros. */
export const anglesById = (grid: Grid, attack?: Attack) =>
  Object.fromEntries([...(attack?.angles ?? [])].map(([bus, angle]) => [grid.buses[bus].id, angle]));

const isNames = (value: Entry[string]): value is string[] => Array.isArray(value) && typeof value[0] === "string";

function cellText(value: Entry[string]): string {
  if (value === null) return "";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object") return value === Infinity ? "inf" : String(value);
  if (isNames(value)) return value.join("; ");
  const parts = Array.isArray(value) ? value.map((item) => Object.values(item)) : Object.entries(value);
  return parts.map((part) => part.filter((cell) => cell !== null).join(":")).join(" ");
}

/** The header and the rows, as text. */
export const cellsOf = ({ columns, entries }: Report, text = cellText) => [
  columns.map((column) => column.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)),
  ...entries.map((entry) => columns.map((column) => text(entry[column]))),
];

/** A leading apostrophe keeps a spreadsheet from running text as a formula. */
const inertText = (value: Entry[string]) =>
  (typeof value === "string" || isNames(value)) && /^(\s*[=+\-@]|['\t\r])/.test(cellText(value))
    ? `'${cellText(value)}`
    : cellText(value);

export const toCsv = (report: Report) => `${Papa.unparse(cellsOf(report, inertText), { newline: "\n" })}\n`;

/** `{ ...facts, [key]: entries }`, with an entry on each line. Infinity becomes null. */
export function toJson(facts: object, key: string, { entries }: Report) {
  const head = JSON.stringify({ ...facts, [key]: [] }).slice(0, -2);
  return `${head}\n${entries.map((entry) => JSON.stringify(entry)).join(",\n")}\n]}\n`;
}
