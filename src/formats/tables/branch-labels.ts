// The columns of a branch list that describe the grid, and are no part of H.
import type { BusRecord } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { listOf } from "../../grid/words";
import { BLANK, numberReader } from "./cells";
import { NO_SITE } from "./site-columns";
import { spellings, type Table, type TableRow } from "./table";

const atEnd = (end: string, words: string) =>
  spellings(words).flatMap((word) => [end + word, `${end}bus${word}`, word + end]);
const SITE = "site substation";
const KV = "kv basekv vnkv nominalkv voltagekv";

export const LABEL_HEADERS = {
  name: spellings("name linename branchname label"),
  rating: spellings("rating ratingmw ratingmva ratea ratemva limitmw snom"),
  kv: spellings(`${KV} vnom voltagelevel nominalvoltage voltage`),
  fromKv: atEnd("from", KV),
  toKv: atEnd("to", KV),
  area: spellings("area"),
  fromArea: atEnd("from", "area"),
  toArea: atEnd("to", "area"),
  site: spellings(SITE),
  fromSite: atEnd("from", SITE),
  toSite: atEnd("to", SITE),
};
type Column = keyof typeof LABEL_HEADERS;

/** Whether a header's brackets, as in "Rating (A)", hold a unit other than the one that is read. */
const hasOtherUnit = (header = "") => /[([]\s*(k?a|amps?|v|p\.?u\.?|%|kva|kw)\s*[)\]]/i.test(header);

/** A cell that cannot be read is left out with a notice, since no result depends on it. */
export function labelReader(table: Table<Column>) {
  const numeric: Column[] = ["rating", "kv", "fromKv", "toKv"];
  const unused = numeric.filter((column) => hasOtherUnit(table.columns.get(column)));
  const unread = new Set<string>();
  const [rating, kv, fromKv, toKv] = numeric.map((column) => {
    const read = numberReader(table, [column]);
    return ({ cells, place }: TableRow<Column>) => {
      if (BLANK.test(cells[column]) || unused.includes(column)) return undefined;
      try {
        const value = read(cells[column].replace(column === "rating" ? /(mw|mva)$/i : /kv$/i, "").trim(), place);
        if (value >= 0) return value;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      unread.add(place);
    };
  });

  /** What is said of one end outranks what is said of a whole branch, which may be a transformer or a tie line. */
  const label = (row: TableRow<Column>, ends: BusRecord[], labels: BusLabels) => {
    const { name, area, fromArea, toArea } = row.cells;
    const [site, fromSite, toSite] = [row.cells.site, row.cells.fromSite, row.cells.toSite].map((cell) =>
      cell.replace(NO_SITE, ""),
    );
    const whole = { kv: kv(row), area, site };
    labels.add(ends[0], { kv: fromKv(row), area: fromArea, site: fromSite }, whole);
    labels.add(ends[1], { kv: toKv(row), area: toArea, site: toSite }, whole);
    return { name, rating: rating(row) };
  };
  const notices = () =>
    unread.size > 0 ? [`Left out voltages or ratings that are not plain numbers: ${listOf([...unread])}.`] : [];
  return { label, unused, notices };
}

type Labels = Pick<BusRecord, "kv" | "area" | "site">;

/** Gathers what the rows say of each bus. */
export class BusLabels {
  private readonly said = new Map<BusRecord, [ofEnd: Labels, ofBranch: Labels][]>();

  add(bus: BusRecord, ofEnd: Labels, ofBranch: Labels) {
    if (![ofEnd, ofBranch].some(({ kv, area, site }) => kv || area || site)) return;
    (this.said.get(bus) ?? this.said.set(bus, []).get(bus)!).push([ofEnd, ofBranch]);
  }

  /** A transformer is listed under its higher voltage, so a bus takes its lowest. Returns the notices. */
  settle() {
    const differing = { kv: [] as number[], area: [] as number[], site: [] as number[] };
    for (const [bus, said] of this.said) {
      const valuesOf = <Key extends keyof Labels>(key: Key) => {
        const [ofEnd, ofBranch] = [0, 1].map((rank) => new Set(said.flatMap((row) => row[rank][key] || [])));
        const values = [...(ofEnd.size > 0 ? ofEnd : ofBranch)];
        if (values.length > 1) differing[key].push(bus.id);
        return values;
      };
      bus.kv = valuesOf("kv").sort((a, b) => a - b)[0];
      bus.area = valuesOf("area")[0];
      bus.site = valuesOf("site")[0];
    }
    const say = (ids: number[], taken: string) =>
      ids.length > 0 ? [`Took the ${taken} for buses whose rows differ: ${listOf(ids)}.`] : [];
    return [
      ...say(differing.kv, "lowest voltage"),
      ...say(differing.area, "first area"),
      ...say(differing.site, "first site"),
    ];
  }
}
