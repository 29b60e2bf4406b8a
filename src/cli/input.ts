import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { readGridFile } from "../formats/grid-file";
import { findMeterTable, readMeterTable, type MeterList } from "../formats/tables/meter-table";
import { sheetsOfText } from "../formats/tables/sheet";
import { decodeText } from "../formats/text";
import { InputError, messageOf } from "../grid/errors";
import type { Grid } from "../grid/grid";
import { checkByteSize } from "../grid/limits";
import { PRESENT, presentMeters, uniformMetering } from "../grid/meters";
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
function fromFile<Result>(path: string, read: (bytes: Uint8Array) => Result): Result {
  try {
    checkByteSize(statSync(path).size);
    return read(readFileSync(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined && !(error instanceof InputError)) throw error;
    throw new InputError(FILE_FAULTS[code ?? ""] ?? messageOf(error), path);
  }
}

export function loadCase({ positionals: [path, extra] }: Options) {
  if (path === undefined) throw new InputError("name a case file. See blindspot --help");
  if (extra !== undefined) throw new InputError(`expected one case file, but there is also ${quote(extra)}`);
  const file = fromFile(path, (bytes) => readGridFile(bytes, basename(path)));
  file.notices.forEach(notify);
  return file;
}

export const loadMeters = (path: string, grid: Grid): MeterList =>
  fromFile(path, (bytes) => {
    const table = findMeterTable(sheetsOfText(decodeText(bytes)));
    if (!table) throw new InputError("found no meter table. Its header needs the columns type and bus");
    return readMeterTable(table, grid);
  });

/** The grid, its measurement system, and its meters in the order in which to print them. */
export function loadSystem(options: Options) {
  const { grid, metering = uniformMetering(grid, PRESENT) } = loadCase(options);
  const path = options.text("meters");
  const listed = path === undefined ? { metering, order: [] } : loadMeters(path, grid);
  const system = systemOf(grid, listed.metering, options.has("zero-injection"));
  return { grid, system, meters: [...new Set([...listed.order, ...presentMeters(system.state)])] };
}
