import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { readFile, type Content } from "../formats/read-file";
import { readMeterTable, type MeterList } from "../formats/tables/meter-table";
import { InputError, messageOf } from "../grid/errors";
import type { Grid } from "../grid/grid";
import { checkByteSize } from "../grid/limits";
import { PRESENT, presentMeters, uniformMetering } from "../grid/meters";
import type { Scenario } from "../grid/scenario";
import { systemOf } from "../grid/system";
import { quote } from "../grid/words";
import type { Options } from "./options";
import { notify } from "./output";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder; expected a file",
  EACCES: "you have no permission to read this file",
};

/** Reads a file, and puts its path in front of any message. */
function fromFile<Result>(path: string, take: (content: Content) => Result): Result {
  try {
    checkByteSize(statSync(path).size);
    return take(readFile(readFileSync(path), basename(path)));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined && !(error instanceof InputError)) throw error;
    throw new InputError(FILE_FAULTS[code ?? ""] ?? messageOf(error), path);
  }
}

export function loadCase({
  positionals: [path, extra],
}: Options): Pick<Scenario, "grid" | "metering" | "zeroInjection"> {
  if (path === undefined) throw new InputError("name a case file. See blindspot --help");
  if (extra !== undefined) throw new InputError(`expected one case file, but there is also ${quote(extra)}`);
  return fromFile(path, (content) => {
    if (content.kind === "scenario") return content.scenario;
    if (content.kind !== "grid") throw new InputError(`this is a table of ${content.kind}; expected a grid`);
    const { grid, metering = uniformMetering(grid, PRESENT), notices } = content;
    notices.forEach(notify);
    return { grid, metering, zeroInjection: false };
  });
}

export const loadMeters = (path: string, grid: Grid): MeterList =>
  fromFile(path, (content) => {
    if (content.kind === "meters") return readMeterTable(content.table, grid);
    throw new InputError("this is not a meter table: expected a header with type and bus, and types flow or injection");
  });

/** The grid, its measurement system, and its meters in the order in which to print them. */
export function loadSystem(options: Options) {
  const { grid, metering, zeroInjection } = loadCase(options);
  const path = options.text("meters");
  const listed = path === undefined ? { metering, order: [] } : loadMeters(path, grid);
  const system = systemOf(grid, listed.metering, zeroInjection || options.has("zero-injection"));
  return { grid, system, meters: [...new Set([...listed.order, ...presentMeters(system.state)])] };
}
