import { InputError } from "../../grid/errors";
import { listOf, plural, quote } from "../../grid/words";
import { headerKey, isEmpty, type Reading, type Sheets } from "../tables/sheet";
import type { Net } from "./net";
import { readPandapower } from "./pandapower";

const nameOf = ({ title = "" }: Reading) => title.trim().toLowerCase();
const headerOf = (sheet: Reading) => sheet(1).rows.at(0) ?? [];

/** pandas puts the index first, in a column that usually has no name. */
const isFrame = (sheet: Reading) =>
  headerOf(sheet).length > 1 && /^(|index|idx|id|unnamed0)$/.test(headerKey(headerOf(sheet)[0]));

/** Most results, types, costs, controllers and the like, which the JSON reader passes over too. */
const UNUSED =
  /^res_|^(dtypes|user_pf_options|line_geodata|controller|group|characteristic)$|_(std_types|profiles|cost)$/;
const ELEMENTS =
  /^(bus|line|trafo(3w)?|impedance|switch|load|s?gen|ext_grid|storage|motor|shunt|x?ward|dcline|s[vs]c|tcsc|vsc|asymmetric_(load|sgen)|measurement)$/;

/** Its `bus` and `type` columns may look like a meter table's. */
export const isOwnSheet = (sheet: Reading) =>
  isFrame(sheet) && (ELEMENTS.test(nameOf(sheet)) || UNUSED.test(nameOf(sheet)));

export const isPandapowerWorkbook = (sheets: Sheets) =>
  sheets.some((sheet) => nameOf(sheet) === "bus") &&
  sheets.some(
    (sheet) =>
      /^(ext_grid|dtypes|line_std_types)$/.test(nameOf(sheet)) ||
      sheet(5).rows.some((row) => row.some((cell) => /^(xohmperkm|vkpercent)$/.test(headerKey(cell)))),
  );

/** `to_excel` writes a sheet for each table. They are put together as the network that `to_json` would have written. */
export function readPandapowerWorkbook(sheets: Sheets, fileName: string) {
  const net = Object.create(null) as Net;
  const unknown: string[] = [];
  for (const sheet of sheets.filter((sheet) => nameOf(sheet) === "res_bus" || !UNUSED.test(nameOf(sheet)))) {
    const [name, place] = [nameOf(sheet), `sheet ${quote(sheet.title ?? "")}`];
    const [header = [], ...below] = sheet().rows;
    const rows = below.filter((row) => !isEmpty(row));
    if (rows.length === 0) continue;
    const columns = header.map((column) => column.trim().toLowerCase().replace(/\s+/g, "_"));
    const data = rows.map((row) => columns.map((_, at) => (/^(-?inf)?$/.test(row[at] ?? "") ? null : row[at])));

    if (name === "parameters") {
      // Early versions list them downwards.
      const pairs = columns[1] === "parameter" ? data : columns.map((column, at) => [column, data[0][at]]);
      for (const [key, value] of pairs) if (/^(name|sn_[mk]va|f_hz)$/.test(key ?? "")) net[key!] = value;
    } else if (name !== "measurement" && /(?<!para)meter|measure/.test(name)) {
      // Passing over it would leave the grid fully metered.
      throw new InputError('expected the name "measurement", or a meter table with the header type,bus,to_bus', place);
    } else if (isFrame(sheet) || !(ELEMENTS.test(name) || columns.some((column) => /(^|_)bus$/.test(column)))) {
      const bad = ELEMENTS.test(name)
        ? below.findIndex((row) => !isEmpty(row) && !/^\d+(\.0+)?$/.test(row[0].trim()))
        : -1;
      if (bad >= 0)
        throw new InputError(
          "expected pandapower's index, a whole number, in the first column",
          `row ${bad + 2} of ${place}`,
        );
      if (isFrame(sheet))
        net[name] = { _class: "DataFrame", _object: { columns, index: data.map(([index]) => index), data } };
      else unknown.push(quote(sheet.title ?? ""));
    } else {
      const cause =
        "a pandapower workbook has its header in row 1 and its index in the first column, as to_excel writes it";
      throw new InputError(cause, place);
    }
  }
  const built = readPandapower(net, fileName.replace(/\.xls[xm]$/i, ""));
  if (unknown.length > 0)
    built.notices.push(`Did not use ${plural(unknown.length, "sheet")}: ${listOf(unknown, Infinity)}.`);
  return built;
}
