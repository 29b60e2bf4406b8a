import { attackFinder } from "../analysis/attack-on";
import { summarise, type Bounds } from "../analysis/bounds";
import { cutBounds } from "../analysis/cut/cut-bounds";
import { cutMethodOf, METHODS } from "../analysis/methods";
import { solverFor } from "../analysis/solve";
import { anglesById, resultReport, withColumns } from "../formats/report";
import { formatCount, plural } from "../grid/words";
import { warnIfUnobservable } from "./caveats";
import { loadHighs } from "./highs";
import { loadSystem } from "./input";
import { Options } from "./options";
import { FORMATS, notify, print } from "./output";
import { runUntil } from "./run";

function describe(bounds: Bounds) {
  const { meters, proven } = summarise(bounds);
  return `${formatCount(proven)} of ${plural(meters, "meter")} proven.`;
}

export async function analyze(args: string[]) {
  const options = new Options(args, ["meters", "method", "time-limit", "format"], ["attacks", "zero-injection"]);
  const format = options.choice("format", FORMATS);
  const method = options.choice("method", METHODS);
  const allowedMs = options.timeLimitMs();
  const { grid, system, meters } = loadSystem(options);

  const start = performance.now();
  const cuts = cutBounds(system, cutMethodOf(method));
  const solver = await solverFor(method, system, cuts, loadHighs);
  if (solver) await runUntil(start + allowedMs, solver, () => describe(solver.bounds()));
  const bounds = solver?.bounds() ?? cuts;

  let report = resultReport(grid, system, meters, bounds);
  if (options.has("attacks")) {
    const attackOn = attackFinder(system, method);
    const anglesOf = (meter: number) => anglesById(grid, attackOn(meter, solver?.witnessOf(meter)));
    report = withColumns(report, ["angles"], (row) => ({ angles: anglesOf(meters[row]) }));
  }
  const solveMs = performance.now() - start;

  if (meters.some((meter) => bounds.lower[meter] < bounds.index[meter])) {
    const why = solver?.done === false ? "Out of time" : `With --method ${method}`;
    notify(`${why}: ${describe(bounds)} For the others the true index lies between lower_bound and index.`);
  }
  warnIfUnobservable(system);
  print(format, { solveMs }, "meters", report);
}
