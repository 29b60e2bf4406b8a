import { readLiteral } from "./read-literal";
import type { Scanner } from "./scanner";
import type { Expression, Reference, Step } from "./syntax";

/** Loosest first. A sign binds between the last two. */
const LEVELS = ["||", "&&", "|", "&", "== ~= != < <= > >=", ":", "+ -", "* / .* ./ \\ .\\", "^ .^"];
const LEVEL_OF = new Map(LEVELS.flatMap((level, at) => level.split(" ").map((operator) => [operator, at] as const)));
const POWER = LEVELS.length - 1;
const OPERATOR = /\|\||&&|[=~!<>]=|(\.?[*/\\^]|[|&<>:+-])(?!=)/y;

interface Context {
  /** Directly inside `[…]` or `{…}`, where a space can part two elements. */
  inList?: boolean;
  onRow?: (rows: number) => void;
}

/** Stops before any blanks that follow the expression. */
export function readExpression(scanner: Scanner, context: Context = {}, loosest = 0): Expression {
  return scanner.nested(() => {
    let left = readOperand(scanner, context, loosest);
    for (let ranged = false; ;) {
      const operator = readOperator(scanner, context, loosest);
      if (!operator) return left;
      const right = readExpression(scanner, context, LEVEL_OF.get(operator)! + 1);
      if (operator !== ":") left = { kind: "binary", operator, left, right };
      else if (ranged && left.kind === "range" && !left.step) left = { ...left, step: left.last, last: right };
      else left = { kind: "range", first: left, last: right };
      ranged = operator === ":";
    }
  });
}

function readOperator(scanner: Scanner, { inList }: Context, loosest: number) {
  const { at, line } = scanner;
  scanner.skipBlanks();
  const spaced = scanner.at > at;
  const operator = scanner.match(OPERATOR);
  const isSign = inList && spaced && (operator === "+" || operator === "-") && /\S/.test(scanner.next);
  if (operator && !isSign && LEVEL_OF.get(operator)! >= loosest) return operator;
  [scanner.at, scanner.line] = [at, line];
}

function readOperand(scanner: Scanner, context: Context, loosest: number): Expression {
  scanner.count(1);
  scanner.skipBlanks();
  const operator = scanner.match(/[-+~!]/y);
  if (operator) return { kind: "unary", operator, operand: readExpression(scanner, context, Math.max(loosest, POWER)) };

  let operand = readPrimary(scanner, context);
  while (scanner.match(/\.?'/y)) {
    scanner.count(1);
    operand = { kind: "unary", operator: "'", operand };
  }
  return operand;
}

function readPrimary(scanner: Scanner, { inList, onRow }: Context): Expression {
  const { next } = scanner;
  if (next === "[" || next === "{") return readLiteral(scanner, () => readExpression(scanner, { inList: true }), onRow);
  if (next === "'" || next === '"') return { kind: "text", value: scanner.string() };
  if (scanner.take("(")) {
    const inner = readExpression(scanner);
    scanner.skipBlanks();
    if (!scanner.take(")")) throw scanner.expected('")"');
    return inner;
  }
  const value = scanner.number();
  return Number.isNaN(value) ? readReference(scanner, inList) : { kind: "number", value };
}

export function readReference(scanner: Scanner, inList = false): Reference {
  const name = scanner.name();
  if (!name) throw scanner.expected("a number or a name");
  const steps: Step[] = [];
  for (;;) {
    const back = scanner.mark();
    if (!inList) scanner.skipBlanks();
    const field = scanner.match(/\.[ \t]*[A-Za-z]\w*/y);
    const opener = field ? undefined : scanner.match(/\.?\(|\{/y);
    if (field) steps.push({ kind: "field", name: field.slice(1).trim() });
    else if (opener) {
      const indices = readIndices(scanner, opener === "{" ? "}" : ")");
      steps.push(opener === "(" ? { kind: "index", indices } : { kind: "other" });
    } else {
      back();
      return { kind: "reference", name, steps };
    }
    scanner.count(1);
  }
}

function readIndices(scanner: Scanner, closer: string) {
  const indices: Expression[] = [];
  for (scanner.skipBlanks(); !scanner.take(closer); scanner.skipBlanks()) {
    if (indices.length > 0 && !scanner.take(",")) throw scanner.expected(`"," or "${closer}"`);
    scanner.count(1);
    scanner.skipBlanks();
    indices.push(scanner.take(":") ? { kind: "colon" } : readExpression(scanner));
  }
  return indices;
}
