import { InputError } from "../../grid/errors";
import type { Grid } from "../../grid/grid";
import { MAX_COST } from "../../grid/limits";
import {
  ABSENT,
  PRESENT,
  PROTECTED,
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
import { BLANK, flagIn, nameKey, numberReader } from "./cells";
import { isBarePower, meterPlaces } from "./meter-place";
import { ACTIVE, quantitiesIn, quantityIn } from "./meter-quantity";
import { serviceIn } from "./service";
import type { Sheets } from "./sheet";
import { cellIn, findTable, spellings, unusedIn, wordsOf, type Table, type TableRow } from "./table";

const HEADERS = {
  type: spellings("type metertype measurementtype meastype kind meterkind measurement meter"),
  bus: spellings("bus frombus busfrom atbus from fbus busnumber busno busnum busid frombusnumber busi bus1 node"),
  to_bus: spellings("tobus busto to tbus farbus remotebus otherbus tobusnumber tobusno tobusid busj bus2 tonode"),
  circuit: spellings("circuit circuitid ckt cktid cct circuitno circuitnumber"),
  cost: spellings("cost attackcost costs metercost"),
  protected: spellings("protected isprotected protect secure secured protection"),
  protection_cost: spellings(
    "protectioncost protectcost costtoprotect costofprotection protcost costprotection costsprotection " +
      "costprotect costprotecting costprot costsecure costsecuring costhardening costdefence costdefense",
  ),
  zero_injection: spellings("zeroinjection"),
};
type Column = keyof typeof HEADERS;
export type MeterTable = Table<Column>;

export const findMeterTable = (sheets: Sheets) =>
  findTable(sheets, HEADERS, (columns) => columns.has("type") && columns.has("bus"));

/** Lists of branches and of buses may have a type column too, but their types are not these. */
export const namesMeters = ({ rows }: MeterTable) =>
  rows.length === 0 ||
  rows.some(({ cells }) => /flow|inj/i.test(cells.type)) ||
  (rows.some(({ cells }) => isBarePower(cells.type)) && rows.every(({ cells }) => quantityIn(cells.type)));

export interface MeterList {
  /** The user's own meters, without what zero injection adds. */
  metering: Metering;
  /** The meters in the order of the table's rows, with those that `zeroInjection` adds. */
  order: number[];
  /** What was left out or assumed, in whole sentences. */
  notices: string[];
  /** Set if the table was written with zero-injection buses trusted, and needs that to give the same indices. */
  zeroInjection?: true;
}

/** The `zero_injection` column's word for each state of the user's own meter at a trusted bus. */
export const TRUST_MARKS = ["assumed", "metered", "protected"];

const NAMES_AN_INSTRUMENT =
  /^(meter|meas|measurement|device|instrument|sensor|rtu|ied|pmu|point|asset|serial|tag|source|system)?(id|name|tag|label|serial|number|no)?$/;
const RESULT_COLUMN = /^(index|lower bound|status|angles|reach mw|redundancy)$/;
const MOST_FAULTS_SHOWN = 5;

/** What one row says. Rows at the same place are separate instruments only if their names differ. */
interface Instrument extends MeterSetting {
  meter: number;
  place: string;
  name: string;
  /** When its reading was taken: a log lists one instrument many times. */
  time: string;
  trusted: boolean;
}

/** The whole metering that a table lists, or the tables on several sheets. One bad row refuses it all. */
export function readMeterTable(tables: MeterTable | MeterTable[], grid: Grid): MeterList {
  const metering = uniformMetering(grid, ABSENT);
  const listed = new Map<number, Instrument[]>();
  const [notices, faults, outOfService, atStars, trusted, untrusted]: string[][] = [[], [], [], [], [], []];
  const otherQuantities = new Map<string, number>();
  let repeats = 0;

  function add(instrument: Instrument) {
    const { meter, place, name, time } = instrument;
    if (!canHoldMeter(networkOf(grid), meter)) {
      atStars.push(place);
      return;
    }
    if (instrument.trusted) {
      const bus = grid.buses[numberingOf(grid).busOf(meter)];
      if (!bus) throw new InputError("only an injection can be marked under zero_injection", place);
      (bus.zeroInjection ? trusted : untrusted).push(String(bus.id));
      if (!bus.zeroInjection && instrument.state === ABSENT) return;
    }
    const others = listed.get(meter) ?? [];
    const twin = others.find((other) => !name || !other.name || other.name === name || other.time !== time);
    if (twin) {
      const advice = "If these are separate instruments, give each its own name in an id column";
      throw new InputError(`${meterName(grid, meter)} is already listed in ${twin.place}. ${advice}`, place);
    }
    writeSetting(metering, meter, others.length > 0 ? together(settingOf(metering, meter), instrument) : instrument);
    if (others.push(instrument) > 1) repeats++;
    listed.set(meter, others);
  }

  for (const table of [tables].flat()) {
    const results = resultColumns(table);
    const quantities = quantitiesIn({ ...table, spare: table.spare.filter((column) => !results.includes(column)) });
    const service = serviceIn(table);
    const { ends, names, instrumentOf } = instrumentReader(table, grid);
    const repeatsBefore = repeats;
    for (const row of table.rows) {
      try {
        const quantity = quantities.quantityOf(row);
        if (quantity !== ACTIVE) otherQuantities.set(quantity, (otherQuantities.get(quantity) ?? 0) + 1);
        else if (service.has(row)) add(instrumentOf(row));
        else outOfService.push(row.place);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (faults.length === MOST_FAULTS_SHOWN) throw new InputError(`${faults.join("\n")}\nand more below these`);
        faults.push(error.message);
      }
    }
    const used = [
      ...results,
      ...quantities.columns,
      ...service.columns,
      ...ends,
      ...(repeats > repeatsBefore ? names : []),
    ];
    notices.push(...unusedIn(table, used), ...service.notices);
    if (results.some((column) => !service.columns.includes(column)))
      notices.push("The earlier results in the table are worked out afresh.");
    if (table.rows.some(({ cells }) => isBarePower(cells.type)))
      notices.push("Took active power with a to_bus as a flow, and without one as an injection.");
  }
  if (faults.length > 0) throw new InputError(faults.join("\n"));

  const shared = [...listed].filter(([, { length }]) => length > 1).map(([meter]) => meterName(grid, meter));
  const note = (items: string[], noun: string, say: (count: string) => string) => {
    if (items.length > 0) notices.push(`${say(plural(items.length, noun))}: ${listOf(items)}.`);
  };
  if (otherQuantities.size > 0) {
    const total = [...otherQuantities.values()].reduce((sum, count) => sum + count);
    const kinds = [...otherQuantities].map(([quantity, count]) => `${formatCount(count)} of ${quantity}`);
    notices.push(`Left out ${plural(total, "measurement")} other than active power: ${listOf(kinds, 10)}.`);
  }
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
  return { metering, order: [...listed.keys()], notices, ...(trusted.length > 0 && { zeroInjection: true }) };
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
  return { state, cost, protectionCost: Math.min(known.protectionCost, added.protectionCost) };
}

/** `ends` and `names` are the spare columns that it reads. */
function instrumentReader(table: MeterTable, grid: Grid) {
  const readNumber = numberReader(table, ["cost", "protection_cost"]);
  const places = meterPlaces(table, grid);
  const names = table.spare.filter((column) => {
    const key = wordsOf(column).replaceAll(" ", "");
    return !/^(number|no)?$/.test(key) && NAMES_AN_INSTRUMENT.test(key);
  });
  const times = table.spare.filter((column) =>
    /\b(time|timestamp|date|datetime|snapshot|hour)\b/.test(wordsOf(column)),
  );

  function instrumentOf(row: TableRow<Column>): Instrument {
    const { cells, place } = row;
    const cost = (column: "cost" | "protection_cost") => {
      const value = /^[-–—]?$/.test(cells[column]) ? 1 : readNumber(cells[column], place);
      if ((value >= 0 && value <= MAX_COST) || (value === Infinity && column === "protection_cost")) return value + 0;
      const advice = value > MAX_COST ? ". Mark the meter as protected instead" : "";
      throw new InputError(`${column} is ${quote(cells[column])}; expected a number from 0 to 1e12${advice}`, place);
    };
    const textIn = (columns: typeof names) =>
      nameKey(columns.map((column) => cellIn(row, column).replace(BLANK, "")).join(" ")).trim();

    const meter = places.meterOf(row);
    const isProtected = flagIn(cells.protected);
    if (isProtected === undefined)
      throw new InputError(`protected is ${quote(cells.protected)}; expected yes or no`, place);
    const own = TRUST_MARKS.indexOf(cells.zero_injection.toLowerCase());
    if (own < 0 && flagIn(cells.zero_injection) !== false) {
      const expected = `${TRUST_MARKS.join(", ")} or nothing`;
      throw new InputError(`zero_injection is ${quote(cells.zero_injection)}; expected ${expected}`, place);
    }
    return {
      meter,
      place,
      name: textIn(names),
      time: textIn(times),
      trusted: own >= 0,
      state: own >= 0 ? (own as MeterState) : isProtected ? PROTECTED : PRESENT,
      cost: cost("cost"),
      protectionCost: cost("protection_cost"),
    };
  }
  return { ends: places.columns, names, instrumentOf };
}
