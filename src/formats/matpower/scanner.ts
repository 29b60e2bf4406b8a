import { InputError } from "../../grid/errors";
import { quote } from "../../grid/words";
import { Doubt, MAX_CELLS, MAX_DEPTH } from "./syntax";

const [TAB, NEWLINE, SPACE, HASH, PERCENT, PLUS, MINUS, DOT, ZERO] = [..."\t\n #%+-.0"].map((c) => c.charCodeAt(0));
const LETTER_D = "D".charCodeAt(0);
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const NAME = /[A-Za-z_]\w*/y;
const EXPONENT = /[eEdD][+-]?\d+/y;
const BLOCK_MARK = /[ \t]*[%#][{}][ \t]*(?=\n|$)/y;
const ODD_SPACE = /[^\S\n]|\p{Cc}/u;
/** Terms of code outside plain matrices. Each is an object in memory. */
const MAX_TERMS = 3_000_000;

export const isDigit = (code: number) => code >= ZERO && code <= ZERO + 9;

/** In `1...` the dots continue the line, but in `1../2` the first is a decimal point. */
const endsNumber = (text: string, at: number) => text.charCodeAt(at + 1) === DOT && text.charCodeAt(at + 2) === DOT;

/** A position in MATLAB text, and the words, numbers and comments that can be read there. */
export class Scanner {
  at = 0;
  line = 1;
  cellsLeft = 2 * MAX_CELLS;
  private termsLeft = MAX_TERMS;
  private depth = 0;
  private reported = 0;

  constructor(
    readonly text: string,
    private readonly onProgress?: (fraction: number) => void,
  ) {}

  /** The next character, or "" at the end. */
  get next() {
    return this.text.charAt(this.at);
  }

  take(word: string) {
    const found = this.text.startsWith(word, this.at);
    if (found) this.at += word.length;
    return found;
  }

  /** `pattern` must be sticky. */
  peek(pattern: RegExp) {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  match(pattern: RegExp) {
    const found = this.peek(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  name() {
    return this.match(NAME);
  }

  /** Returns a way back to here. */
  mark() {
    const { at, line } = this;
    return () => void Object.assign(this, { at, line });
  }

  newline() {
    this.at++;
    this.line++;
    if (this.at - this.reported < 1e6) return;
    this.reported = this.at;
    this.onProgress?.(this.at / this.text.length);
  }

  /** Passes spaces, comments and `...`, but not a line end that counts. */
  skipBlanks() {
    const { text } = this;
    let continued = false;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === SPACE || code === TAB) this.at++;
      else if (code === PERCENT || code === HASH) {
        this.skipComment();
        if (continued && this.next) this.newline();
      } else if (code === DOT && text.startsWith("...", this.at)) {
        this.skipLine();
        if (this.next) this.newline();
        continued = true;
      } else if (code !== NEWLINE && (code < SPACE || code > 126) && ODD_SPACE.test(this.next)) this.at++;
      else return;
    }
  }

  private skipLine() {
    const end = this.text.indexOf("\n", this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  private skipComment() {
    const brace = this.text[this.at + 1] === "{";
    if (brace) this.at = this.text.lastIndexOf("\n", this.at) + 1;
    // A block's marks stand alone on their lines, and blocks nest.
    for (let open = 0; ; this.newline()) {
      const mark = brace && this.peek(BLOCK_MARK);
      if (mark) open += mark.includes("{") ? 1 : -1;
      this.skipLine();
      if (open === 0 || !this.next) return;
    }
  }

  /** Reads a number with any sign that touches it, or stays put and returns NaN. */
  number() {
    const { text, at: start } = this;
    let at = start;
    let code = text.charCodeAt(at);
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = text.charCodeAt(++at);

    let whole = 0;
    let digits = 0;
    let point = -1;
    for (; ; code = text.charCodeAt(++at)) {
      if (isDigit(code)) {
        whole = whole * 10 + (code - ZERO);
        digits++;
      } else if (code === DOT && point < 0 && !endsNumber(text, at)) point = digits;
      else break;
    }
    if (digits === 0) return NaN;
    this.at = at;

    const exponent = code >= LETTER_D && this.match(EXPONENT);
    if (exponent) return Number(`${text.slice(start, at)}e${exponent.slice(1)}`);
    // Up to 15 digits both terms are exact, so the quotient is rounded as Number() would round it.
    if (digits > 15) return Number(text.slice(start, at));
    return (sign * whole) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
  }

  /** Reads quoted text, in which a doubled quote stands for one. */
  string() {
    const { text, next: mark, at: start } = this;
    for (let at = start + 1; at < text.length && text[at] !== "\n"; at++) {
      if (text[at] !== mark || text[++at] === mark) continue;
      this.at = at;
      return text.slice(start + 1, at - 1).replaceAll(mark + mark, mark);
    }
    throw new Doubt(`the text ${this.found()} has no closing quote`, this.line);
  }

  expected(what: string) {
    return new Doubt(`expected ${what}, but found ${this.found()}`, this.line);
  }

  private found() {
    const [rest] = this.text.slice(this.at, this.at + 30).split("\n");
    return rest ? quote(rest) : `the end of the ${this.next ? "line" : "file"}`;
  }

  count(terms: number) {
    this.termsLeft -= terms;
    if (this.termsLeft < 0) throw new InputError("the file has too much code to be a case", `line ${this.line}`);
  }

  nested<T>(read: () => T): T {
    if (this.depth >= MAX_DEPTH) throw new Doubt(`the code is nested more than ${MAX_DEPTH} deep`, this.line);
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }
}
