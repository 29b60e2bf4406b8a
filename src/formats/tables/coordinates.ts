import { InputError } from "../../grid/errors";
import type { Grid, Positions } from "../../grid/grid";
import { listOf, plural, quote } from "../../grid/words";
import { findBus, numberReader } from "./cells";
import type { Sheets } from "./sheet";
import { findTable, spellings, unusedIn, type Columns, type Table } from "./table";

const HEADERS = {
  bus: spellings("bus busnumber busno busnum busid busi id node number index busname name"),
  x: spellings("x xcoord xcoordinate posx easting"),
  y: spellings("y ycoord ycoordinate posy northing"),
  longitude: spellings("longitude lon lng long"),
  latitude: spellings("latitude lat"),
};
type Column = keyof typeof HEADERS;

const onGlobe = (columns: Columns<Column>) => columns.has("longitude") && columns.has("latitude");

export const findCoordinates = (sheets: Sheets) =>
  findTable(
    sheets,
    HEADERS,
    (columns) => columns.has("bus") && (onGlobe(columns) || (columns.has("x") && columns.has("y"))),
  );

/** Positions with NaN for the buses that the table leaves out. In the table y grows upwards, as on a map. */
export function readCoordinates(table: Table<Column>, grid: Grid): { positions: Positions; notices: string[] } {
  const axes: Column[] = onGlobe(table.columns) ? ["longitude", "latitude"] : ["x", "y"];
  const readNumber = numberReader(table, axes);
  const positions = new Float64Array(2 * grid.buses.length).fill(NaN);
  const listedAt = new Map<number, string>();
  const unknown = [];
  const blank = [];
  let latitudes = 0;
  for (const { cells, place } of table.rows) {
    if (axes.every((axis) => cells[axis] === "")) {
      blank.push(place);
      continue;
    }
    const [x, y] = axes.map((axis) => {
      const value = readNumber(cells[axis], place);
      if (Math.abs(value) <= (axis === "latitude" ? 90 : 1e15)) return value;
      throw new InputError(
        `${axis} is ${quote(cells[axis])}; expected a number${axis === "latitude" ? " from -90 to 90" : ""}`,
        place,
      );
    });
    const bus = findBus(grid, cells.bus, place);
    if (bus === undefined) unknown.push(`${quote(cells.bus)} (${place})`);
    else if (listedAt.has(bus))
      throw new InputError(`bus ${grid.buses[bus].id} is already listed in ${listedAt.get(bus)}`, place);
    else {
      listedAt.set(bus, place);
      positions.set([x, -y], 2 * bus);
      latitudes += y;
    }
  }
  if (listedAt.size === 0) throw new InputError(`the table gives coordinates for none of the buses of ${grid.name}`);

  const narrowing = onGlobe(table.columns) ? Math.cos((latitudes / listedAt.size / 180) * Math.PI) : 1;
  for (let at = 0; at < positions.length; at += 2) positions[at] *= narrowing;
  const missing = grid.buses.length - listedAt.size;
  const notices = [`Read the positions of ${plural(listedAt.size, "bus")}.`];
  if (missing > 0) notices.push(`Placed ${plural(missing, "other bus")} automatically.`);
  if (unknown.length > 0) notices.push(`Left out ${plural(unknown.length, "unknown bus")}: ${listOf(unknown, 3)}.`);
  if (blank.length > 0) notices.push(`Skipped ${plural(blank.length, "row")} without coordinates: ${listOf(blank)}.`);
  const outranked = onGlobe(table.columns) ? (["x", "y"] as const) : (["longitude", "latitude"] as const);
  return { positions, notices: [...notices, ...unusedIn(table, [], outranked)] };
}
