import { DEGREE } from "../../grid/grid";
import { combined, mapped, real } from "./operators";
import { Doubt } from "./syntax";
import { asMatrix, asNumbers, asScalar, ENTRY_COST, scalar, type Budget, type Numbers, type Value } from "./values";

type Builtin = (budget: Budget, ...inputs: Value[]) => Value;

const { sqrt, abs, exp, log, log10, sin, cos, tan, asin, acos, atan, floor, ceil, sign } = Math;
const FROM_MATH = { sqrt, abs, exp, log, log10, sin, cos, tan, asin, acos, atan, floor, ceil, sign };

const each =
  (change: (value: number) => number): Builtin =>
  (budget, input) =>
    mapped(budget, asNumbers(input), (value) => real(change(value), value));

const whether =
  (holds: (value: number) => boolean): Builtin =>
  (budget, input) => ({ ...mapped(budget, asNumbers(input), holds), logical: true });

const filled =
  (value: number | boolean): Builtin =>
  (budget, ...inputs) => {
    const sizes = inputs.length === 1 ? asNumbers(inputs[0]).values : inputs.map(asScalar);
    if (sizes.length > 2) throw new Doubt("a matrix has two dimensions at most");
    const [rows = 1, columns = rows] = sizes;
    return { ...budget.fill(rows, columns, () => value), logical: typeof value === "boolean" };
  };

/** Along a vector, or down each column of a matrix. */
function reduced(budget: Budget, input: Value, reduce: (values: Float64Array) => number | boolean): Numbers {
  const { rows, columns, values } = asNumbers(input);
  budget.spend(values.length);
  if (rows === 1 || rows + columns === 0) return scalar(Number(reduce(values)));
  return budget.fill(1, columns, (_, column) => reduce(values.subarray(column * rows, (column + 1) * rows)));
}

function extreme(pick: (a: number, b: number) => number): Builtin {
  const skippingNaN = (a: number, b: number) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : pick(a, b));
  return (budget, first, second) => {
    if (second) return combined(budget, asNumbers(first), asNumbers(second), skippingNaN);
    if (asNumbers(first).values.length === 0) return first;
    return reduced(budget, first, (values) => values.reduce(skippingNaN));
  };
}

const size: Builtin = (budget, input, dimension) => {
  const { rows, columns } = asMatrix(input);
  const sizes = [rows, columns];
  return dimension ? scalar(sizes[asScalar(dimension) - 1] ?? 1) : budget.fill(1, 2, (_, at) => sizes[at]);
};

const length: Builtin = (_, input) => {
  const { rows, columns } = asMatrix(input);
  return scalar(rows && columns && Math.max(rows, columns));
};

export function nonzeroPositions(budget: Budget, { values }: Numbers) {
  budget.spend(values.length);
  const positions: number[] = [];
  values.forEach((value, at) => value !== 0 && positions.push(at));
  return positions;
}

const find: Builtin = (budget, input) => {
  const matrix = asNumbers(input);
  const found = nonzeroPositions(budget, matrix);
  const [rows, columns] = matrix.rows === 1 ? [1, found.length] : [found.length, 1];
  return budget.fill(rows, columns, (row, column) => found[row + column] + 1);
};

const ismember: Builtin = (budget, input, among) => {
  const { values } = asNumbers(among);
  budget.spend(ENTRY_COST * values.length);
  const members = new Set(values);
  return whether((value) => !Number.isNaN(value) && members.has(value))(budget, input);
};

const repmat: Builtin = (budget, input, down, across = down) => {
  const { rows, columns, values, logical } = asNumbers(input);
  const cell = (row: number, column: number) => values[(column % columns) * rows + (row % rows)];
  return { ...budget.fill(rows * asScalar(down), columns * asScalar(across), cell), logical };
};

const mod: Builtin = (budget, first, second) =>
  combined(budget, asNumbers(first), asNumbers(second), (a, b) => (b === 0 ? a : a - b * Math.floor(a / b)));

function fieldsOf(budget: Budget, input: Value | undefined) {
  if (input?.kind !== "struct") throw input?.kind === "doubt" ? input : new Doubt("expected a struct");
  budget.spend(ENTRY_COST * input.fields.size);
  return new Map(input.fields);
}

function textsOf(input: Value | undefined) {
  if (input?.kind !== "texts") throw input?.kind === "doubt" ? input : new Doubt("expected text");
  return input;
}

const struct: Builtin = (_, ...inputs) => {
  const fields = new Map<string, Value>();
  for (let at = 0; at + 1 < inputs.length; at += 2) fields.set(textsOf(inputs[at]).items[0], inputs[at + 1]);
  return { kind: "struct", fields };
};

const rmfield: Builtin = (budget, input, names) => {
  const fields = fieldsOf(budget, input);
  budget.spend(ENTRY_COST * textsOf(names).items.length);
  for (const name of textsOf(names).items) fields.delete(name);
  return { kind: "struct", fields };
};

const isfield: Builtin = (budget, input, names) => {
  const [fields, { items }] = [fieldsOf(budget, input), textsOf(names)];
  return { ...budget.fill(1, items.length, (_, at) => fields.has(items[at])), logical: true };
};

const byName = (most: number, builtins: Record<string, Builtin>) =>
  Object.entries(builtins).map(([name, builtin]) => [name, { most, builtin }] as const);

/** Each with the most arguments that it understands: one more would change its meaning. */
const BUILTINS = new Map([
  ...byName(0, { pi: () => scalar(Math.PI), eps: () => scalar(Number.EPSILON), nargin: () => scalar(0) }),
  ...byName(1, Object.fromEntries(Object.entries(FROM_MATH).map(([name, change]) => [name, each(change)]))),
  ...byName(1, {
    round: each((value) => Math.sign(value) * Math.round(Math.abs(value))),
    fix: each(Math.trunc),
    double: each((value) => value),
    deg2rad: each((degrees) => degrees * DEGREE),
    rad2deg: each((radians) => radians / DEGREE),
    sind: each((degrees) => Math.sin(degrees * DEGREE)),
    cosd: each((degrees) => Math.cos(degrees * DEGREE)),
    tand: each((degrees) => Math.tan(degrees * DEGREE)),
    acosd: each((value) => Math.acos(value) / DEGREE),
    isinf: whether((value) => Math.abs(value) === Infinity),
    isnan: whether(Number.isNaN),
    isfinite: whether(Number.isFinite),
    logical: whether((value) => value !== 0),
    isempty: (_, input) => scalar(asMatrix(input).values.length === 0),
    numel: (_, input) => scalar(asMatrix(input).values.length),
    sum: (budget, input) => reduced(budget, input, (values) => values.reduce((sum, value) => sum + value, 0)),
    any: (budget, input) => ({ ...reduced(budget, input, (values) => values.some(Boolean)), logical: true }),
    all: (budget, input) => ({ ...reduced(budget, input, (values) => !values.includes(0)), logical: true }),
    cellstr: (_, input) => textsOf(input),
    length,
    find,
  }),
  ...byName(2, { zeros: filled(0), ones: filled(1), true: filled(true), false: filled(false) }),
  ...byName(2, { Inf: filled(Infinity), inf: filled(Infinity), NaN: filled(NaN), nan: filled(NaN) }),
  ...byName(2, { min: extreme(Math.min), max: extreme(Math.max), size, mod, ismember, rmfield, isfield }),
  ...byName(3, { repmat }),
  ...byName(1000, { struct }),
]);

export const isBuiltin = (name: string) => BUILTINS.has(name);

export function callBuiltin(budget: Budget, name: string, inputs: Value[]) {
  const { most, builtin } = BUILTINS.get(name)!;
  if (inputs.length > most) throw new Doubt(`${name} is applied with up to ${most} arguments, not ${inputs.length}`);
  return builtin(budget, ...inputs);
}
