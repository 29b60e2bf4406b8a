import * as v from "valibot";
import { buildGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import type { Grid, Positions } from "../../grid/grid";
import { checkGridSize, MAX_COST } from "../../grid/limits";
import { ABSENT, uniformMetering, writeSetting } from "../../grid/meters";
import { busesById } from "../../grid/names";
import { numberingOf } from "../../grid/numbering";
import { renamed, type Names } from "../../grid/rename";
import type { Scenario, Selection } from "../../grid/scenario";
import { ATTACKERS, sitesFrom } from "../../grid/sites";
import { BUS_COLUMNS, finite, LINE_COLUMNS, schemaOf, toRows, type Lists } from "./columns";
import { migrated, SCENARIO_FORMAT, SCENARIO_VERSION } from "./migrate";
import { restoreView } from "./view";

const cost = v.pipe(v.number(), v.minValue(0), v.maxValue(MAX_COST));
const protectionCost = v.nullable(v.union([cost, v.literal(Infinity)]), Infinity);
const digits = v.pipe(v.string(), v.digits());
const label = v.object({ name: v.string(), tag: v.string() });
const setting = v.object({ state: v.picklist([0, 1, 2]), cost, protectionCost, label: v.optional(label) });

const names = v.object({ grid: v.optional(v.string()), buses: v.optional(v.record(digits, v.string())) });

const [Buses, Lines] = [schemaOf(BUS_COLUMNS), schemaOf(LINE_COLUMNS)];

const Document = v.object({
  format: v.string(),
  version: v.number(),
  selection: v.union([v.pipe(v.number(), v.integer(), v.minValue(0)), v.picklist(["weakest", "none"])]),
  zeroInjection: v.boolean(),
  tolerance: v.optional(v.pipe(finite, v.minValue(0))),
  attacker: v.optional(v.picklist(ATTACKERS)),
  sites: v.optional(
    v.object({
      of: v.array(finite),
      name: v.array(v.string()),
      cost: v.array(cost),
      protectionCost: v.array(protectionCost),
    }),
  ),
  library: v.optional(v.object({ id: v.string(), moved: v.boolean(), names: v.optional(names) })),
  // Only links have one. It is checked against the grid, once that is known.
  view: v.optional(v.unknown()),
  meters: v.object({
    state: v.pipe(
      v.string(),
      v.check((states) => !/[^012]/.test(states), "expected the digits 0, 1 and 2"),
    ),
    cost: v.record(digits, cost),
    protectionCost: v.record(digits, protectionCost),
    labels: v.optional(v.record(digits, label)),
  }),
  parked: v.optional(v.array(v.nullish(v.pipe(v.array(setting), v.length(2))))),
  // A link to a library case leaves these out.
  grid: v.optional(
    v.object({
      name: v.string(),
      credit: v.string(),
      baseMva: finite,
      ac: v.optional(v.boolean()),
      buses: Buses,
      lines: Lines,
      openLines: Lines,
    }),
  ),
  positions: v.optional(v.array(v.pipe(v.number(), v.minValue(-1e9), v.maxValue(1e9)))),
});

export type ScenarioDocument = v.InferOutput<typeof Document>;

const damaged = (cause: string, path: string) => new InputError(`the scenario is damaged at ${path}: ${cause}`);

export const looksLikeScenario = (json: unknown) => v.is(v.object({ format: v.literal(SCENARIO_FORMAT) }), json);

export function parseScenario(json: unknown): ScenarioDocument {
  if (!looksLikeScenario(json)) throw new InputError("this is not a Blindspot scenario");
  const { version } = json as { version?: unknown };
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1)
    throw damaged(`expected a whole number from 1 to ${SCENARIO_VERSION}`, "version");
  if (version > SCENARIO_VERSION) {
    throw new InputError(
      `the scenario has version ${version}, and this Blindspot reads up to ${SCENARIO_VERSION}. Update it`,
    );
  }
  const { success, output, issues } = v.safeParse(Document, migrated(json, version), { abortEarly: true });
  if (success) return output;
  throw damaged(issues[0].message.slice(0, 120).replace(/^Invalid \w+: E/, "e"), v.getDotPath(issues[0]) ?? "its top");
}

function lengthOf(lists: Lists, path: string) {
  const entries = Object.entries(lists).filter((entry): entry is [string, unknown[]] => entry[1] !== undefined);
  const { length } = entries[0][1];
  checkGridSize(0, length);
  const ragged = entries.find(([, values]) => values.length !== length);
  if (ragged) throw damaged(`expected ${length} values, but there are ${ragged[1].length}`, `${path}.${ragged[0]}`);
  return length;
}

const linesOf = (lists: Lists, path: string) =>
  toRows(LINE_COLUMNS, lists, lengthOf(lists, path)).map((line, at) =>
    line.row === undefined ? line : { ...line, row: line.row + at },
  );

function gridOf({ buses, lines, openLines, ...about }: NonNullable<ScenarioDocument["grid"]>) {
  const open = linesOf(openLines, "grid.openLines");
  const closed = linesOf(lines, "grid.lines");
  const branches = [...closed, ...open.map((line) => ({ ...line, inService: false }))];
  return buildGrid({
    ...about,
    buses: toRows(BUS_COLUMNS, buses, lengthOf(buses, "grid.buses")),
    branches,
    inRows: false,
  }).grid;
}

function sitesOf({ of, ...lists }: NonNullable<ScenarioDocument["sites"]>, grid: Grid) {
  const count = lengthOf(lists, "sites");
  if (of.length !== grid.buses.length || of.some((site) => !(site in lists.name)))
    throw damaged(`expected ${grid.buses.length} whole numbers under ${count}`, "sites.of");
  const sites = lists.name.map((name, at) => ({
    name,
    cost: lists.cost[at],
    protectionCost: lists.protectionCost[at],
  }));
  return sitesFrom(of.map((site) => sites[site]));
}

function withNames(grid: Grid, names?: Names) {
  const stray = Object.keys(names?.buses ?? {}).find((id) => !busesById(grid).has(Number(id)));
  if (stray) throw damaged(`there is no bus ${stray.slice(0, 20)}`, "library.names.buses");
  return names ? renamed(grid, names) : grid;
}

/** `base` is the library case, for a document that only names it. */
export function restoreScenario(document: ScenarioDocument, base?: { grid: Grid; positions: Positions }) {
  const { meters, zeroInjection, tolerance, attacker, library, parked } = document;
  const grid = document.grid ? gridOf(document.grid) : base && withNames(base.grid, library?.names);
  const positions = document.positions ? Float64Array.from(document.positions) : base?.positions;
  if (!grid) throw damaged("it is missing", "grid");
  if (positions?.length !== 2 * grid.buses.length)
    throw damaged(`expected ${2 * grid.buses.length} numbers`, "positions");

  const { count, firstPhasor } = numberingOf(grid);
  if (meters.state.length !== firstPhasor && meters.state.length !== count)
    throw damaged(
      `expected ${firstPhasor} digits, or ${count} with PMUs, but there are ${meters.state.length}`,
      "meters.state",
    );
  const metering = uniformMetering(grid, ABSENT);
  metering.state.set(Uint8Array.from(meters.state, Number));
  if (document.sites) metering.sites = sitesOf(document.sites, grid);
  for (const key of ["cost", "protectionCost", "labels"] as const) {
    for (const [meter, value] of Object.entries<unknown>(meters[key] ?? {})) {
      if (Number(meter) >= count) throw damaged(`there is no meter ${meter}`, `meters.${key}`);
      writeSetting(metering, Number(meter), { [key === "labels" ? "label" : key]: value });
    }
  }
  const selection: Selection = Number(document.selection) >= count ? "weakest" : document.selection;
  const scenario: Scenario = {
    grid,
    positions,
    metering,
    zeroInjection,
    tolerance,
    attacker,
    library,
    parked: parked?.map((pair) => pair ?? undefined),
  };
  return { scenario, selection, ...restoreView(document.view, grid) };
}
