import { acPowerFlow } from "../analysis/ac/power-flow";
import { powerFlow } from "../analysis/estimation/power-flow";
import { susceptance, type Grid } from "../grid/grid";
import { flowMeters } from "../grid/numbering";
import { plural } from "../grid/words";
import type { Answer } from "./request";
import type { Subject } from "./study";

const rounded = (value: number) => Number(value.toPrecision(10));
/** Below a microwatt there is only rounding. */
const power = (value: number) => rounded(Number(value.toFixed(12)));

/** `powersOf` gives a line's cells under `columns`. */
function lineReport({ buses, lines }: Grid, columns: string[], powersOf: (line: number) => number[]) {
  const entries = lines.map((line, at) => {
    const entry: Record<string, number> = {
      fromBus: buses[line.from].id,
      toBus: buses[line.to].id,
      susceptancePu: rounded(susceptance(line)),
    };
    powersOf(at).forEach((value, column) => (entry[columns[column]] = power(value)));
    return entry;
  });
  return { columns: ["fromBus", "toBus", "susceptancePu", ...columns], entries };
}

export function flows({ grid }: Subject, ac = false): Answer {
  if (ac) return acFlows(grid);
  const { flows, notices } = powerFlow(grid);
  return { facts: {}, key: "flows", report: lineReport(grid, ["flowMw"], (line) => [flows[line]]), notices };
}

function acFlows(grid: Grid): Answer {
  const { p, q, magnitudes, steps, notices } = acPowerFlow(grid);
  const report = lineReport(grid, ["flowMw", "flowMvar", "toFlowMw", "toFlowMvar"], (line) =>
    flowMeters(line).flatMap((end) => [p[end], q[end]]),
  );
  const [low, high] = [Math.min, Math.max].map((extreme) => {
    const pu = magnitudes.reduce((a, b) => extreme(a, b));
    return { bus: grid.buses[magnitudes.indexOf(pu)].id, pu: rounded(pu) };
  });
  const lossesMw = power(p.reduce((sum, into) => sum + into, 0));
  const summary =
    `The AC power flow converged in ${plural(steps, "step")}. The lines lose ${Number(lossesMw.toPrecision(5))} MW. ` +
    `Voltages run from ${low.pu.toFixed(3)} p.u. at bus ${low.bus} to ${high.pu.toFixed(3)} at bus ${high.bus}.`;
  const facts = { lossesMw, steps, lowestVoltage: low, highestVoltage: high };
  return { facts, key: "flows", report, notices: [...notices, summary] };
}
