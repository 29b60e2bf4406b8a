import { InputError } from "../../grid/errors";
import { checkGridSize } from "../../grid/limits";
import { readExpression, readReference } from "./read-expression";
import { skipValue } from "./read-literal";
import { Scanner } from "./scanner";
import { attempt, Doubt, type Expression, type Program, type Reference, type Statement } from "./syntax";

const CLOSER = /(end(if|for|while|switch|function|_try_catch)?|else(if)?|case|otherwise|catch|function)\b/y;
const OPENER = /(if|for|parfor|while|switch|try|return|break|continue)\b/y;
/** `format long`, `clear all`: a name and bare words. */
const COMMAND = /[A-Za-z]\w*[ \t]+(?=[\w'"]|-[A-Za-z])[^\n;,%#=]*(?=[\n;,%#]|$)/y;
const HEADER = /(?:[^\n;%#.]|\.\.\.[^\n]*\n|\.){0,1000}/y;
/** In terms. A statement costs far more time than a term, above all when it fails. */
const STATEMENT_COST = 12;

/** Reads the statements of a script, or of a file's first function. */
export function readProgram(text: string, onProgress?: (fraction: number) => void): Program {
  const scanner = new Scanner(text, onProgress);
  let { body, closer } = readBlock(scanner);
  const isFunction = closer === "function" && body.length === 0;
  const header = isFunction ? readHeader(scanner) : { outputs: [] };
  if (isFunction) ({ body, closer } = readBlock(scanner));

  const functions = new Set<string>();
  const beforeEnd: Statement[] = [];
  let endLine = 0;
  while (closer) {
    const { line } = scanner;
    if (closer === "function") {
      functions.add(readHeader(scanner).name ?? "");
      const other = attempt(() => readBlock(scanner));
      if (other instanceof Doubt) break;
      closer = other.closer;
      if (!closer?.startsWith("end")) continue;
      if (!endLine) beforeEnd.push({ kind: "block", keyword: "function", body: other.body, line });
    } else if (closer.startsWith("end")) endLine ||= line;
    else throw new Doubt(`"${closer}" belongs to no block`, line);

    const rest = readBlock(scanner);
    for (const statement of rest.body) {
      if (!endLine) body.push(statement);
      else if (statement.kind !== "return") {
        throw new Doubt(`this statement comes after the closing "end" on line ${endLine}`, statement.line);
      }
    }
    closer = rest.closer;
  }
  return { ...header, body, functions, nested: endLine ? beforeEnd : [] };
}

/** Lenient, because exporters put file names here that MATLAB itself would not accept. */
function readHeader(scanner: Scanner): { name?: string; outputs: string[] } {
  const header = scanner.match(HEADER) ?? "";
  scanner.line += header.split("\n").length - 1;
  const [call, outputs = ""] = header
    .replace(/\.\.\..*\n/g, " ")
    .split("=", 2)
    .reverse();
  return { name: /^[^\s(,]+/.exec(call.trim())?.[0], outputs: outputs.match(/\w+/g) ?? [] };
}

/** Reads up to the end of the file, or up to and including a keyword that closes or divides a block. */
function readBlock(scanner: Scanner): { body: Statement[]; closer?: string } {
  const body: Statement[] = [];
  for (scanner.skipBlanks(); scanner.next; scanner.skipBlanks()) {
    if (scanner.next === "\n") scanner.newline();
    else if (!scanner.take(";") && !scanner.take(",")) {
      scanner.count(STATEMENT_COST);
      const closer = scanner.match(CLOSER);
      if (closer) return { body, closer };
      const statement = scanner.nested(() => readStatement(scanner));
      if (statement) body.push(statement);
    }
  }
  return { body };
}

function readStatement(scanner: Scanner): Statement | undefined {
  const { line } = scanner;
  const keyword = scanner.match(OPENER);
  if (keyword === "return") return { kind: "return", line };
  if (keyword === "break" || keyword === "continue") return;
  if (keyword) return readCompound(scanner, keyword, line);

  // Octave marks a script that begins with functions by putting this first.
  if (scanner.take("1;")) return { kind: "command", name: "1", line };
  const words = scanner.match(COMMAND)?.replace(/['"]/g, "").trim().split(/\s+/);
  if (words) return { kind: "command", name: words[0], words: words.slice(1), line };

  const back = scanner.mark();
  const assignment = readAssignment(scanner);
  if (assignment) return assignment;
  back();
  const value = readExpression(scanner);
  if (value.kind !== "reference" || !atStatementEnd(scanner)) {
    back();
    throw scanner.expected(value.kind === "number" ? 'a statement (is a "[" missing above?)' : "a statement");
  }
  return { kind: "command", name: value.name, words: value.steps.length === 0 ? [] : undefined, line };
}

function atStatementEnd(scanner: Scanner) {
  scanner.skipBlanks();
  return ",;\n".includes(scanner.next);
}

function readAssignment(scanner: Scanner): Statement | undefined {
  const { line } = scanner;
  const targets = attempt(() => readTargets(scanner));
  if (targets instanceof Doubt) return;
  scanner.skipBlanks();
  const operator = scanner.match(/(\.?[*/^]|[-+])?=(?!=)/y)?.slice(0, -1);
  if (operator === undefined || targets.length === 0) return;

  const [left] = targets;
  const step = left.steps.at(-1) ?? left;
  const table = "name" in step ? step.name : "";
  const onRow = (rows: number) => checkGridSize(table === "bus" ? rows : 0, table === "branch" ? rows : 0);
  const right = readValue(scanner, () => {
    const value = readExpression(scanner, { onRow });
    if (!atStatementEnd(scanner) && !scanner.peek(CLOSER)) throw scanner.expected("the end of the statement");
    return value;
  });
  return { kind: "assign", targets, value: operator ? { kind: "binary", operator, left, right } : right, line };
}

function readTargets(scanner: Scanner) {
  if (!scanner.take("[")) return [readReference(scanner)];
  const targets: Reference[] = [];
  for (scanner.skipBlanks(); !scanner.take("]"); scanner.skipBlanks()) {
    scanner.count(1);
    if (scanner.take("~")) targets.push({ kind: "reference", name: "~", steps: [] });
    else if (!scanner.take(",")) targets.push(readReference(scanner, true));
  }
  return targets;
}

/** A value that cannot be read matters only if the grid turns out to need it. */
function readValue(scanner: Scanner, read: () => Expression) {
  const back = scanner.mark();
  const value = attempt(read);
  if (value instanceof Doubt) {
    back();
    if (!skipValue(scanner)) throw value;
  }
  return value;
}

function readCompound(scanner: Scanner, keyword: string, line: number): Statement {
  const arms: { condition?: Expression; body: Statement[] }[] = [];
  for (let word = keyword; !word.startsWith("end");) {
    const counter = word.endsWith("for") ? readCounter(scanner) : undefined;
    const condition = /^(if|elseif|while|switch|case)$/.test(word) ? readExpression(scanner) : undefined;
    if (word === "catch") scanner.match(/[ \t]+\w+(?=[ \t]*\n)/y);

    const { body, closer } = readBlock(scanner);
    if (!closer || closer === "function") {
      throw new InputError(`this "${keyword}" has no "end": it is missing, or the file is cut short`, `line ${line}`);
    }
    if (counter) body.unshift({ kind: "assign", targets: [counter], value: counter, line });
    arms.push({ condition, body });
    word = closer;
  }
  if (keyword === "if") return { kind: "if", arms, line };
  return { kind: "block", keyword, body: arms.flatMap(({ body }) => body), line };
}

/** Reads `k = 1:n`. The counter is one more variable that the loop changes. */
function readCounter(scanner: Scanner) {
  scanner.match(/[ \t(]*/y);
  const counter = readReference(scanner);
  if (!scanner.match(/[ \t]*=/y)) throw scanner.expected('"="');
  readExpression(scanner);
  scanner.match(/[ \t)]*/y);
  return counter;
}
