import { Doubt } from "./syntax";
import { sizeOf, type Budget, type Numbers } from "./values";

/** MATLAB would go on in complex numbers, where NaN would pass for false in a comparison. */
export function real(result: number, ...operands: number[]) {
  if (Number.isNaN(result) && !operands.includes(NaN)) throw new Doubt("the result is not a real number");
  return result;
}

const ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  [".*", (a, b) => a * b],
  ["./", (a, b) => a / b],
  [".\\", (a, b) => b / a],
  [".^", (a, b) => real(a ** b, a, b)],
]);

const LOGIC = new Map<string, (a: number, b: number) => boolean>([
  ["==", (a, b) => a === b],
  ["~=", (a, b) => a !== b],
  ["!=", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["&", (a, b) => a !== 0 && b !== 0],
  ["|", (a, b) => a !== 0 || b !== 0],
]);

export function mapped(budget: Budget, matrix: Numbers, change: (value: number) => number | boolean) {
  const { rows, columns, values, lines } = matrix;
  return { ...budget.fill(rows, columns, (row, column) => change(values[column * rows + row])), lines };
}

/** Element by element, repeating a single row or column to fit. */
export function combined(budget: Budget, a: Numbers, b: Numbers, join: (a: number, b: number) => number | boolean) {
  const fit = (first: number, second: number) => {
    if (first !== second && first !== 1 && second !== 1) throw mismatch(a, b);
    return first === 1 ? second : first;
  };
  const cell = ({ rows, columns, values }: Numbers, row: number, column: number) =>
    values[(columns === 1 ? 0 : column * rows) + (rows === 1 ? 0 : row)];
  return budget.fill(fit(a.rows, b.rows), fit(a.columns, b.columns), (row, column) =>
    join(cell(a, row, column), cell(b, row, column)),
  );
}

const mismatch = (a: Numbers, b: Numbers) => new Doubt(`the sizes ${sizeOf(a)} and ${sizeOf(b)} do not fit together`);

export function applyUnary(budget: Budget, operator: string, operand: Numbers): Numbers {
  if (operator === "-") return mapped(budget, operand, (value) => -value);
  if (operator === "+") return { ...operand, logical: false };
  if (operator !== "'") return { ...mapped(budget, operand, (value) => value === 0), logical: true };
  const { rows, columns, values, logical } = operand;
  return { ...budget.fill(columns, rows, (row, column) => values[row * rows + column]), logical };
}

export function applyBinary(budget: Budget, operator: string, a: Numbers, b: Numbers): Numbers {
  const logic = LOGIC.get(operator);
  if (logic) return { ...combined(budget, a, b, logic), logical: true };

  const [leftIsOne, rightIsOne] = [a.values.length === 1, b.values.length === 1];
  if (operator === "*" && !leftIsOne && !rightIsOne) return product(budget, a, b);
  const needsAlgebra = { "/": !rightIsOne, "\\": !leftIsOne, "^": !leftIsOne || !rightIsOne }[operator];
  if (needsAlgebra) throw new Doubt(`"${operator}" on matrices is not plain arithmetic (is ".${operator}" meant?)`);
  return combined(budget, a, b, ARITHMETIC.get(operator) ?? ARITHMETIC.get(`.${operator}`)!);
}

function product(budget: Budget, a: Numbers, b: Numbers) {
  if (a.columns !== b.rows) throw mismatch(a, b);
  budget.spend(a.values.length * b.columns);
  return budget.fill(a.rows, b.columns, (row, column) => {
    let sum = 0;
    for (let at = 0; at < b.rows; at++) sum += a.values[at * a.rows + row] * b.values[column * b.rows + at];
    return sum;
  });
}

export function range(budget: Budget, first: number, step: number, last: number) {
  // The margin keeps the last value of 0:0.1:0.3.
  const count = step === 0 ? 0 : Math.max(0, Math.floor((last - first) / step + 1e-10) + 1);
  return budget.fill(1, count, (_, column) => first + column * step);
}
