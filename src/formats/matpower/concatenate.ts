import { plural } from "../../grid/words";
import { Doubt, type Literal } from "./syntax";
import { asMatrix, EMPTY, ENTRY_COST, scalar, type Budget, type Numbers, type Texts, type Value } from "./values";

const WIDEST_TABLE = 1000;

/** The value of `[…]` or `{…}`, given the values of its formulas by position. */
export function concatenate(budget: Budget, literal: Literal, parts: Map<number, Value>): Value {
  const values = [...parts.values()];
  if (literal.braces || values.some(({ kind }) => kind === "texts")) return joinTexts(budget, literal, values);
  if (literal.numbers.length === 0) return EMPTY;

  const isCell = (part: Value) =>
    part.kind === "doubt" || (part.kind === "numbers" && part.values.length === 1 && !part.doubts?.size);
  const matrix = values.every(isCell) ? fromCells(literal, parts) : fromBlocks(budget, literal, parts);
  const logical = parts.size === literal.numbers.length && values.every((part) => "logical" in part && part.logical);
  return { ...matrix, logical };
}

function joinTexts(budget: Budget, { braces, numbers, widths }: Literal, values: Value[]): Texts {
  const lists = values.map((value) => {
    if (value.kind === "doubt") throw value;
    return value.kind === "texts" ? value.items : undefined;
  });
  if (lists.length < numbers.length || lists.includes(undefined)) {
    throw new Doubt(braces ? "a list in {…} may hold only text" : "the matrix mixes text and numbers");
  }
  if (!braces && widths.some((width) => width > 1)) throw new Doubt("joining text is not plain arithmetic");
  for (const list of lists) budget.spend(ENTRY_COST * list!.length);
  return { kind: "texts", items: lists.flatMap((list) => list!) };
}

/** Blames the row that differs from most others, which may be the first. */
function checkWidths(widths: number[], lines: ArrayLike<number>) {
  if (widths.every((width) => width === widths[0])) return;
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [[usual]] = [...counts].sort((a, b) => b[1] - a[1]);
  const odd = widths.findIndex((width) => width !== usual);
  throw new Doubt(`this row has ${plural(widths[odd], "value")}; expected ${usual}, as in the other rows`, lines[odd]);
}

/** Outside the budget, because the reader has already bounded what is written out, and each is built once. */
function fromCells({ numbers, widths, lines }: Literal, parts: Map<number, Value>): Numbers {
  const [rows, columns] = [widths.length, widths[0]];
  const isRagged = widths.some((width) => width !== columns);
  const doubts = new Map<number, Doubt>();
  for (const [at, part] of parts) {
    if (part.kind !== "doubt") continue;
    if (isRagged || at % columns === 0 || columns > WIDEST_TABLE) throw part;
    // What is not known may be wider than one cell, so the columns after it are in doubt too.
    for (let column = at % columns; column < columns && !doubts.has(column); column++) doubts.set(column, part);
  }
  checkWidths(widths, lines);

  const values = new Float64Array(numbers.length);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) values[column * rows + row] = numbers[at++];
  }
  for (const [at, part] of parts) {
    if (part.kind === "numbers") values[(at % columns) * rows + Math.floor(at / columns)] = part.values[0];
  }
  return { kind: "numbers", rows, columns, values, lines, doubts: doubts.size > 0 ? doubts : undefined };
}

function fromBlocks(budget: Budget, { numbers, widths, lines }: Literal, parts: Map<number, Value>): Numbers {
  budget.spend(ENTRY_COST * numbers.length);
  let at = 0;
  const bands = widths.flatMap((count, row) => {
    const blocks = Array.from({ length: count }, () => asMatrix(parts.get(at++) ?? scalar(numbers[at - 1])));
    const filled = blocks.filter(({ values }) => values.length > 0);
    if (filled.length === 0) return [];
    const [{ rows: height }] = filled;
    const odd = filled.find(({ rows }) => rows !== height);
    if (odd) throw new Doubt(`blocks of ${height} and ${odd.rows} rows cannot stand side by side`, lines[row]);
    return [{ blocks: filled, height, width: filled.reduce((sum, { columns }) => sum + columns, 0), line: lines[row] }];
  });
  checkWidths(
    bands.map(({ width }) => width),
    bands.map(({ line }) => line),
  );

  const rows = bands.reduce((sum, { height }) => sum + height, 0);
  const matrix = budget.zeros(rows, bands[0]?.width ?? 0);
  const rowLines = new Int32Array(rows);
  const doubts = new Map<number, Doubt>();
  let top = 0;
  for (const { blocks, height, line } of bands) {
    let left = 0;
    for (const block of blocks) {
      budget.spend(ENTRY_COST * block.columns);
      for (let column = 0; column < block.columns; column++, left++) {
        matrix.values.set(block.values.subarray(column * height, (column + 1) * height), left * rows + top);
        const doubt = block.doubts?.get(column);
        if (doubt) doubts.set(left, doubt);
      }
    }
    for (let row = 0; row < height; row++) rowLines[top++] = blocks[0].lines?.[row] ?? line;
  }
  return { ...matrix, lines: rowLines, doubts: doubts.size > 0 ? doubts : undefined };
}
