import { InputError } from "../../grid/errors";
import type { Grid } from "../../grid/grid";
import { MAX_COST } from "../../grid/limits";
import {
  ABSENT,
  jointLabel,
  settingOf,
  uniformMetering,
  writeSetting,
  type Metering,
  type MeterSetting,
  type MeterState,
} from "../../grid/meters";
import { meterName } from "../../grid/names";
import { numberingOf } from "../../grid/numbering";
import { canHoldMeter, networkOf } from "../../grid/system";
import { formatCount, listOf, plural, quote } from "../../grid/words";
import { busTypeIn, isBarePower, UNTYPED } from "./meter-place";
import {
  ACTIVE,
  ANGLE,
  otherQuantityBetween,
  quantitiesIn,
  quantityIn,
  reactiveHeader,
  reactiveIn,
} from "./meter-quantity";
import { instrumentReader, type Instrument, type MeterTable } from "./meter-row";
import { serviceIn } from "./service";
import { readSites, type SiteClaim } from "./site-columns";
import { unusedIn, wordsOf } from "./table";

export type { MeterTable };

export interface MeterList {
  /** The user's own meters, without what zero injection adds. */
  metering: Metering;
  /** The meters in the order of the table's rows, with those that `zeroInjection` adds. */
  order: number[];
  /** What was left out or assumed, in whole sentences. */
  notices: string[];
  /** Set if the table was written with zero-injection buses trusted, and needs that to give the same indices. */
  zeroInjection?: true;
  /** The error that was waived, if rows that match nothing were left out. */
  waived?: InputError;
}

const RESULT_COLUMN = /^(index|lower bound|status|angles|reach mw|redundancy)$/;
const MOST_FAULTS_SHOWN = 5;

/**
 * The whole metering that a table lists, or the tables on several sheets. One bad row refuses it all, though with `skip`
 * those that match no bus or line are left out. The sites and the prices of new PMUs in an `earlier` metering
 * hold where the table says nothing of them.
 */
export function readMeterTable(
  tables: MeterTable | MeterTable[],
  grid: Grid,
  earlier?: Metering,
  skip = false,
): MeterList {
  const metering = uniformMetering(grid, ABSENT);
  const numbering = numberingOf(grid);
  const listed = new Map<number, Instrument[]>();
  const [notices, faults, outOfService, atStars, trusted, untrusted]: string[][] = [[], [], [], [], [], []];
  const otherQuantities = new Map<string, number>();
  const claims: SiteClaim[] = [];
  const unmatched: string[] = [];
  let repeats = 0;

  let needsColumns = false;
  const refusal = (...more: string[]) =>
    new InputError(
      [...(skip ? [] : unmatched), ...faults, ...more].join("\n"),
      undefined,
      needsColumns ? "columns" : undefined,
    );

  function refuse({ message, remedy }: InputError) {
    if (remedy === "skip") return void unmatched.push(message);
    if (remedy === "columns") needsColumns = true;
    if (faults.length === MOST_FAULTS_SHOWN) throw refusal("and more below these");
    faults.push(message);
  }

  /** `isStated` if its row says in so many words what it measures. */
  function add(instrument: Instrument, isStated: boolean) {
    const { meter, place, name, time } = instrument;
    if (!canHoldMeter(networkOf(grid), meter)) {
      atStars.push(place);
      return;
    }
    if (instrument.trusted) {
      if (numbering.kindOf(meter) !== "injection")
        throw new InputError("only an injection can be marked under zero_injection", place);
      const bus = grid.buses[numbering.busOf(meter)];
      (bus.zeroInjection ? trusted : untrusted).push(String(bus.id));
      if (!bus.zeroInjection && instrument.state === ABSENT) return;
    }
    const others = listed.get(meter) ?? [];
    const twin = others.find((other) => !name || !other.name || other.name === name || other.time !== time);
    if (twin) {
      const advice = "If these are separate instruments, give each its own name in an id column";
      throw new InputError(`${meterName(grid, meter)} is already listed in ${twin.place}. ${advice}`, place);
    }
    const word = !isStated && others.length > 0 && otherQuantityBetween(others[0].name, name);
    if (word) {
      const cause = `this row and ${others[0].place} are at one place, and ${quote(word)} suggests that one is not of active power`;
      throw new InputError(`${cause}. Add a quantity column with P, Q, V or I`, place);
    }
    writeSetting(metering, meter, others.length > 0 ? together(settingOf(metering, meter), instrument) : instrument);
    if (others.push(instrument) > 1) repeats++;
    listed.set(meter, others);
  }

  for (const table of [tables].flat()) {
    const results = resultColumns(table);
    const quantities = quantitiesIn({ ...table, spare: table.spare.filter((column) => !results.includes(column)) });
    const service = serviceIn(table);
    const { places, labels, instrumentOf } = instrumentReader(table, grid);
    const repeatsBefore = repeats;
    for (const row of table.rows) {
      try {
        const type = busTypeIn(row.cells.type);
        const quantity = quantities.quantityOf(row, type !== undefined);
        if (quantity !== (type === "angle" ? ANGLE : ACTIVE))
          otherQuantities.set(quantity, (otherQuantities.get(quantity) ?? 0) + 1);
        else if (service.has(row)) {
          const instrument = instrumentOf(row);
          const isUnsaid = row.cells.type === UNTYPED && quantities.columns.length === 0;
          const word = isUnsaid && (reactiveIn(instrument.name) ?? reactiveHeader(table));
          if (word)
            throw new InputError(
              `${quote(word)} suggests reactive power. Add a quantity column with P, Q, V or I`,
              row.place,
            );
          if (instrument.site) claims.push(instrument.site);
          if (type !== "site")
            add(instrument, quantities.columns.length > 0 || quantityIn(row.cells.type) !== undefined);
        } else outOfService.push(row.place);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refuse(error);
      }
    }
    const used = [
      ...results,
      ...quantities.columns,
      ...service.columns,
      ...places.columns,
      ...labels.kept,
      ...(repeats > repeatsBefore ? labels.telling : []),
    ];
    notices.push(...unusedIn(table, used, places.unread()), ...service.notices, ...places.notices);
    if (results.some((column) => !service.columns.includes(column)))
      notices.push("The earlier results in the table are worked out afresh.");
    if (table.rows.some(({ cells }) => isBarePower(cells.type)))
      notices.push("Took active power with a to_bus or a branch as a flow, and without one as an injection.");
  }
  const { sites, notices: ofSites } = readSites(claims, grid, earlier?.sites, refuse);
  if (faults.length > 0) throw refusal();
  if (unmatched.length > 0 && listed.size === 0) throw new InputError(unmatched.join("\n"));
  const strays = `${plural(unmatched.length, "row")} ${unmatched.length === 1 ? "matches" : "match"} no bus or line`;
  const waived =
    unmatched.length > 0 ? new InputError([`${strays}.`, ...unmatched].join("\n"), undefined, "skip") : undefined;
  if (waived && !skip) throw waived;
  if (waived)
    notices.unshift(
      `Left out, as you chose, ${strays.replace(" match", " that match")}: ${listOf(
        unmatched.map((fault) => fault.split(": ")[0]),
        100,
      )}.`,
    );
  if (sites) metering.sites = sites;
  notices.push(...ofSites);
  const priced = (earlier ? pricedPmus(grid, earlier) : []).filter((meter) => !listed.has(meter));
  for (const meter of priced) metering.protectionCost[meter] = earlier!.protectionCost[meter];

  const shared = [...listed].filter(([, { length }]) => length > 1).map(([meter]) => meterName(grid, meter));
  const note = (items: string[], noun: string, say: (count: string) => string) => {
    if (items.length > 0) notices.push(`${say(plural(items.length, noun))}: ${listOf(items)}.`);
  };
  if (otherQuantities.size > 0) {
    const total = [...otherQuantities.values()].reduce((sum, count) => sum + count);
    const kinds = [...otherQuantities].map(([quantity, count]) => `${formatCount(count)} of ${quantity}`);
    notices.push(`Left out ${plural(total, "measurement")} other than active power: ${listOf(kinds, 10)}.`);
  }
  const pricedAt = priced.map((meter) => String(grid.buses[numbering.busOf(meter)].id));
  note(pricedAt, "bus", (count) => `Kept your price of a new PMU at ${count}`);
  note(outOfService, "meter", (count) => `Left out ${count} out of service`);
  note(atStars, "row", (count) => `Left out ${count} at the star point of a transformer, where no meter can sit`);
  note(shared, "place", (count) => `Added up the costs of separate instruments at ${count}`);
  note(
    untrusted,
    "bus",
    (count) => `Did not trust ${count} that the table marks as zero-injection but the grid does not`,
  );
  if (trusted.length > 0)
    notices.push("The table was written with zero-injection buses trusted, so that option is on.");
  const order = [...listed.keys()].filter((meter) => metering.state[meter] !== ABSENT || !numbering.isPhasor(meter));
  return { metering, order, notices, ...(trusted.length > 0 && { zeroInjection: true }), ...(waived && { waived }) };
}

/** The places without a PMU where a new one has a price of its own, or is forbidden. */
export function pricedPmus(grid: Grid, { state, protectionCost }: Metering) {
  const numbering = numberingOf(grid);
  const places = grid.buses.map((_, bus) => numbering.at("pmu", bus));
  return places.filter((meter) => state[meter] === ABSENT && protectionCost[meter] !== 1);
}

/** What Blindspot adds to a table in its results. Without `lower_bound`, an `index` or a `status` is the user's own. */
const resultColumns = ({ spare }: MeterTable) =>
  spare.some((column) => wordsOf(column) === "lower bound")
    ? spare.filter((column) => RESULT_COLUMN.test(wordsOf(column)))
    : [];

/** An attack must falsify every instrument at a place, so it is enough to protect the cheapest. */
function together(known: MeterSetting, added: Instrument): MeterSetting {
  const cost = Number((known.cost + added.cost).toPrecision(15));
  if (cost > MAX_COST) throw new InputError("the costs at this place add up to more than 1e12", added.place);
  const state = Math.max(known.state, added.state) as MeterState;
  const label = jointLabel([known.label, added.label]);
  return { state, cost, protectionCost: Math.min(known.protectionCost, added.protectionCost), label };
}
