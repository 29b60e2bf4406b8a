import { powerFlow } from "../analysis/estimation/power-flow";
import { susceptance } from "../grid/grid";
import { loadCase } from "./input";
import { Options } from "./options";
import { FORMATS, notify, print } from "./output";

const rounded = (value: number) => Number(value.toPrecision(10));

export function flows(args: string[]) {
  const options = new Options(args, ["format"]);
  const format = options.choice("format", FORMATS);
  const { grid } = loadCase(options);
  const { flows, notices } = powerFlow(grid);
  notices.forEach(notify);
  const entries = grid.lines.map((line, at) => ({
    fromBus: grid.buses[line.from].id,
    toBus: grid.buses[line.to].id,
    susceptancePu: rounded(susceptance(line)),
    // Below a microwatt there is only rounding.
    flowMw: rounded(Number(flows[at].toFixed(12))),
  }));
  print(format, {}, "flows", { columns: ["fromBus", "toBus", "susceptancePu", "flowMw"], entries });
}
