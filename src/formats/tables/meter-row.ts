// The columns of a meter table, and what one row says.
import { InputError } from "../../grid/errors";
import type { Grid } from "../../grid/grid";
import { MAX_COST } from "../../grid/limits";
import { ABSENT, jointLabel, PRESENT, PROTECTED, type MeterSetting, type MeterState } from "../../grid/meters";
import { placeOf } from "../../grid/numbering";
import { quote } from "../../grid/words";
import { BLANK, flagIn, nameKey, numberReader } from "./cells";
import { labelsIn } from "./meter-label";
import { busTypeIn, meterPlaces, UNTYPED } from "./meter-place";
import { NO_SITE, type SiteClaim } from "./site-columns";
import { cellIn, spellings, wordsOf, type Table, type TableRow } from "./table";

export const HEADERS = {
  type: spellings("type metertype measurementtype meastype kind meterkind measurement meter quantity measurand"),
  bus: spellings(
    "bus frombus busfrom atbus from fbus busnumber busno busnum busid frombusnumber busi bus1 node busname frombusname",
  ),
  to_bus: spellings(
    "tobus busto to tbus farbus remotebus otherbus tobusnumber tobusno tobusid busj bus2 tonode tobusname",
  ),
  circuit: spellings("circuit circuitid ckt cktid cct circuitno circuitnumber"),
  branch: spellings(
    "branch branchnumber branchno branchnum branchid branchindex branchrow branchmrid line linenumber lineno lineid linemrid equipment equipmentid equipmentmrid",
  ),
  branch_name: spellings("branchname linename equipmentname"),
  cost: spellings("cost attackcost costs metercost"),
  protected: spellings("protected isprotected protect secure secured protection"),
  protection_cost: spellings(
    "protectioncost protectcost costtoprotect costofprotection protcost costprotection costsprotection " +
      "costprotect costprotecting costprot costsecure costsecuring costhardening costdefence costdefense",
  ),
  zero_injection: spellings("zeroinjection"),
  site: spellings("site sitename siteid substation substationname substationid"),
  site_cost: spellings("sitecost siteattackcost substationcost"),
  site_protection_cost: spellings("siteprotectioncost siteprotectcost substationprotectioncost"),
};
type Column = keyof typeof HEADERS;
export type MeterTable = Table<Column>;

/** The `zero_injection` column's word for each state of the user's own meter at a trusted bus. */
export const TRUST_MARKS = ["assumed", "metered", "protected"];

const COSTS = ["cost", "protection_cost", "site_cost", "site_protection_cost"] as const;

/** Without a column of types, every row is of active power, unless a quantity says otherwise. */
export function typed(table: MeterTable) {
  if (!table.columns.has("type")) for (const { cells } of table.rows) cells.type = UNTYPED;
  return table;
}

/** What one row says. Rows at the same place are separate instruments only if their names differ. */
export interface Instrument extends MeterSetting {
  meter: number;
  place: string;
  name: string;
  /** When its reading was taken: a log lists one instrument many times. */
  time: string;
  trusted: boolean;
  site?: SiteClaim;
}

export function instrumentReader(table: MeterTable, grid: Grid) {
  const readNumber = numberReader(table, [...COSTS]);
  const places = meterPlaces(table, grid);
  const labels = labelsIn(table);
  const times = table.spare.filter((column) =>
    /\b(time|timestamp|date|datetime|snapshot|hour)\b/.test(wordsOf(column)),
  );

  function instrumentOf(row: TableRow<Column>): Instrument {
    const { cells, place } = row;
    const cost = (column: (typeof COSTS)[number]) => {
      if (/^[-–—]?$/.test(cells[column])) return undefined;
      const value = readNumber(cells[column], place);
      if ((value >= 0 && value <= MAX_COST) || (value === Infinity && column.endsWith("protection_cost")))
        return value + 0;
      const advice =
        value > MAX_COST ? `. Mark ${column.startsWith("site") ? "its meters" : "the meter"} as protected instead` : "";
      throw new InputError(`${column} is ${quote(cells[column])}; expected a number from 0 to 1e12${advice}`, place);
    };
    const textIn = (columns: typeof times) =>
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
    const type = busTypeIn(cells.type);
    if ((type === "site" || type === "new_pmu") && (isProtected || own >= 0))
      throw new InputError(`a row of type ${type} is no meter, so it cannot be protected`, place);
    if (type === "new_pmu" && cost("protection_cost") === undefined)
      throw new InputError("a row of type new_pmu needs its price under protection_cost, or inf to forbid it", place);
    const site = {
      name: NO_SITE.test(cells.site) ? undefined : cells.site,
      cost: cost("site_cost"),
      protectionCost: cost("site_protection_cost"),
    };
    const saysSite = Object.values(site).some((value) => value !== undefined);
    if (type === "site" && !saysSite) throw new InputError("a row of type site needs a site or its costs", place);
    return {
      meter,
      place,
      name: type === "new_pmu" ? "" : textIn(labels.telling),
      label: type === "new_pmu" ? undefined : jointLabel([labels.labelOf(row)]),
      time: textIn(times),
      trusted: own >= 0,
      state: own >= 0 ? (own as MeterState) : type === "new_pmu" ? ABSENT : isProtected ? PROTECTED : PRESENT,
      cost: cost("cost") ?? 1,
      protectionCost: cost("protection_cost") ?? 1,
      site: saysSite ? { ...site, bus: placeOf(grid, meter).bus, place } : undefined,
    };
  }
  return { places, labels, instrumentOf };
}
