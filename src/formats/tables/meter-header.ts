// Telling a meter table by its header.
import type { BranchList } from "./branch-list";
import { BLANK } from "./cells";
import { busTypeIn, isBarePower, isMeterType, UNTYPED } from "./meter-place";
import { quantityIn } from "./meter-quantity";
import { HEADERS, typed, type MeterTable } from "./meter-row";
import { headerKey, type Sheets } from "./sheet";
import { cellIn, findTable, type Columns } from "./table";

type Known = Columns<keyof typeof HEADERS>;
const hasBranch = (columns: Known) => columns.has("branch") || columns.has("branch_name");
const isTyped = (columns: Known) => columns.has("type") && (columns.has("bus") || hasBranch(columns));

/** These head a column of types, or else of the meters' names. */
const TYPE_OR_NAME = ["meter", "measurement"];
const SURELY_TYPED = { ...HEADERS, type: HEADERS.type.filter((key) => !TYPE_OR_NAME.includes(key)) };
const BRANCH_AND_SIDE = { branch: [...HEADERS.branch, ...HEADERS.branch_name], side: ["side", "terminal"] };

const hasNamesForTypes = ({ columns, rows }: MeterTable) =>
  TYPE_OR_NAME.includes(headerKey(columns.get("type")!)) &&
  rows.length > 0 &&
  !rows.some(({ cells }) => isMeterType(cells.type) || (!/\d/.test(cells.type) && quantityIn(cells.type)));

export function findMeterTable(sheets: Sheets) {
  const table = findTable(sheets, HEADERS, isTyped);
  if (table && !hasNamesForTypes(table)) return table;
  const other = table && findTable(sheets, SURELY_TYPED, isTyped);
  if (other) return other;
  const hasSides = findTable(sheets, BRANCH_AND_SIDE, (columns) => columns.has("branch") && columns.has("side"));
  const untyped =
    hasSides && findTable(sheets, SURELY_TYPED, (columns) => hasBranch(columns) && !columns.has("to_bus"));
  return untyped ? typed(untyped) : table;
}

/** Lists of branches and of buses may have a type column too, but their types are not these. */
export const namesMeters = ({ rows }: MeterTable) =>
  rows.length === 0 ||
  rows.some(({ cells }) => /flow|inj/i.test(cells.type)) ||
  rows.every(({ cells }) => busTypeIn(cells.type) && BLANK.test(cells.to_bus)) ||
  (rows.some(({ cells }) => isBarePower(cells.type)) &&
    rows.every(({ cells }) => cells.type === UNTYPED || quantityIn(cells.type)));

/** A column of meter types under an unknown header, in what would otherwise pass for branches without reactances. */
export function meterTypesIn({ columns, spare, rows }: BranchList) {
  if (columns.has("x") || columns.has("susceptance")) return undefined;
  const isPlaced = (cell: string) => /flow|inj/i.test(cell) && (isMeterType(cell) || quantityIn(cell) !== undefined);
  return spare.find((column) => {
    const cells = rows.slice(0, 1000).map((row) => cellIn(row, column));
    const types = cells.filter((cell) => isPlaced(cell) || quantityIn(cell));
    // One unit throughout may be that of a rating, and other letters may be zones.
    const isMixed = types.some(isBarePower) && !types.every(isBarePower);
    return 2 * types.length > cells.length && (isMixed || types.some((cell) => isPlaced(cell) || /^p$/i.test(cell)));
  });
}
