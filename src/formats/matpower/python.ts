import { quote } from "../../grid/words";
import { CONSTANTS } from "./constants";
import type { Scanner } from "./scanner";
import { attempt, Doubt } from "./syntax";
import type { Budget } from "./values";

/** A list or a tuple, or with `isArray` one of numpy's. Values are shared as in Python, so an alias sees each change. */
export class List {
  constructor(
    readonly items: Python[],
    readonly line: number,
    readonly isArray = false,
  ) {}
}

/** Some cells of an array, row after row. */
export class Cells {
  constructor(
    readonly array: List,
    readonly rows: number[],
    readonly columns: number[],
    readonly values: number[],
  ) {}
}

export type Python = number | string | List | Cells | Map<string, Python> | Doubt;

const STRING = /[rub]?("""[^]*?"""|'''[^]*?'''|"(?!"")[^"\n]*"|'(?!'')[^'\n]*')/iy;
const NUMPY = /(?:(?:np|numpy|math)\.)?/y;
/** A token that changes nothing: no call but of a few that only make values, and no second assignment. */
const INERT =
  /(?:(?:np|numpy)\.)?(?:array|zeros|ones|full|tile|[hv]stack|a?range|len|list|str|int|float)\(|(?:dtype *= *)?[\w.]+(?![\w.]|\s*\()|[-+*/,:[{}(]|[)\]](?!\s*\()/y;
const NAMED: Record<string, number> = {
  inf: Infinity,
  Inf: Infinity,
  nan: NaN,
  NaN: NaN,
  pi: Math.PI,
  True: 1,
  False: 0,
};
const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
};

/** PYPOWER counts columns from 0. The bus types are no columns. */
const constant = (name: string) =>
  CONSTANTS.has(name)
    ? CONSTANTS.get(name)! - Number(!/^(PQ|PV|REF|NONE|PW_LINEAR|POLYNOMIAL)$/.test(name))
    : undefined;

/** Works out the Python in which cases are written: numbers, text, lists, arrays, dicts and plain arithmetic. */
export class PythonValues {
  readonly variables = new Map<string, Python>();
  private brackets = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly budget: Budget,
  ) {}

  refusal(what: string) {
    return new Doubt(
      `${what}, and Blindspot does not run code. Save the finished case with savecase`,
      this.scanner.line,
    );
  }

  /** Passes blanks and comments, and line ends where they do not count. */
  skip(lineEnds = this.brackets > 0) {
    const { scanner } = this;
    for (
      scanner.match(/[^\S\n]*(#.*)?/y);
      (lineEnds && scanner.next === "\n") || scanner.match(/\\(?=\n)/y);
      scanner.match(/[^\S\n]*(#.*)?/y)
    )
      scanner.newline();
  }

  take(pattern: RegExp) {
    this.skip();
    const found = this.scanner.match(pattern);
    if (found?.includes("\n")) this.scanner.line += found.split("\n").length - 1;
    return found;
  }

  text() {
    return this.take(STRING)?.replace(/^\w?("""|'''|"|')([^]*)\1$/, "$2");
  }

  /** Reads items and their commas, up to the closing bracket. */
  each<Item>(closer: string, read: () => Item): Item[] {
    const items: Item[] = [];
    this.brackets++;
    for (this.skip(); !this.scanner.take(closer); this.skip()) {
      items.push(read());
      if (!this.take(/,/y) && this.scanner.next !== closer) throw this.scanner.expected(`"," or "${closer}"`);
    }
    this.brackets--;
    return items;
  }

  value(): Python {
    let sum = this.product();
    for (let sign; (sign = this.take(/[-+]/y));) sum = this.apply(sign, sum, this.product());
    return sum;
  }

  private product() {
    let product = this.factor();
    for (let sign; (sign = this.take(/[*/]/y));) product = this.apply(sign, product, this.factor());
    return product;
  }

  private factor(): Python {
    return this.scanner.nested(() => {
      const sign = this.take(/[-+]/y);
      if (sign) return this.apply(sign, 0, this.factor());
      let base = this.atom();
      while (this.take(/\[/y)) base = this.part(base, this.text());
      if (base instanceof Cells && base.values.length === 1) [base] = base.values;
      return this.take(/\*\*/y) ? this.apply("**", base, this.factor()) : base;
    });
  }

  apply(operator: string, left: Python, right: Python): Python {
    const operate = OPERATIONS[operator];
    if (typeof left === "number" && typeof right === "number") return operate(left, right);
    const [cells, number] = left instanceof Cells ? [left, right] : [right, left];
    if (!(cells instanceof Cells) || typeof number !== "number") throw this.refusal("this is not plain arithmetic");
    this.budget.spend(cells.values.length);
    const values = cells.values.map((value) => (cells === left ? operate(value, number) : operate(number, value)));
    return new Cells(cells.array, cells.rows, cells.columns, values);
  }

  /** A value that is kept. Part of an array would be a view, which follows later changes. */
  whole() {
    const value = this.value();
    if (value instanceof Cells) throw this.refusal("this keeps part of an array");
    return value;
  }

  /** A value that cannot be worked out, but calls nothing that changes others, matters only if the grid needs it. */
  wholeOrDoubt() {
    const { scanner } = this;
    const back = scanner.mark();
    const value = attempt(() => this.whole());
    if (!(value instanceof Doubt)) return value;
    back();
    for (this.brackets = 0, this.skip(); this.brackets > 0 || !";\n".includes(scanner.next); this.skip()) {
      if (this.text() !== undefined) continue;
      const token = this.take(INERT);
      if (!token) throw value;
      this.brackets += Number(/[([{]$/.test(token)) - Number(/[)\]}]/.test(token));
    }
    return value;
  }

  private atom(): Python {
    const { scanner } = this;
    const { line } = scanner;
    const plain = scanner.number();
    if (!Number.isNaN(plain)) return plain;
    const text = this.text();
    if (text !== undefined) return text;
    if (scanner.take("["))
      return new List(
        this.each("]", () => this.whole()),
        line,
      );
    if (scanner.take("(")) {
      const items = this.each(")", () => this.value());
      if (items.length === 1) return items[0];
      return new List(items, line);
    }
    if (scanner.take("{")) return new Map(this.each("}", () => this.entry(this.text(), /:/y)));

    const name = (scanner.match(NUMPY), scanner.name());
    if (!name) throw scanner.expected("a value");
    if (this.take(/\(/y)) return this.call(name);
    const value = this.variables.get(name) ?? (Object.hasOwn(NAMED, name) ? NAMED[name] : constant(name));
    if (value === undefined) throw this.refusal(`${quote(name)} is not set in this file`);
    if (value instanceof Doubt) throw value;
    return value;
  }

  private entry(key: string | undefined, mark: RegExp): [string, Python] {
    if (key === undefined || !this.take(mark)) throw this.scanner.expected("a name and its value");
    return [key, this.whole()];
  }

  private call(name: string): Python {
    if (name === "dict") return new Map(this.each(")", () => this.entry(this.scanner.name(), /=/y)));
    if (!/^(array|float|sqrt)$/.test(name)) throw this.refusal(`${quote(name)} may change the case`);
    const FLOATS = /(dtype *= *)?((np|numpy)\.)?(["']?)(float(64|_)?|double)\4(?= *[,)\n])/y;
    const [input, ...more] = this.each(")", () => (this.take(FLOATS) ? [] : [this.whole()])).flat();
    if (more.length === 0) {
      if (name === "array" && input instanceof List) return this.copy(input, 2);
      if (name === "sqrt") return this.apply("**", input, 0.5);
      if (name === "float" && typeof input === "number") return input;
      if (name === "float" && typeof input === "string" && /^-?inf$/i.test(input))
        return input[0] === "-" ? -Infinity : Infinity;
    }
    throw this.refusal(`this use of ${quote(name)} is not a plain one`);
  }

  private copy({ items, line }: List, depth: number): List {
    if (depth === 0) throw this.refusal("this array has more than two dimensions");
    this.budget.spend(items.length);
    return new List(
      items.map((item) => (item instanceof List ? this.copy(item, depth - 1) : item)),
      line,
      true,
    );
  }

  /** What follows a "[": an entry of a dict by its `key`, or `[rows, columns]` or `[row][columns]` of an array. */
  part(base: Python, key?: string): Python {
    if (key !== undefined) {
      const entry = base instanceof Map && this.take(/\]/y) ? base.get(key) : undefined;
      if (entry === undefined) throw this.refusal(`${quote(key)} is not set in this file`);
      if (entry instanceof Doubt) throw entry;
      return entry;
    }
    const odd = () => this.refusal("this is not a plain choice of an array's rows and columns");
    if (!(base instanceof List && base.isArray && base.items[0] instanceof List)) throw odd();
    const index = () => this.take(/\d* *: *\d*/y) ?? this.whole();
    const start = this.scanner.at;
    const indices = this.each("]", index);
    if (indices.length === 1 && typeof indices[0] === "number" && this.take(/\[/y))
      indices.push(...this.each("]", index));
    // To numpy these make a mask, not rows 1 and 0.
    if (/\b(True|False)\b/.test(this.scanner.text.slice(start, this.scanner.at))) throw odd();
    // numpy pairs up two lists, where MATLAB crosses them.
    if (indices.length !== 2 || indices.every((index) => index instanceof List)) throw odd();

    const [rows, columns] = [base, base.items[0]].map(({ items }, at) => {
      const index = indices[at];
      if (typeof index !== "string")
        return (index instanceof List ? index.items : [index]).map((one) =>
          typeof one === "number" && one < 0 ? one + items.length : Number(one),
        );
      if (!index.includes(":")) throw odd();
      const [first, last] = index.split(":").map((end) => (end.trim() ? Number(end) : undefined));
      return [...items.keys()].slice(first, last);
    });
    this.budget.spend(base.items.length + base.items[0].items.length + rows.length * columns.length);
    const values = rows
      .map((at) => base.items[at])
      .flatMap((row) => columns.map((column) => row instanceof List && row.items[column]));
    if (!values.every((value) => typeof value === "number")) throw odd();
    return new Cells(base, rows, columns, values);
  }

  store({ array, rows, columns }: Cells, value: Python) {
    const fits = value instanceof Cells && value.rows.length === rows.length && value.columns.length === columns.length;
    if (!fits && typeof value !== "number")
      throw this.refusal("this value has another shape than the cells that it is put in");
    const table = array.items.map((row) => (row instanceof List ? row.items : []));
    const values = value instanceof Cells ? value.values : [value];
    this.budget.spend(table.length * table[0].length);
    if (!values.every(Number.isInteger) && table.every((row) => row.every(Number.isInteger)))
      throw this.refusal("numpy may round these values, since the array holds only whole numbers");
    let at = 0;
    for (const row of rows) for (const column of columns) table[row][column] = values[at++ % values.length];
  }
}
