import { isPartOfModel, readFile, readModel, type Content } from "../formats/read-file";
import { ACCEPTED_HEADERS } from "../formats/tables/meter-columns";
import { readMeterTable } from "../formats/tables/meter-table";
import { BUILT_IN, READY_MADE } from "../grid/built-in";
import { InputError, type Remedy } from "../grid/errors";
import type { Grid, Positions } from "../grid/grid";
import { ABSENT, PRESENT, uniformMetering, type Metering } from "../grid/meters";
import type { Scenario } from "../grid/scenario";
import { listedMeters, systemOf } from "../grid/system";
import { syntheticScenario } from "./synthetic";

/** A grid with its meters: what the command and the library work on. */
export interface Subject extends Pick<Scenario, "grid" | "metering" | "zeroInjection" | "attacker" | "tolerance"> {
  /** Where its file draws the buses, if it does. */
  positions?: Positions;
  /** The meters in the order of their table, if there is one. */
  order: number[];
  /** What was left out or assumed, in whole sentences. */
  notices: string[];
}

/** A file's bytes. Messages start with its `place`, if it has one. */
export interface Source {
  bytes: Uint8Array;
  name: string;
  place?: string;
}

/** Puts a place in front of any message about bad input. */
export function at<Result>(place: string | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError && place ? new InputError(error.message, place, error.remedy) : error;
  }
}

/** Adds how to take a remedy, to an error that has it. */
export const advised = (error: unknown, remedy: Remedy, advice: string) =>
  error instanceof InputError && error.remedy === remedy ? new InputError(`${error.message}\n${advice}`) : error;

export const FULL_METERING = "The file lists no meters, so every bus and line end is taken to have one.";

/**
 * A grid or a scenario as its file gives it. `hasTable` says that a meter table will replace its meters, and `skip` that
 * its own may have rows that match nothing.
 */
export function subjectIn(content: Content, hasTable: boolean, skip = false): Subject {
  if (content.kind === "scenario") return { ...content.scenario, order: [], notices: [] };
  if (content.kind !== "grid") throw new InputError(`this is a table of ${content.kind}; expected a grid`);
  if (content.waived && !skip) throw content.waived;
  const { grid, positions, metering, order = [], zeroInjection, notices } = content;
  const assumed = metering || hasTable ? [] : [FULL_METERING];
  return {
    grid,
    positions,
    metering: metering ?? uniformMetering(grid, PRESENT),
    zeroInjection: zeroInjection === true && !hasTable,
    order,
    notices: [...notices, ...assumed],
  };
}

/** A workbook with branches too serves as the meters of another grid. */
export const meterTableIn = (content: Content) =>
  content.kind === "meters" || content.kind === "grid" ? content.table : undefined;

export const readMeters = ({ bytes, name, place }: Source, grid: Grid, earlier?: Metering, skip = false) =>
  at(place, () => {
    try {
      const table = meterTableIn(readFile(bytes, name));
      if (table) return readMeterTable(table, grid, earlier, skip);
      const cause = "this is not a meter table: expected a header with type and bus, and types such as flow";
      throw new InputError(cause, undefined, "columns");
    } catch (error) {
      throw advised(error, "columns", ACCEPTED_HEADERS);
    }
  });

const NAMED = [
  ...BUILT_IN,
  ...READY_MADE.map(({ id, buses, seed }) => ({ id, make: () => syntheticScenario(buses, seed) })),
];

export const builtIn = (name: string) => NAMED.find(({ id }) => id === name.toLowerCase());

function subjectFrom(sources: Source[], hasTable: boolean, skip: boolean) {
  const [{ bytes, name, place }] = sources;
  if (sources.length === 1) return at(place, () => subjectIn(readFile(bytes, name), hasTable, skip));
  const stranger = sources.find(({ bytes, place }) => !at(place, () => isPartOfModel(bytes)));
  if (!stranger) return subjectIn(readModel(sources), hasTable);
  throw new InputError("expected one case file. Only CGMES comes in several, and this is not CGMES", stranger.place);
}

/** Reads a case from its files, or makes the built-in one of that name, and gives it the meters of a table. */
export function readSubject(source: Source | Source[] | string, table?: Source, skip = false): Subject {
  const subject =
    typeof source === "string"
      ? { ...builtIn(source)!.make(), order: [], notices: [] }
      : subjectFrom([source].flat(), table !== undefined, skip);
  if (!table) return subject;
  const {
    notices,
    zeroInjection = subject.zeroInjection,
    metering,
    order,
  } = readMeters(table, subject.grid, subject.metering, skip);
  return { ...subject, metering, order, zeroInjection, notices: [...subject.notices, ...notices] };
}

/** The same subject against an attacker, if one is named. */
export const against = (subject: Subject, attacker = subject.attacker): Subject => ({ ...subject, attacker });

/** The measurement system, and its meters in the order in which to list them. */
export function measured({ grid, metering, zeroInjection, attacker, order }: Subject, trust = zeroInjection) {
  const system = systemOf(grid, metering, trust, attacker);
  const listed = order.filter((meter) => system.state[meter] !== ABSENT);
  return { system, meters: [...new Set([...listed, ...listedMeters(system)])] };
}
