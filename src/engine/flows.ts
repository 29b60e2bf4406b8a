import { powerFlow } from "../analysis/estimation/power-flow";
import { susceptance } from "../grid/grid";
import type { Answer } from "./request";
import type { Subject } from "./study";

const rounded = (value: number) => Number(value.toPrecision(10));

export function flows({ grid }: Subject): Answer {
  const { flows, notices } = powerFlow(grid);
  const entries = grid.lines.map((line, at) => ({
    fromBus: grid.buses[line.from].id,
    toBus: grid.buses[line.to].id,
    susceptancePu: rounded(susceptance(line)),
    // Below a microwatt there is only rounding.
    flowMw: rounded(Number(flows[at].toFixed(12))),
  }));
  const columns = ["fromBus", "toBus", "susceptancePu", "flowMw"];
  return { facts: {}, key: "flows", report: { columns, entries }, notices };
}
