import { InputError } from "../../grid/errors";
import { quote } from "../../grid/words";

/** More than any record has, so that an endless line costs neither time nor memory. */
const [MOST_FIELDS, MOST_CHARACTERS] = [64, 10_000];

/** One line of a RAW file. Commas or blanks part its fields, and a slash starts a comment. */
export class Row {
  readonly fields: string[] = [];
  comment = "";
  private readonly quoted: number[] = [];
  private unclosed = false;

  constructor(
    text: string,
    private readonly line: number,
  ) {
    let afterComma = false;
    let at = skipBlanks(text, 0);
    while (at < text.length && text[at] !== "/" && this.fields.length < MOST_FIELDS) {
      const mark = text[at];
      let end = at;
      if (mark === "'" || mark === '"') {
        end = closingQuote(text, at, afterComma);
        this.unclosed = end === text.length;
        this.quoted.push(this.fields.length);
        const inside = text.slice(at + 1, end++);
        this.fields.push(inside.replaceAll(mark + mark, mark).trim());
      } else {
        while (end < text.length && !endsField(text.charCodeAt(end))) end++;
        this.fields.push(text.slice(at, end));
      }
      at = skipBlanks(text, end);
      afterComma = text[at] === ",";
      if (afterComma) at = skipBlanks(text, at + 1);
    }
    if (text[at] === "/") this.comment = text.slice(at + 1, at + 200).toUpperCase();
  }

  get place() {
    return `line ${this.line}`;
  }

  /** The 0 that closes a section, whatever remark follows it. */
  get endsSection() {
    return this.peek(0) === 0 && this.quoted.length === 0 && !this.fields.some((field) => Number(field));
  }

  get endsFile() {
    return /^Q$/i.test(this.text(0)) && !this.isQuoted(0);
  }

  isQuoted(at: number) {
    return this.quoted.includes(at);
  }

  text(at: number) {
    return this.fields[at] ?? "";
  }

  /** The field's value, or NaN if it is omitted or no number. Fortran may write D for the exponent. */
  peek(at: number) {
    const text = this.text(at);
    if (!text) return NaN;
    const value = Number(text);
    return Number.isNaN(value) ? Number(text.replace(/d/i, "e")) : value;
  }

  /** `name` is PSS/E's for the field. Without a `fallback`, it may not be omitted. */
  number(at: number, name: string, fallback?: number) {
    if (this.unclosed && at >= this.fields.length - 1) throw this.error("a quote is not closed");
    const value = this.text(at) ? this.peek(at) : fallback;
    if (value === undefined) throw this.error(`${this.label(at, name)} is missing`);
    if (Number.isFinite(value)) return value;
    throw this.error(`${this.label(at, name)} is ${quote(this.text(at))}; expected a number`);
  }

  /** A whole number from `least` to `most`, and 1 when omitted. */
  code(at: number, name: string, least: number, most: number) {
    const value = this.number(at, name, 1);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.error(`${this.label(at, name)} is ${value}; expected a whole number from ${least} to ${most}`);
  }

  protected label(at: number, name: string) {
    return `${name} (field ${at + 1})`;
  }

  inService(at: number) {
    return this.code(at, "the status", 0, 2) !== 0;
  }

  error(cause: string) {
    return new InputError(cause, this.place);
  }
}

const [SPACE, COMMA, SLASH, NO_BREAK_SPACE] = [32, 44, 47, 160];
const isBlank = (code: number) => code <= SPACE || code === NO_BREAK_SPACE;
const endsField = (code: number) => isBlank(code) || code === COMMA || code === SLASH;

function skipBlanks(text: string, at: number) {
  while (at < text.length && isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** PSS/E does not escape the apostrophes in 'O'HARE' or 'KINGS' LYNN', so a quote closes only where a field can end. */
function closingQuote(text: string, open: number, afterComma: boolean) {
  const mark = text[open];
  for (let at = text.indexOf(mark, open + 1); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (at + 1 < text.length && !endsField(text.charCodeAt(at + 1))) continue;
    const nameGoesOn = afterComma && text[at + 1] === " " && /^[^,/'"]*['"] *,/.test(text.slice(at + 1, at + 60));
    if (!nameGoesOn) return at;
  }
  return text.length;
}

const PROGRESS_LINES = 20_000;

/** Walks through the text a line at a time, without splitting it. */
export class Rows {
  /** The row that closed the last section. Its comment often names the next one. */
  lastEnd?: Row;
  /** Whether a Q has been met, which says that all further sections are empty. */
  quit = false;
  line = 0;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly onProgress?: (fraction: number) => void,
  ) {}

  /** A second reader at the same place, for looking ahead. */
  fork(): Rows {
    const fork = new Rows(this.text);
    [fork.at, fork.line, fork.quit] = [this.at, this.line, this.quit];
    return fork;
  }

  /** The next line other than the "@!" column headings, even if it is blank. */
  nextLine(): Row | undefined {
    while (this.at < this.text.length) {
      const found = this.text.indexOf("\n", this.at);
      const end = found < 0 ? this.text.length : found;
      const text = this.text.slice(this.at, Math.min(end, this.at + MOST_CHARACTERS));
      this.at = end + 1;
      if (++this.line % PROGRESS_LINES === 0) this.onProgress?.(end / this.text.length);
      if (!text.startsWith("@!", skipBlanks(text, 0))) return new Row(text, this.line);
    }
  }

  next(): Row | undefined {
    let row = this.nextLine();
    while (row?.fields.length === 0) row = this.nextLine();
    return row;
  }

  /** A further line of a record that has begun. */
  more(section: string, blankCounts = false) {
    const row = blankCounts ? this.nextLine() : this.next();
    if (!row) throw this.truncated(section);
    if (row.endsFile || (row.endsSection && row.comment.includes("END OF"))) {
      throw row.error(`the ${section} data ends in the middle of a record`);
    }
    return row;
  }

  /** Calls `read` with the first line of each record, up to the end of the section. */
  section(section: string, read?: (row: Row) => void) {
    while (!this.quit) {
      const row = this.next();
      if (!row) throw this.truncated(section);
      if (row.endsSection || row.endsFile) {
        this.lastEnd = row;
        this.quit = row.endsFile;
        return;
      }
      try {
        read?.(row);
      } catch (error) {
        // A fault in the very last line is the cut itself.
        throw error instanceof InputError && !this.fork().next() ? this.truncated(section) : error;
      }
    }
  }

  truncated(section: string) {
    return new InputError(`the file is truncated: it ends in the ${section} data`, `line ${this.line}`);
  }
}
