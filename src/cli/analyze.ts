import { cutBounds } from "../analysis/cut/cut-bounds";
import { resultReport } from "../formats/report";
import { loadSystem } from "./input";
import { Options } from "./options";
import { FORMATS, print } from "./output";

export function analyze(args: string[]) {
  const options = new Options(args, ["meters", "method", "format"], ["zero-injection"]);
  const format = options.choice("format", FORMATS);
  const method = options.choice("method", ["cut"]);
  const { grid, system, meters } = loadSystem(options);
  const start = performance.now();
  const bounds = cutBounds(system, method);
  print(format, { solveMs: performance.now() - start }, "meters", resultReport(grid, system, meters, bounds));
}
