import { quote } from "../../grid/words";
import { concatenate } from "./concatenate";
import { CONSTANTS, DCLINE_COLUMNS } from "./constants";
import { callBuiltin, isBuiltin } from "./functions";
import { select, toIndex, type Index } from "./indexing";
import { applyBinary, applyUnary, range } from "./operators";
import { attempt, Doubt, MAX_DEPTH, type Expression, type Literal, type Reference, type Step } from "./syntax";
import { asMatrix, asNumbers, asScalar, isTrue, scalar, type Budget, type Numbers, type Value } from "./values";

/** Throwing is slow, and one matrix can fail in every cell. */
const DOUBT_COST = 500;

/** Works out expressions over a file's variables. It throws a `Doubt` for whatever is not plain arithmetic. */
export class Evaluator {
  readonly variables = new Map<string, Value>();
  /** Storage that only one variable can reach, so that changing a cell need not copy the matrix. */
  readonly unshared = new Set<Float64Array>();
  private depth = 0;

  constructor(
    readonly budget: Budget,
    private readonly ownFunctions: ReadonlySet<string>,
  ) {}

  /** `end` is the extent of the dimension being indexed, if any. */
  evaluate(expression: Expression, end?: number): Value {
    if (this.depth >= 2 * MAX_DEPTH) throw new Doubt("the expression is too long");
    this.depth++;
    try {
      return this.valueOf(expression, end);
    } finally {
      this.depth--;
    }
  }

  private valueOf(expression: Expression, end?: number): Value {
    const { budget } = this;
    const inner = (part: Expression) => this.evaluate(part, end);
    switch (expression.kind) {
      case "doubt":
        throw expression;
      case "colon":
        throw new Doubt('":" stands alone outside an index');
      case "number":
        return scalar(expression.value);
      case "text":
        return { kind: "texts", items: [expression.value] };
      case "reference":
        return this.lookUp(expression, end);
      case "literal":
        return concatenate(budget, expression, this.formulasOf(expression, end));
      case "range": {
        const { first, step, last } = expression;
        return range(budget, asScalar(inner(first)), step ? asScalar(inner(step)) : 1, asScalar(inner(last)));
      }
      case "unary": {
        const operand = inner(expression.operand);
        if (operand.kind === "texts" && expression.operator === "'") return operand;
        return applyUnary(budget, expression.operator, asNumbers(operand));
      }
      case "binary": {
        const { operator, left, right } = expression;
        if (operator === "&&") return scalar(this.holds(left, end) && this.holds(right, end));
        if (operator === "||") return scalar(this.holds(left, end) || this.holds(right, end));
        return applyBinary(budget, operator, asNumbers(inner(left)), asNumbers(inner(right)));
      }
    }
  }

  holds(condition: Expression, end?: number) {
    const value = asNumbers(this.evaluate(condition, end));
    this.budget.spend(value.values.length);
    return isTrue(value);
  }

  private formulasOf({ formulas, widths, lines }: Literal, end?: number) {
    const parts = new Map<number, Value>();
    let [row, passed] = [0, 0];
    for (const [at, formula] of formulas) {
      while (at >= passed + widths[row]) passed += widths[row++];
      const part = attempt(() => this.evaluate(formula, end));
      if (part.kind === "doubt") this.budget.spend(DOUBT_COST);
      parts.set(at, part.kind === "doubt" && !part.line ? new Doubt(part.reason, lines[row]) : part);
    }
    return parts;
  }

  private lookUp({ name, steps }: Reference, end?: number): Value {
    const variable = name === "end" && end !== undefined ? scalar(end) : this.variables.get(name);
    const inputs = !variable && steps[0]?.kind === "index" ? steps[0].indices : undefined;
    let value = variable ?? this.call(name, inputs ?? [], end);
    for (const step of inputs ? steps.slice(1) : steps) value = this.follow(value, step);
    if (value.kind === "doubt") throw value;
    if (value.kind === "numbers") this.unshared.delete(value.values);
    if (value.kind === "struct") this.unshared.clear();
    return value;
  }

  private call(name: string, inputs: Expression[], end?: number): Value {
    if (this.ownFunctions.has(name)) throw new Doubt(`${quote(name)} is a function, and Blindspot does not run code`);
    if (CONSTANTS.has(name) && inputs.length === 0) return scalar(CONSTANTS.get(name)!);
    if (name === "idx_dcline") {
      return { kind: "struct", fields: new Map(DCLINE_COLUMNS.map(([field, column]) => [field, scalar(column)])) };
    }
    if (!isBuiltin(name)) {
      throw new Doubt(`${quote(name)} is neither a variable set above nor a function that Blindspot applies`);
    }
    const values = inputs.map((input) => this.evaluate(input, end));
    return callBuiltin(this.budget, name, values);
  }

  private follow(value: Value, step: Step): Value {
    if (value.kind === "doubt") throw value;
    if (step.kind === "other") throw new Doubt("indexing with {…} or .(…) is not plain arithmetic");
    if (step.kind === "index") return select(this.budget, asMatrix(value), this.indices(asMatrix(value), step.indices));
    const field = value.kind === "struct" ? value.fields.get(step.name) : undefined;
    if (!field) throw new Doubt(`the field ${quote(step.name)} is not set above`);
    return field;
  }

  indices(matrix: Numbers, indices: Expression[]): Index[] {
    // One index runs through every column, so it can meet any that is in doubt.
    if (indices.length === 1) return [this.index(indices[0], asNumbers(matrix).values.length)];
    if (indices.length !== 2) throw new Doubt(`expected one or two indices, but found ${indices.length}`);
    return [this.index(indices[0], matrix.rows), this.index(indices[1], matrix.columns)];
  }

  index(index: Expression, extent: number) {
    return toIndex(this.budget, index.kind === "colon" ? undefined : asNumbers(this.evaluate(index, extent)), extent);
  }
}
