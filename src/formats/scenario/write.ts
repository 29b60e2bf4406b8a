import type { Bus, Grid, Line } from "../../grid/grid";
import type { Scenario, Selection } from "../../grid/scenario";

/** Files, links and browser storage all hold this document. docs/formats.md describes it. */
export const SCENARIO_FORMAT = "blindspot-scenario";
export const SCENARIO_VERSION = 1;

/** A list of records as a record of lists, which is shorter and compresses better. */
const columns = <Row, Key extends keyof Row>(rows: Row[], keys: Key[]) =>
  Object.fromEntries(keys.map((key) => [key, rows.map((row) => row[key])])) as { [K in Key]: Row[K][] };

const BUS_COLUMNS: (keyof Bus)[] = [
  "id",
  "name",
  "load",
  "shunt",
  "generation",
  "generator",
  "reference",
  "zeroInjection",
];

export function gridPart({ name, credit, baseMva, buses, lines, openLines }: Grid) {
  const lineColumns = (some: Line[]) => ({
    from: some.map((line) => buses[line.from].id),
    to: some.map((line) => buses[line.to].id),
    ...columns(some, ["circuit", "x", "tap", "shift", "rating"]),
  });
  const grid = { name, credit, baseMva, buses: columns(buses, BUS_COLUMNS) };
  return { grid: { ...grid, lines: lineColumns(lines), openLines: lineColumns(openLines) } };
}

export const positionsPart = (positions: Float64Array) => ({ positions: Array.from(positions) });

/** The costs other than 1, by meter. JSON writes infinity as null. */
function unusual(costs: Float64Array) {
  const listed: Record<number, number> = {};
  for (let meter = 0; meter < costs.length; meter++) if (costs[meter] !== 1) listed[meter] = costs[meter];
  return listed;
}

/** What changes with every click. Autosave stores the three parts apart. */
export function workPart({ metering, zeroInjection, library, parked }: Scenario, selection: Selection) {
  const state = new TextDecoder().decode(metering.state.map((state) => "0".charCodeAt(0) + state));
  const meters = { state, cost: unusual(metering.cost), protectionCost: unusual(metering.protectionCost) };
  return { format: SCENARIO_FORMAT, version: SCENARIO_VERSION, selection, zeroInjection, library, meters, parked };
}

export const scenarioJson = (scenario: Scenario, selection: Selection) =>
  JSON.stringify({
    ...workPart(scenario, selection),
    ...gridPart(scenario.grid),
    ...positionsPart(scenario.positions),
  });
