import { at, meterTableIn, subjectIn } from "../engine/study";
import { syntheticScenario } from "../engine/synthetic";
import { isPartOfModel, readFile, readModel, type Content } from "../formats/read-file";
import { decodeLink } from "../formats/scenario/link";
import { parseScenario, restoreScenario } from "../formats/scenario/read";
import { readCoordinates } from "../formats/tables/coordinates";
import { previewOf, tableByChoice, type ColumnChoice, type Preview } from "../formats/tables/meter-columns";
import { readMeterTable } from "../formats/tables/meter-table";
import { InputError } from "../grid/errors";
import type { Grid, Positions } from "../grid/grid";
import { checkByteSize } from "../grid/limits";
import { PRESENT, presentMeters, PROTECTED, uniformMetering, type Metering } from "../grid/meters";
import { scenarioOf, snapped, type Scenario, type Selection } from "../grid/scenario";
import { networkOf } from "../grid/system";
import { islandsOf } from "../grid/topology";
import { formatCount, plural } from "../grid/words";
import { layoutGrid } from "../layout/layout";
import type { Report } from "./job";

export interface Progress {
  task: string;
  fraction?: number;
  /** Asks for the open grid and its meters in reply. They are large, so they are sent only for a table. */
  needsGrid?: boolean;
  /** What the user could say to get past the fault that follows. */
  offer?: { skip: true } | { file: number; preview: Preview };
}

export interface Opened {
  /** Absent when the files only change the open grid. */
  whole?: { scenario: Scenario; selection: Selection };
  change: Partial<Pick<Scenario, "metering" | "positions" | "zeroInjection">>;
  /** Whether the files say which meters there are. */
  listsMeters?: boolean;
  /** What was read, and what was left out or assumed. */
  summary: string[];
}

type Metered = Pick<Scenario, "grid"> & Partial<Pick<Scenario, "metering">>;

const drawn = (grid: Grid, known?: Positions) => layoutGrid(networkOf(grid), known).map(snapped);

function describeGrid(format: string, grid: Grid) {
  const { count } = islandsOf(networkOf(grid));
  const islands = count > 1 ? `, in ${formatCount(count)} islands` : "";
  return `Read ${plural(grid.buses.length, "bus")} and ${plural(grid.lines.length, "line")}${islands} (${format}).`;
}

function describeMeters({ state, sites }: Metering) {
  const guarded = state.filter((one) => one === PROTECTED).length;
  const sited = sites ? ` in ${plural(sites.name.length, "site")}` : "";
  return `Read ${plural(presentMeters(state).length, "meter")}${sited}${guarded > 0 ? `, ${formatCount(guarded)} of them protected` : ""}.`;
}

const lacksMeters = ({ grid, metering }: Scenario) =>
  presentMeters(metering.state).length < presentMeters(uniformMetering(grid, PRESENT).state).length;

/** What the user has said about files that were refused. */
export interface Choices {
  skip?: boolean;
  /** For the file at this position. */
  columns?: ColumnChoice & { file: number };
}

/** Reads a grid, its tables, or both. One fault refuses them all. */
export async function open(
  { files, skip, columns }: { files: File[] } & Choices,
  report: Report<Progress, Metered | undefined>,
): Promise<Opened> {
  let last = 0;
  try {
    return await openAll(files, { skip, columns }, report, (file, read) => {
      last = files.indexOf(file);
      return at(files.length > 1 ? file.name : undefined, read);
    });
  } catch (error) {
    // Only an error's message leaves a worker.
    const remedy = error instanceof InputError && error.remedy;
    if (remedy === "skip") await report({ task: "Reading", offer: { skip: true } });
    const preview =
      (remedy === "columns" || (remedy === undefined && last === columns?.file)) &&
      previewOf(new Uint8Array(await files[last].arrayBuffer()));
    if (preview) await report({ task: "Reading", offer: { file: last, preview } });
    throw error;
  }
}

async function openAll(
  files: File[],
  { skip, columns }: Choices,
  report: Report<Progress, Metered | undefined>,
  inFile: <Result>(file: File, read: () => Result) => Result,
): Promise<Opened> {
  const contents = new Map<File, Content>();
  const reading = (what: string) => (fraction: number) =>
    void report({ task: `Reading ${what}`, fraction }).catch(() => {});
  const parts = [];
  for (const file of files) {
    inFile(file, () => checkByteSize(file.size));
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (columns && file === files[columns.file])
      contents.set(file, { kind: "meters", table: inFile(file, () => tableByChoice(bytes, columns)) });
    else if (files.length > 1 && inFile(file, () => isPartOfModel(bytes))) parts.push({ file, bytes, name: file.name });
    else
      contents.set(
        file,
        inFile(file, () => readFile(bytes, file.name, reading(file.name))),
      );
  }
  if (parts.length > 0) contents.set(parts[0].file, readModel(parts, reading("the CGMES model")));
  const isGrid = ({ kind }: Content) => kind === "grid" || kind === "scenario";
  for (const [file, content] of contents) {
    const table = meterTableIn(content);
    if (table && [...contents.values()].filter(isGrid).length > 1) contents.set(file, { kind: "meters", table });
  }
  const kinds = [...contents.values()].map(({ kind }) => (kind === "scenario" ? "grid" : kind));
  if (new Set(kinds).size < kinds.length)
    throw new InputError("open at most one grid, one meter table and one table of coordinates at a time");

  const base = [...contents.values()].find((content) => content.kind === "grid" || content.kind === "scenario");
  const { grid, metering: earlier }: Metered =
    base?.kind === "scenario" ? base.scenario : (base ?? (await report({ task: "Reading", needsGrid: true }))!);
  const opened: Opened = { change: {}, summary: [] };
  if (base) opened.summary.push(describeGrid(base.kind === "grid" ? base.format : "scenario", grid));
  await report({ task: `Drawing ${grid.name}` });

  for (const [file, content] of contents) {
    if (content.kind === "meters") {
      const { metering, zeroInjection, notices } = inFile(file, () =>
        readMeterTable(content.table, grid, earlier, skip),
      );
      Object.assign(opened.change, { metering }, zeroInjection && { zeroInjection });
      opened.summary.push(describeMeters(metering), ...notices);
    } else if (content.kind === "coordinates") {
      const { positions, notices } = inFile(file, () => readCoordinates(content.table, grid));
      opened.change.positions = drawn(grid, positions);
      opened.summary.push(...notices);
    }
  }
  if (base?.kind === "scenario") opened.whole = base;
  if (base?.kind === "grid") {
    const { metering, zeroInjection, notices } = subjectIn(base, opened.change.metering !== undefined, skip);
    const scenario = scenarioOf(grid, opened.change.positions ?? drawn(grid, base.positions), metering);
    opened.whole = { scenario: { ...scenario, zeroInjection }, selection: "weakest" };
    if (base.metering && !opened.change.metering) opened.summary.push(describeMeters(metering));
    opened.summary.push(...notices);
  }
  opened.listsMeters =
    opened.change.metering !== undefined ||
    (base?.kind === "scenario" ? lacksMeters(base.scenario) : base?.metering !== undefined);
  return opened;
}

export const generate = ({ buses, seed }: { buses: number; seed: number }) => syntheticScenario(buses, seed);

export const unpackLink = ({ code }: { code: string }) => decodeLink(code);

/** Turns an autosaved document, or one from a link, back into a scenario. */
export const restore = ({ document, base }: { document: object; base?: Scenario }) =>
  restoreScenario(parseScenario(document), base);
