import type { Grid, Line } from "../../grid/grid";
import { numberingOf } from "../../grid/numbering";
import type { Scenario, Selection } from "../../grid/scenario";
import { BUS_COLUMNS, LINE_COLUMNS, toLists } from "./columns";
import { SCENARIO_FORMAT, SCENARIO_VERSION } from "./migrate";

export function gridPart({ name, credit, baseMva, ac, buses, lines, openLines }: Grid) {
  const lineLists = (some: Line[]) => ({
    ...toLists(
      LINE_COLUMNS,
      some.map((line, at) => ({ ...line, row: line.row && line.row - at })),
    ),
    from: some.map((line) => buses[line.from].id),
    to: some.map((line) => buses[line.to].id),
  });
  const grid = { name, credit, baseMva, ac, buses: toLists(BUS_COLUMNS, buses) };
  return { grid: { ...grid, lines: lineLists(lines), openLines: lineLists(openLines) } };
}

export const positionsPart = (positions: Float64Array) => ({ positions: Array.from(positions) });

/** The costs other than 1, by meter. JSON writes infinity as null. */
function unusual(costs: Float64Array) {
  const listed: Record<number, number> = {};
  for (let meter = 0; meter < costs.length; meter++) if (costs[meter] !== 1) listed[meter] = costs[meter];
  return listed;
}

/** What changes with every click. Autosave stores the three parts apart. */
export function workPart(scenario: Scenario, selection: Selection) {
  const { grid, metering, zeroInjection, tolerance, attacker, library, parked } = scenario;
  const { sites } = metering;
  // The digits of angle meters and PMUs are left out while there are none.
  const { firstPhasor } = numberingOf(grid);
  const states = metering.state.subarray(firstPhasor).some(Boolean)
    ? metering.state
    : metering.state.subarray(0, firstPhasor);
  const state = new TextDecoder().decode(states.map((state) => "0".charCodeAt(0) + state));
  const labels = metering.labels && Object.fromEntries(metering.labels);
  const meters = { state, cost: unusual(metering.cost), protectionCost: unusual(metering.protectionCost), labels };
  return {
    format: SCENARIO_FORMAT,
    version: SCENARIO_VERSION,
    selection,
    zeroInjection,
    tolerance,
    attacker,
    library,
    meters,
    sites: sites && {
      of: [...sites.of],
      name: sites.name,
      cost: [...sites.cost],
      protectionCost: [...sites.protectionCost],
    },
    parked,
  };
}

export const scenarioJson = (scenario: Scenario, selection: Selection) =>
  JSON.stringify({
    ...workPart(scenario, selection),
    ...gridPart(scenario.grid),
    ...positionsPart(scenario.positions),
  });
