import type { BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { quote } from "../../grid/words";
import { concatenate } from "./concatenate";
import { gridFromFields } from "./matpower";
import { Cells, List, PythonValues, type Python } from "./python";
import { Scanner } from "./scanner";
import { attempt, Doubt } from "./syntax";
import { Budget, scalar, type Value } from "./values";

const SIGN = /^[ \t]{0,40}\w{1,63}\[["'](baseMVA|bus)["']\] {0,40}=/m;
const PYTHON = /^(def \w{1,99}\(.{0,200}:|(from|import) (numpy|pypower)\b|\w{1,63} ?= ?\{\s{0,40}["']\w{1,63}["'] ?:)/m;

export function looksLikePypower(text: string): boolean {
  const head = text.slice(0, 1_000_000);
  return SIGN.test(head) || (PYTHON.test(head) && head.includes("baseMVA"));
}

/** A PYPOWER case is MATPOWER's, written as a Python dict. The file is never run. */
export function readPypower(text: string, fileName: string, onProgress?: (fraction: number) => void): BuiltGrid {
  const budget = new Budget(text.length);
  const scanner = new Scanner(text, onProgress);
  const { name, result } = readStatements(scanner, new PythonValues(scanner, budget));
  if (result instanceof Doubt) throw result;
  const entries =
    result instanceof List
      ? ["baseMVA", "bus", "gen", "branch"]
          .slice(0, result.items.length)
          .map((key, at) => [key, result.items[at]] as const)
      : [...(result instanceof Map ? result : [])];
  const fields = new Map(entries.map(([key, value]) => [key, attempt(() => asMatlab(value, budget))]));
  for (const key of ["baseMVA", "bus", "branch"]) {
    if (!fields.has(key))
      throw new InputError(`the case has no ${key}; expected ppc["${key}"] = …`, `line ${scanner.line}`);
  }
  return gridFromFields({ name: name ?? fileName.replace(/^.*[\\/]|\.py$/gi, ""), fields, prefix: "ppc." }, text);
}

const HARMLESS = /(from +[\w.]+ +)?import\b *(\([^()]*\)|([\w., *]|\\\n){0,9999})|pass\b|print *\([\w ,.:'"[\]]*\)/y;

/** Only straight code is followed, with at most one function, so indentation tells nothing more. */
function readStatements(scanner: Scanner, python: PythonValues) {
  let name: string | undefined;
  const unclear = () => python.refusal(`${quote(scanner.peek(/.{0,40}/y) ?? "")} may change the case`);
  for (python.skip(true); scanner.next; python.skip(true)) {
    const header = name === undefined && python.take(/def +\w+ *\( *\) *(-> *\w+ *)?:/y);
    if (header) name = header.split(/\W+/)[1];
    else if (python.take(/return\b/y)) {
      const { line } = scanner;
      const items = [python.whole()];
      while (python.take(/,/y)) items.push(python.whole());
      python.take(/;/y);
      python.skip(true);
      // What runs only when the file is a program has no part in the case that it returns.
      if (python.take(/if +__name__ *== *["']__main__["'] *:.*/y)) while (python.take(/\n([ \t#].*)?/y));
      if (scanner.next) throw unclear();
      return { name, result: items.length > 1 ? new List(items, line) : items[0] };
    } else if (python.text() === undefined && !python.take(HARMLESS) && !assign(scanner, python)) throw unclear();
    if (!header && !python.take(/;/y) && scanner.next && scanner.next !== "\n") throw unclear();
  }
  if (name)
    throw new InputError(`the function ${name} returns no case. The file may be cut short`, `line ${scanner.line}`);
  const cases = [...new Set(python.variables.values())].filter((value) => value instanceof Map && value.has("bus"));
  if (cases.length > 1 && !python.variables.has("ppc"))
    throw new InputError('the file holds several cases; name the one to read "ppc"');
  return { result: python.variables.get("ppc") ?? cases.at(0) ?? python.variables };
}

/** `name = …`, `name["key"] = …` or `name["key"][rows, columns] *= …`. False if the statement is none of them. */
function assign(scanner: Scanner, python: PythonValues) {
  if (!scanner.peek(/[A-Za-z_]\w* *(\[|[-+*/]?=(?!=))/y)) return false;
  let [owner, key] = [python.variables, scanner.name()!];
  let cells: Python | undefined;
  const held = () => {
    const value = owner.get(key);
    if (value === undefined) throw python.refusal(`${quote(key)} is not set in this file`);
    if (value instanceof Doubt) throw value;
    return value;
  };
  while (cells === undefined && python.take(/\[/y)) {
    const [base, next] = [held(), python.text()];
    if (next === undefined) cells = python.part(base);
    else if (base instanceof Map && python.take(/\]/y)) [owner, key] = [base, next];
    else return false;
  }
  const operator = python.take(/[-+*/]?=(?!=)/y)?.slice(0, -1);
  if (operator === undefined) return false;
  const value = cells ? python.value() : operator ? python.whole() : python.wholeOrDoubt();
  const result = operator ? python.apply(operator, cells ?? held(), value) : value;
  if (cells instanceof Cells) python.store(cells, result);
  else owner.set(key, result);
  return true;
}

function asMatlab(value: Python, budget: Budget): Value {
  if (value instanceof Doubt) return value;
  if (typeof value === "number") return scalar(value);
  if (!(value instanceof List)) return { kind: "texts", items: typeof value === "string" ? [value] : [] };
  const rows = value.items.every((row) => row instanceof List) ? value.items : [value];
  budget.spend(rows.reduce((sum, { items }) => sum + items.length, 0));
  const cells = rows.flatMap(({ items }) => items);
  if (cells.length > 0 && cells.every((cell) => typeof cell === "string")) return { kind: "texts", items: cells };
  const odd = rows.find(({ items }) => items.some((cell) => typeof cell !== "number"));
  if (odd) throw new Doubt("expected a row of numbers", odd.line);
  const [widths, lines] = [rows.map(({ items }) => items.length), rows.map(({ line }) => line)];
  const numbers = Float64Array.from(cells as number[]);
  return concatenate(
    budget,
    { kind: "literal", braces: false, numbers, formulas: new Map(), widths, lines },
    new Map(),
  );
}
