import { powerFlow } from "../analysis/estimation/power-flow";
import { scenarioOf, snapped, type Scenario } from "../grid/scenario";
import { syntheticGrid } from "../grid/synthetic";

/** The most of its rating that a line carries. */
const LOADING = 0.8;
const RATING_STEP = 50;

/** A synthetic grid, fully metered, whose lines are reinforced wherever their usual rating would not carry the flow. */
export function syntheticScenario(buses: number, seed: number): Scenario {
  const { grid, positions } = syntheticGrid(buses, seed);
  const { flows } = powerFlow(grid);
  const lines = grid.lines.map((line, at) => {
    const needed = RATING_STEP * Math.ceil(Math.abs(flows[at]) / LOADING / RATING_STEP);
    return needed > line.rating ? { ...line, rating: needed } : line;
  });
  return scenarioOf({ ...grid, lines }, positions.map(snapped));
}
