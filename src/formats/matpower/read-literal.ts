import { InputError } from "../../grid/errors";
import { formatCount } from "../../grid/words";
import { isDigit, type Scanner } from "./scanner";
import { Doubt, MAX_CELLS, MAX_DEPTH, type Expression, type Literal } from "./syntax";

const [TAB, NEWLINE, SPACE, PLUS, COMMA, MINUS, SEMICOLON] = [..."\t\n +,-;"].map((c) => c.charCodeAt(0));
/** In cells, for the width and line that are kept for each row. */
const ROW_COST = 8;
const COMPARISON = /[=~!<>]=/y;
const NOT_FINITE = /[+-]?([Ii]nf|NaN|nan)\b/y;

/** Reads `[…]` or `{…}`. This loop sees nearly all of a file, so a plain number allocates nothing. */
export function readLiteral(scanner: Scanner, readFormula: () => Expression, onRow?: (rows: number) => void): Literal {
  const { text, line: opened } = scanner;
  const braces = text[scanner.at++] === "{";
  const closer = braces ? "}" : "]";
  const closerCode = closer.charCodeAt(0);
  const formulas = new Map<number, Expression>();
  const widths: number[] = [];
  const lines: number[] = [];
  let numbers: Float64Array = new Float64Array(8);
  let count = 0;
  let width = 0;

  for (;;) {
    if (!isDigit(text.charCodeAt(scanner.at))) scanner.skipBlanks();
    if (scanner.at >= text.length) throw scanner.expected(`"${closer}"`);
    const code = text.charCodeAt(scanner.at);
    if (code === NEWLINE || code === SEMICOLON || code === closerCode) {
      if (width > 0) widths.push(width);
      width = 0;
      if (code === NEWLINE) scanner.newline();
      else scanner.at++;
      if (code === closerCode) break;
      continue;
    }
    if (width++ === 0) {
      lines.push(scanner.line);
      onRow?.(lines.length);
      scanner.cellsLeft -= ROW_COST;
    }
    if (--scanner.cellsLeft < 0 || count >= MAX_CELLS) {
      throw new Doubt(`the matrix is too large: it goes on past ${formatCount(count)} numbers`, opened);
    }
    if (count === numbers.length) numbers = grown(numbers);

    const start = scanner.at;
    let value = scanner.number();
    if (scanner.at === start) value = Number(scanner.match(NOT_FINITE)?.replace(/inf/i, "Infinity"));
    if (scanner.at === start || !standsAlone(scanner)) {
      scanner.at = start;
      const formula = readFormula();
      passSeparator(scanner, closer);
      value = formula.kind === "number" ? formula.value : 0;
      if (formula.kind !== "number") formulas.set(count, formula);
    }
    numbers[count++] = value;
    if (text.charCodeAt(scanner.at) === COMMA) scanner.at++;
  }
  return { kind: "literal", braces, numbers: numbers.subarray(0, count), formulas, widths, lines };
}

function grown(numbers: Float64Array) {
  const larger = new Float64Array(2 * numbers.length);
  larger.set(numbers);
  return larger;
}

/** Passes the spaces after a number if it is a whole element: `1 -2` is two elements, but `1 - 2` and `1-2` are one. */
function standsAlone(scanner: Scanner) {
  const { text } = scanner;
  let { at } = scanner;
  let code = text.charCodeAt(at);
  while (code === SPACE || code === TAB) code = text.charCodeAt(++at);
  const alone =
    code === SEMICOLON ||
    code === NEWLINE ||
    code === COMMA ||
    (at > scanner.at && startsValue(text, code === MINUS || code === PLUS ? at + 1 : at));
  if (alone) scanner.at = at;
  return alone;
}

const startsValue = (text: string, at: number) =>
  isDigit(text.charCodeAt(text[at] === "." ? at + 1 : at)) || text[at] === "I" || text[at] === "N";

function passSeparator(scanner: Scanner, closer: string) {
  const { at } = scanner;
  scanner.skipBlanks();
  if (scanner.at === at && !`,;\n${closer}`.includes(scanner.next)) {
    throw scanner.expected(`a space, ",", ";" or "${closer}" after a value`);
  }
}

/** Passes over a value that could not be read, to the end of its statement. False if it runs into another. */
export function skipValue(scanner: Scanner) {
  const open: { bracket: string; line: number }[] = [];
  for (scanner.skipBlanks(); scanner.next; scanner.skipBlanks()) {
    const { next, line } = scanner;
    if (open.length === 0 && ",;\n".includes(next)) return true;
    if (scanner.text[scanner.at + 1] === "=" && scanner.match(COMPARISON)) continue;
    if (next === "=" && open.at(-1)?.bracket !== "(") break;
    const transposes = next === "'" && /[\w)\]}.']/.test(scanner.text[scanner.at - 1]);
    if (next === "\n") scanner.newline();
    else if ((next === "'" || next === '"') && !transposes) skipString(scanner);
    else scanner.at++;
    if ("([{".includes(next)) open.push({ bracket: next, line });
    else if (")]}".includes(next)) open.pop();
    if (open.length > 100 * MAX_DEPTH) throw new InputError("the brackets are nested too deeply", `line ${line}`);
  }
  if (open.length === 0) return !scanner.next;
  const [{ bracket, line }] = open;
  throw new InputError(
    `this "${bracket}" is never closed: its partner is missing, or the file is cut short`,
    `line ${line}`,
  );
}

/** Text that lacks its closing quote ends with the line. */
function skipString(scanner: Scanner) {
  const { next: mark } = scanner;
  do scanner.at++;
  while (scanner.next && scanner.next !== mark && scanner.next !== "\n");
  scanner.take(mark);
}
