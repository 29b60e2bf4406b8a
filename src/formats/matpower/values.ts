import { formatCount } from "../../grid/words";
import type { Matrix } from "./matrices";
import { Doubt, MAX_CELLS } from "./syntax";

export interface Numbers extends Matrix {
  kind: "numbers";
  values: Float64Array;
  /** True and false, which select by position when used as an index. */
  logical?: boolean;
  /** Columns, counted from 0, whose values are not known. The others can still be used. */
  doubts?: ReadonlyMap<number, Doubt>;
}

/** A string, or a list of them. */
export interface Texts {
  kind: "texts";
  items: string[];
}

export interface Struct {
  kind: "struct";
  fields: ReadonlyMap<string, Value>;
}

export type Value = Numbers | Texts | Struct | Doubt;

export const scalar = (value: number | boolean): Numbers => ({
  kind: "numbers",
  rows: 1,
  columns: 1,
  values: Float64Array.of(Number(value)),
  logical: typeof value === "boolean",
});

export const EMPTY: Numbers = { kind: "numbers", rows: 0, columns: 0, values: new Float64Array() };

export const sizeOf = ({ rows, columns }: Matrix) => `${formatCount(rows)}×${formatCount(columns)}`;

/** A matrix, of which some columns may be in doubt. */
export function asMatrix(value: Value | undefined): Numbers {
  if (value?.kind === "numbers") return value;
  if (value?.kind === "doubt") throw value;
  throw new Doubt(`expected numbers, but found ${!value ? "nothing" : value.kind === "texts" ? "text" : "a struct"}`);
}

/** A matrix that is known in full. */
export function asNumbers(value: Value | undefined): Numbers {
  const matrix = asMatrix(value);
  for (const doubt of matrix.doubts?.values() ?? []) throw doubt;
  return matrix;
}

export function asScalar(value: Value | undefined): number {
  const matrix = asNumbers(value);
  if (matrix.values.length !== 1) throw new Doubt(`expected one number, but found a ${sizeOf(matrix)} matrix`);
  return matrix.values[0];
}

export function isTrue(value: Value) {
  const { values } = asNumbers(value);
  if (values.includes(NaN)) throw new Doubt("NaN is neither true nor false");
  return values.length > 0 && !values.includes(0);
}

/** What an entry of a map or a list costs, against one number in a matrix. */
export const ENTRY_COST = 20;

/** Bounds the time and memory that a file's arithmetic may take, counted in numbers made or visited. */
export class Budget {
  private left: number;
  private readonly largest: number;

  constructor(textLength: number) {
    this.left = 6e7 + textLength / 2;
    this.largest = Math.min(MAX_CELLS, 1e6 + textLength);
  }

  spend(cells: number) {
    if (cells > this.left) throw new Doubt("the file needs more arithmetic than Blindspot does for a case");
    this.left -= cells;
  }

  zeros(rows: number, columns: number): Numbers {
    if (![rows, columns].every((size) => Number.isInteger(size) && size >= 0)) {
      throw new Doubt(`a matrix cannot be ${rows}×${columns}`);
    }
    if (Math.max(rows, columns, rows * columns) > this.largest) {
      throw new Doubt(`a ${sizeOf({ rows, columns, values: [] })} matrix is too large`);
    }
    this.spend(Math.max(rows, columns, rows * columns));
    return { kind: "numbers", rows, columns, values: new Float64Array(rows * columns) };
  }

  fill(rows: number, columns: number, cell: (row: number, column: number) => number | boolean): Numbers {
    const matrix = this.zeros(rows, columns);
    for (let column = 0, at = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) matrix.values[at++] = Number(cell(row, column));
    }
    return matrix;
  }
}
