import { strToU8, zipSync } from "fflate";
import { readFile } from "../../../src/formats/read-file";
import { readMeterTable } from "../../../src/formats/tables/meter-table";
import { presentMeters } from "../../../src/grid/meters";
import { meterName } from "../../../src/grid/names";

export const open = (source) => readFile(typeof source === "string" ? strToU8(source) : source, "sample");

/** 11 – 12 – 13, and back from 13 to 11. */
export const { grid: ring } = open("from,to\n11,12\n12,13\n13,11");
export const metersIn = (source, grid = ring) => readMeterTable(open(source).table, grid);

export const costsOf = ({ metering }, grid = ring) =>
  presentMeters(metering.state)
    .map((meter) => `${meterName(grid, meter)}: ${metering.cost[meter]}`)
    .join(", ");
export const linesOf = ({ grid }) =>
  grid.lines.map(({ from, to, x }) => `${grid.buses[from].id}-${grid.buses[to].id}: ${x}`).join(", ");

/** A workbook from each sheet's CSV. A sheet whose name starts with a dot is hidden. */
export function workbookOf(sheets: Record<string, string>) {
  const cell = (text) => `<c t="str"><v>${text}</v></c>`;
  const rows = (csv) => csv.split("\n").map((row) => `<row>${row.split(",").map(cell).join("")}</row>`);
  const each = (tag) => Object.keys(sheets).map(tag).join("");
  const files = {
    "xl/workbook.xml": each(
      (name, at) => `<sheet name="${name}" state="${name[0] === "." ? "hidden" : ""}" id="${at}"/>`,
    ),
    "xl/_rels/workbook.xml.rels": each((_, at) => `<Relationship Id="${at}" Type="worksheet" Target="${at}.xml"/>`),
    ...Object.fromEntries(Object.values(sheets).map((csv, at) => [`xl/${at}.xml`, rows(csv).join("")])),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}
