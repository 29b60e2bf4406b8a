import { InputError } from "../../grid/errors";
import { checkByteSize } from "../../grid/limits";
import { formatCount, listOf, quote } from "../../grid/words";
import { damaged, unzip } from "../inflate";
import { decodeText } from "../text";
import type { Reading, Sheet, Sheets } from "./sheet";

const WHAT = "the workbook";
const SAVE_AGAIN = "Save it as an Excel workbook (.xlsx) or as CSV";
/** Excel's own limits. */
const [LAST_ROW, LAST_COLUMN] = [1_048_576, 16_384];
/** Counting the empty cells to the left of a filled one. */
const MOST_CELLS = 20_000_000;
const MOST_SHEETS = 256;

/** The container of .xls files, and of .xlsx files with a password. `sheetsOfXlsx` says what to do with one. */
export const looksLikeOldExcel = (bytes: Uint8Array) =>
  [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1].every((byte, at) => bytes[at] === byte);

interface Workbook {
  strings: string[];
  /** Set by programs that write formulas without working them out, and put 0 for each result. */
  uncalculated: boolean;
}

/** One reading for each worksheet, the visible ones first. */
export function sheetsOfXlsx(bytes: Uint8Array): Sheets {
  if (looksLikeOldExcel(bytes)) {
    throw new InputError(`this is an old Office file (.xls), or one with a password. ${SAVE_AGAIN}, with no password`);
  }
  const entries = unzip(bytes, "the zip file or workbook");
  const parts = new Map([...entries].map(([name, unpack]) => [resolve("", name), unpack]));
  const xmlOf = (path: string) => {
    const unpack = parts.get(path);
    if (!unpack) throw damaged(WHAT);
    return decodeText(unpack());
  };
  const linksOf = (path: string) => {
    const file = path.replace(/[^/]*$/, "_rels/$&.rels");
    return tagsIn(parts.has(file) ? xmlOf(file) : "", "Relationship").map((tag) => ({
      id: attribute(tag, "Id"),
      type: attribute(tag, "Type")?.split("/").at(-1),
      path: resolve(path, attribute(tag, "Target") ?? ""),
    }));
  };

  const main = linksOf("").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const xml = parts.has(main) && main.endsWith(".xml") ? xmlOf(main) : "";
  const listed = tagsIn(xml, "sheet");
  if (listed.length === 0) throw notAWorkbook([...entries.keys()]);
  if (listed.length > MOST_SHEETS)
    throw new InputError(`${WHAT} has more than ${MOST_SHEETS} sheets. Save the table alone`);

  const links = linksOf(main);
  const strings = links.find(({ type, path }) => type === "sharedStrings" && parts.has(path));
  const workbook = {
    strings: strings ? readStrings(xmlOf(strings.path)) : [],
    uncalculated: tagsIn(xml, "calcPr").some((tag) => /^(1|true)$/.test(attribute(tag, "fullCalcOnLoad") ?? "")),
  };
  const sheets = new Map<string, Reading>();
  for (const tag of listed) {
    const id = attribute(tag, "id");
    const path = links.find((link) => link.id === id && link.type === "worksheet")?.path;
    if (path === undefined) continue;
    const read: Reading = (firstRows) => readSheet(xmlOf(path), workbook, firstRows);
    if (listed.length > 1) read.title = attribute(tag, "name") ?? "";
    read.hidden = /hidden/i.test(attribute(tag, "state") ?? "");
    sheets.set(path, read);
  }
  if (sheets.size === 0) throw new InputError(`${WHAT} has no worksheets`);
  return [...sheets.values()].sort((a, b) => Number(a.hidden) - Number(b.hidden));
}

function notAWorkbook(names: string[]) {
  const has = (pattern: RegExp) => names.some((name) => pattern.test(name));
  if (has(/^content\.xml$/)) return new InputError(`this is an OpenDocument file (.ods). ${SAVE_AGAIN}`);
  if (has(/^xl\/workbook\.bin$/)) return new InputError(`this is a binary workbook (.xlsb). ${SAVE_AGAIN}`);
  if (has(/^Index\/.*\.iwa$/)) return new InputError(`this is a Numbers or Pages document. ${SAVE_AGAIN}`);
  if (has(/^(word|ppt)\//)) {
    return new InputError(`this is a Word or PowerPoint file. Copy the table into a spreadsheet. ${SAVE_AGAIN}`);
  }
  if (has(/^xl\//)) return damaged(WHAT);
  const files = listOf(names.filter((name) => !/\/$|^__MACOSX/.test(name)).map(quote), 3);
  return new InputError(`this is a zip archive of ${files || "nothing"}. Unpack it, and open the file that you need`);
}

/** Where a link in the part `from` leads. Case does not count in the names of parts. */
function resolve(from: string, target: string) {
  const path = /^[\\/]/.test(target) ? [] : from.split("/").slice(0, -1);
  for (const step of target.toLowerCase().split(/[\\/]/, 100)) {
    if (step === "..") path.pop();
    else if (step !== "" && step !== ".") path.push(step);
  }
  return path.join("/").slice(0, 1000);
}

/** A start tag, with its attributes unparsed and the text that follows it, or an end tag, named "/row". */
type Tag = [name: string, attributes: string, text: string];

/** Enough XML for workbooks: no prefixes, no nesting, and no entities but the standard ones. */
function* scan(xml: string): Generator<Tag> {
  const tag = /<(\/?)(?:[\w.-]{1,99}:)?([\w.-]{1,99})(?=[\s/>])([^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*){0,999})>/y;
  const after = (mark: string, from: number) => {
    if (!xml.includes(mark, from)) throw damaged(WHAT);
    return xml.indexOf(mark, from) + mark.length;
  };
  let last: Tag | undefined;
  for (let at = 0, start; (start = xml.indexOf("<", at)) >= 0;) {
    if (last && start > at) last[2] += unescape(xml.slice(at, start));
    if (xml[start + 1] === "?" || xml[start + 1] === "!") {
      const literal = xml.startsWith("<![CDATA[", start);
      at = after(literal ? "]]>" : xml.startsWith("<!--", start) ? "-->" : ">", start);
      if (last && literal) last[2] += xml.slice(start + 9, at - 3);
      continue;
    }
    if (last) yield last;
    tag.lastIndex = start;
    const match = tag.exec(xml);
    if (!match) throw damaged(WHAT);
    at = tag.lastIndex;
    last = [match[1] + match[2], match[3], ""];
    if (match[3].endsWith("/")) {
      yield last;
      last = [`/${match[2]}`, "", ""];
    }
  }
  if (last) yield last;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Excel's longest cell, with every character escaped. */
const LONGEST_TEXT = 330_000;

const unescape = (text: string) =>
  text
    .slice(0, LONGEST_TEXT)
    .replace(
      /&(amp|lt|gt|quot|apos);|&#(\d{1,7}|x[\da-fA-F]{1,6});|_(x[\da-fA-F]{4})_/g,
      (...[, name, code, excel]: string[]) =>
        name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code ?? excel}`), 0x10ffff)),
    );

function attribute(attributes: string, name: string) {
  const pair = /\s+(?:[\w.-]+:)?([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  for (let match; (match = pair.exec(attributes));) if (match[1] === name) return unescape(match[2] ?? match[3]);
}

/** The attributes of the tags of one name, up to more than any workbook needs. */
function tagsIn(xml: string, wanted: string) {
  const found = [];
  for (const [name, attributes] of scan(xml)) if (name === wanted && found.push(attributes) > 40 * MOST_SHEETS) break;
  return found;
}

/** Without the reading aids that Japanese Excel stores among the runs of a text. */
function* withoutPhonetics(xml: string) {
  let inside = false;
  for (const tag of scan(xml)) {
    if (tag[0] === "rPh" || tag[0] === "/rPh") inside = tag[0] === "rPh";
    else if (!inside) yield tag;
  }
}

const tooLarge = () =>
  new InputError(`${WHAT} has more than ${formatCount(MOST_CELLS)} cells. Copy the table alone into a new one`);

function readStrings(xml: string) {
  const strings: string[] = [];
  for (const [name, , text] of withoutPhonetics(xml)) {
    if (name === "si" && strings.push("") > MOST_CELLS) throw tooLarge();
    if (name === "t" && strings.length > 0) strings[strings.length - 1] += text;
  }
  return strings;
}

/** Column and row of "B7", from 1. */
function addressOf(reference = "") {
  const [, letters = "", row] = /^\$?([A-Z]{1,3})\$?(\d*)$/.exec(reference.toUpperCase()) ?? [];
  return [[...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0), Number(row)];
}

interface Cell {
  type?: string;
  value?: string;
  formula?: string;
}

function readSheet(xml: string, workbook: Workbook, firstRows?: number): Sheet {
  const rows: string[][] = [];
  const blank: string[] = [];
  let [row, column, width, cells, characters] = [0, 0, 0, 0, 0];
  let cell: Cell = {};
  const put = (row: number, column: number, text: string) => {
    if (!(Number.isInteger(row) && row >= 1 && row <= LAST_ROW && column >= 1 && column <= LAST_COLUMN))
      throw damaged(WHAT);
    checkByteSize((characters += text.length), "the text of the sheet");
    while (rows.length < row) rows.push(blank);
    if (rows[row - 1] === blank) rows[row - 1] = [];
    if ((cells += Math.max(1, column - rows[row - 1].length)) > MOST_CELLS) throw tooLarge();
    while (rows[row - 1].length < column) rows[row - 1].push("");
    rows[row - 1][column - 1] = text;
    width = Math.max(width, column);
  };

  for (const [name, attributes, text] of withoutPhonetics(xml)) {
    if (name === "row") {
      [row, column] = [Number(attribute(attributes, "r") ?? row + 1), 0];
      if (firstRows && row > firstRows) break;
    } else if (name === "c") {
      column = addressOf(attribute(attributes, "r"))[0] || column + 1;
      cell = { type: attribute(attributes, "t") };
    } else if (name === "v" || name === "t") cell.value = (cell.value ?? "") + text;
    else if (name === "f") cell.formula = text;
    else if (name === "/c") {
      const shown = textOf(cell, workbook);
      if (shown !== "") put(row, column, shown);
    } else if (name === "mergeCell") {
      // A cell merged down over several rows is stored once, but speaks for each of them.
      const [[left, top], [, bottom] = []] = (attribute(attributes, "ref") ?? "").split(":", 2).map(addressOf);
      const shown = rows[top - 1]?.[left - 1];
      for (let below = top + 1; shown && below <= Math.min(bottom ?? 0, rows.length); below++) {
        if (rows[below - 1] !== blank) put(below, left, shown);
        else if (++cells > MOST_CELLS) throw tooLarge();
      }
    }
  }

  // Rows of one length, as in a CSV export, so that a remark beside the table is not taken for a stray separator.
  const filled = firstRows ? [] : rows.filter((cells) => cells !== blank);
  for (const cells of filled) while (cells.length < Math.min(width, MOST_CELLS / filled.length)) cells.push("");
  return { rows };
}

function textOf({ type = "n", value, formula }: Cell, { strings, uncalculated }: Workbook) {
  const unknown =
    value === undefined || (value === "" && type !== "str") || (uncalculated && value === "0" && type === "n");
  if (formula !== undefined && unknown) return `=${formula} (not calculated)`;
  if (!value) return "";
  if (type === "b") return /1|true/i.test(value) ? "TRUE" : "FALSE";
  // A row that opens with "#" would pass for a comment.
  if (type === "e") return `error ${value}`;
  if (type === "s") {
    if (!(Number(value) in strings)) throw damaged(WHAT);
    return strings[Number(value)];
  }
  if (type !== "n" || value.trim() === "" || !Number.isFinite(Number(value))) return value;
  // A fourth decimal shows that the point is no thousands separator.
  return String(Number(Number(value).toPrecision(15))).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
}
