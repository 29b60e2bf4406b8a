import { nonzeroPositions } from "./functions";
import { Doubt } from "./syntax";
import { ENTRY_COST, sizeOf, type Budget, type Numbers } from "./values";

/** The positions that one index picks, counted from 0. */
export interface Index {
  positions: number[];
  /** What was written, unless it was a bare colon. */
  given?: Numbers;
}

export function toIndex(budget: Budget, given: Numbers | undefined, extent: number): Index {
  budget.spend(2 * (given?.values.length ?? extent));
  if (!given) return { positions: upTo(extent) };
  if (given.logical) return { positions: nonzeroPositions(budget, given), given };
  const wrong = given.values.find((value) => !Number.isInteger(value) || value < 1);
  if (wrong !== undefined) throw new Doubt(`an index is ${wrong}; expected a whole number from 1`);
  return { positions: Array.from(given.values, (value) => value - 1), given };
}

const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);
export const reach = ({ positions }: Index) => positions.reduce((most, at) => Math.max(most, at + 1), 0);

function checkWithin(matrix: Numbers, index: Index, extent: number, thing: string) {
  if (reach(index) > extent) throw new Doubt(`there is no ${thing} ${reach(index)} in a ${sizeOf(matrix)} matrix`);
}

export function select(budget: Budget, matrix: Numbers, [first, second]: Index[]): Numbers {
  const { rows, columns, values, logical, lines, doubts } = matrix;
  if (!second) {
    checkWithin(matrix, first, values.length, "element");
    const { positions, given } = first;
    const count = positions.length;
    // A vector keeps its own direction; otherwise the result takes the shape of the index.
    let height = given && !given.logical ? given.rows : given?.rows === 1 ? 1 : count;
    const byVector = given && (given.rows === 1 || given.columns === 1);
    if (byVector && values.length !== 1 && (rows === 1 || columns === 1)) height = rows === 1 ? 1 : count;
    const width = height === 0 ? 1 : count / height;
    return { ...budget.fill(height, width, (row, column) => values[positions[column * height + row]]), logical };
  }
  checkWithin(matrix, first, rows, "row");
  checkWithin(matrix, second, columns, "column");
  if (doubts) budget.spend(ENTRY_COST * second.positions.length);
  const [down, across] = [first.positions, second.positions];
  return {
    ...budget.fill(down.length, across.length, (row, column) => values[across[column] * rows + down[row]]),
    logical,
    lines: lines && down.map((row) => lines[row] ?? 0),
    doubts: doubts && new Map(across.flatMap((from, to) => (doubts.has(from) ? [[to, doubts.get(from)!]] : []))),
  };
}

/** `matrix(indices) = []`. */
export function remove(budget: Budget, matrix: Numbers, [first, second]: Index[]): Numbers {
  const { rows, columns, values } = matrix;
  const without = (index: Index, extent: number, thing: string): Index => {
    checkWithin(matrix, index, extent, thing);
    budget.spend(4 * extent);
    const gone = new Uint8Array(extent);
    for (const at of index.positions) gone[at] = 1;
    return { positions: upTo(extent).filter((at) => !gone[at]) };
  };
  if (!second) {
    if (rows !== 1 && columns !== 1) throw new Doubt("single elements cannot be deleted from a matrix");
    const rest = select(budget, matrix, [without(first, values.length, "element")]);
    return rows === 1 ? { ...rest, rows: 1, columns: rest.values.length } : rest;
  }
  const keepsRows = without(first, rows, "row");
  const keepsColumns = without(second, columns, "column");
  if (!second.given || (first.given && keepsColumns.positions.length === 0)) {
    return select(budget, matrix, [keepsRows, { positions: upTo(columns) }]);
  }
  if (keepsRows.positions.length > 0) throw new Doubt("only whole rows or whole columns can be deleted");
  return select(budget, matrix, [{ positions: upTo(rows) }, keepsColumns]);
}

/** `matrix(indices) = source`, growing the matrix if need be. Writes into `matrix` itself only when `inPlace`. */
export function replace(budget: Budget, matrix: Numbers, indices: Index[], source: Numbers, inPlace: boolean): Numbers {
  const [first, second] = indices;
  const isBlank = matrix.rows + matrix.columns === 0;
  // On an empty matrix, a colon takes its extent from the other side.
  const spread = (index: Index, extent: number, other: Index) =>
    isBlank && !index.given ? upTo(other.positions.length === 1 ? source.values.length : extent) : index.positions;
  const down = second ? spread(first, source.rows, second) : first.positions;
  const across = second ? spread(second, source.columns, first) : [0];

  const isOne = source.values.length === 1;
  const isLine = (rows: number, columns: number) => rows === 1 || columns === 1;
  const fits =
    source.values.length === down.length * across.length &&
    (!second ||
      source.values.length === 0 ||
      source.rows === down.length ||
      (isLine(down.length, across.length) && isLine(source.rows, source.columns)));
  if (!isOne && !fits) throw new Doubt(`${sizeOf(source)} values do not fit ${down.length}×${across.length} places`);
  if (down.length * across.length === 0) return matrix;

  let { rows, columns } = matrix;
  const [lastRow, lastColumn] = [reach({ positions: down }), reach({ positions: across })];
  if (second) [rows, columns] = [Math.max(rows, lastRow), Math.max(columns, lastColumn)];
  else if (lastRow > matrix.values.length) {
    if (rows <= 1) [rows, columns] = [1, lastRow];
    else if (columns === 1) rows = lastRow;
    else checkWithin(matrix, first, matrix.values.length, "element");
  }
  budget.spend(down.length * across.length + ENTRY_COST * (matrix.doubts?.size ?? 0));
  const keeps = inPlace && rows === matrix.rows && columns === matrix.columns;
  const { values } = keeps ? matrix : resized(budget, matrix, rows, columns);
  let at = 0;
  for (const column of across) for (const row of down) values[column * rows + row] = source.values[isOne ? 0 : at++];

  const doubts = matrix.doubts && new Map(matrix.doubts);
  if (second && !first.given) for (const column of across) doubts?.delete(column);
  return { ...matrix, rows, columns, values, doubts, logical: source.logical && (matrix.logical || isBlank) };
}

export function resized(budget: Budget, matrix: Numbers, rows: number, columns: number): Numbers {
  const { values } = budget.zeros(rows, columns);
  for (let column = 0; column < matrix.columns; column++) {
    values.set(matrix.values.subarray(column * matrix.rows, (column + 1) * matrix.rows), column * rows);
  }
  return { ...matrix, rows, columns, values };
}
