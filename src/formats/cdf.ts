import { buildGrid, numberedArea, type BranchRecord, type BuiltGrid, type BusRecord } from "../grid/build";
import { InputError } from "../grid/errors";
import { requireEvidence } from "../grid/evidence";
import { checkGridSize } from "../grid/limits";
import { listOf, plural, quote } from "../grid/words";

const BUS_HEADING = /^\s{0,40}BUS\s{1,9}DATA\s{1,9}FOLLOW/im;
const BRANCH_HEADING = /^\s*BRANCH DATA/i;
/** A card has at most 132 columns. This leaves room for those that have slipped. */
const WIDEST = 400;
/** The bus heading is within this many characters of the start. */
const HEAD = 4000;

export const looksLikeCdf = (text: string): boolean => BUS_HEADING.test(text.slice(0, HEAD));

interface Card {
  text: string;
  place: string;
}

/** Reads the IEEE Common Data Format. The counts in its headings are often wrong, so only -999 ends a section. */
export function readCdf(text: string, fileName: string): BuiltGrid {
  const deck = new Deck(text);
  const notices: string[] = [];

  let base: number | undefined;
  for (let card = deck.next("title"); !BUS_HEADING.test(card.text); card = deck.next("title")) {
    if (deck.at > HEAD) throw new InputError('expected "BUS DATA FOLLOWS" after the title', card.place);
    base ??= readBase(card.text);
  }
  if (!base) notices.push("The title gives no MVA base, so 100 MVA was assumed.");
  const baseMva = base ?? 100;

  const buses: BusRecord[] = [];
  for (const card of deck.section("bus")) checkGridSize(buses.push(readBus(card, baseMva)), 0);
  const heading = deck.next("branch");
  if (!BRANCH_HEADING.test(heading.text)) {
    deck.next("branch");
    throw new InputError(`expected "BRANCH DATA FOLLOWS", not ${quote(heading.text)}`, heading.place);
  }
  const branches: BranchRecord[] = [];
  for (const card of deck.section("branch")) checkGridSize(0, branches.push(readBranch(card)));
  const repeated = dropRepeatedCircuits(branches);
  if (repeated.length > 0) {
    const count = plural(repeated.length, "parallel branch");
    notices.push(`Numbered ${count} by position, because the file repeats a circuit number: ${listOf(repeated)}.`);
  }

  notices.push(...requireEvidence(buses));

  const name = fileName.replace(/^.*[\\/]|\.(txt|cdf|cf|dat)$/gi, "");
  const built = buildGrid({ name, baseMva, ac: true, buses, branches });
  return { ...built, notices: [...built.notices, ...notices] };
}

/** The public cases call every branch circuit 1. Numbering by position gives the ids of their MATPOWER versions. */
function dropRepeatedCircuits(branches: BranchRecord[]) {
  const seen = new Set<string>();
  const repeated: string[] = [];
  for (const branch of branches) {
    const { from, to, circuit } = branch;
    const key = `${Math.min(from, to)} ${Math.max(from, to)} ${circuit}`;
    if (circuit && seen.has(key)) {
      repeated.push(`${from}–${to}`);
      branch.circuit = undefined;
    }
    seen.add(key);
  }
  return repeated;
}

/** The lines that are not blank. */
class Deck {
  at = 0;
  private line = 0;

  constructor(private readonly text: string) {}

  next(section: string): Card {
    while (this.at < this.text.length) {
      const found = this.text.indexOf("\n", this.at);
      const end = found < 0 ? this.text.length : found;
      const card = this.text.slice(this.at, Math.min(end, this.at + WIDEST));
      const text = card.replaceAll("\u00a0", " ").trimEnd();
      this.at = end + 1;
      this.line++;
      if (text) return { text, place: `line ${this.line}` };
    }
    throw new InputError(`the file is truncated: it ends in the ${section} data`, `line ${this.line || 1}`);
  }

  *section(section: string) {
    for (let card = this.next(section); !/^\s*-999/.test(card.text);) {
      if (/DATA FOLLOW|ZONES FOLLOW|END OF DATA/i.test(card.text)) {
        throw new InputError(`the ${section} data has no closing -999, so part of it may be missing`, card.place);
      }
      // Looking ahead first reports a card that was cut short as truncation.
      const next = this.next(section);
      yield card;
      card = next;
    }
  }
}

const isNumber = (word: string) => /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word);
const isWhole = (word: string) => /^\d+$/.test(word);
const wordsOf = (text: string) => text.trim().split(/\s+/);

/** The base is in columns 32 to 37. Elsewhere, its decimal point tells it from the date and the year. */
function readBase(title: string) {
  const inPlace = readColumns(title, [30, 37])?.[0];
  const base = inPlace || Number(wordsOf(title).find((word) => /^\d+\.\d*$/.test(word)));
  return base > 0 ? base : undefined;
}

/** The numbers between successive `edges`, with 0 for a blank. Nothing if the columns have slipped. */
function readColumns(text: string, edges: number[]) {
  if (text.includes("\t")) return;
  // Full fields may touch, but then they do not read as one number.
  const splitsNumber = (edge: number) => {
    const [before, after] = [text.slice(0, edge).split(" ").at(-1), text.slice(edge).split(" ", 1)[0]];
    return before && after && isNumber(before + after);
  };
  const fields = edges.slice(1).map((edge, at) => text.slice(edges[at], edge).trim());
  if (fields.every((field) => !field || isNumber(field)) && !edges.some(splitsNumber)) return fields.map(Number);
}

/** Type, voltage, angle, load P and Q, generation P and Q, base kV, set point, two limits and G. */
const BUS_EDGES = [23, 26, 33, 40, 49, 58, 67, 75, 83, 90, 98, 106, 114];
const B_EDGES = [114, 122];
const [PV, REFERENCE, ISOLATED] = [2, 3, 4];

function readBusColumns(text: string) {
  // A decimal where the area, zone and type belong shows a card that only happens to fit the columns.
  if (text.slice(18, BUS_EDGES[1]).includes(".")) return;
  // The standard ends the reactive load at column 59, and the public cases at 58.
  const fields = readColumns(text, BUS_EDGES) ?? readColumns(text, BUS_EDGES.with(5, 59));
  // B is read apart, since only the AC check suffers if it is no number.
  return fields?.concat(readColumns(text, B_EDGES) ?? Number(wordsOf(text.slice(B_EDGES[0]))[0]));
}

function readBus({ text, place }: Card, baseMva: number): BusRecord {
  const [, id, rest = ""] = /^\s*(\d+)(\s.*)/.exec(text) ?? [];
  const inColumns = text.length > 25 ? readBusColumns(text) : undefined;
  const [name, fields, area] = inColumns
    ? [text.slice(text.length - rest.length, 18), inColumns, text.slice(18, 20)]
    : splitBus(rest);
  if (!id || !fields) throw new InputError(`cannot read a bus from ${quote(text)}; check its columns`, place);

  const [type, voltage, angle, load = 0, reactiveLoad, generation = 0, reactiveGeneration, kv, desired] = fields;
  if (![0, 1, PV, REFERENCE, ISOLATED].includes(type)) {
    throw new InputError(`bus ${id} has type ${type}; expected 0 or 1 (PQ), 2 (PV) or 3 (reference)`, place);
  }
  const regulated = type === PV || type === REFERENCE;
  return {
    id: Number(id),
    name,
    kv,
    area: numberedArea(Number(area)),
    load,
    generation,
    shunt: (fields[11] ?? 0) * baseMva,
    loadMvar: reactiveLoad,
    shuntMvar: (fields[12] ?? 0) * baseMva,
    ...(regulated ? { setPoint: desired || voltage } : { generationMvar: reactiveGeneration }),
    voltage,
    phase: angle,
    generator: regulated || generation !== 0,
    reference: type === REFERENCE,
    angle,
    isolated: type === ISOLATED,
    zeroInjection: !reactiveLoad && !reactiveGeneration,
    place,
  };
}

/** A name may hold spaces and numbers, so find the voltage: the first decimal after an area, a zone and a type. */
function splitBus(text: string): [name?: string, values?: number[], area?: string] {
  const words = wordsOf(text);
  const voltage = words.findIndex(
    (word, at) => at >= 3 && word.includes(".") && words.slice(at - 3, at).every(isWhole),
  );
  const fields = words.slice(voltage - 1);
  const values = fields.slice(0, BUS_EDGES.length - 1);
  if (voltage < 0 || !values.every(isNumber)) return [];
  const [name, area] = [words.slice(0, voltage - 3).join(" "), words[voltage - 3]];
  // G is followed by B and, unless it is left off, the number of a remote bus.
  const endsInBus = isWhole(fields.at(-1)!) && !isWhole(fields.at(-2)!);
  if (fields.length >= BUS_EDGES.length + Number(endsInBus)) return [name, fields.map(Number), area];

  // Some field is blank, so words cannot be counted. Line the columns up again on the type.
  const fromType = text.slice([...text.matchAll(/\S+/g)][voltage - 1].index);
  const realigned = readBusColumns(" ".repeat(BUS_EDGES[1] - 1) + fromType);
  if (realigned) return [name, realigned, area];
  const onlyTheEndIsBlank = values.length >= 7 && !skipsField(fromType) && !fields.slice(8).some(Number);
  return onlyTheEndIsBlank ? [name, values.map(Number), area] : [];
}

/** Whether two words end further apart than any one field is wide. */
const skipsField = (text: string) =>
  /\t *\t/.test(text) || (text.match(/ +\S+/g) ?? []).some((field) => field.length > 12 && field.startsWith("  "));

const END_EDGES = [0, 4, 9];
/** Circuit, type, R, X, B, three ratings, controlled bus, side, turns ratio and phase shift. */
const BRANCH_EDGES = [15, 17, 19, 29, 40, 50, 55, 61, 67, 72, 75, 82, 90];

function readBranch({ text, place }: Card): BranchRecord {
  const ends = text.length > 30 ? readColumns(text, END_EDGES) : undefined;
  const rest = ends && readColumns(text, BRANCH_EDGES);
  const values = ends && rest ? [...ends, ...rest] : splitBranch(text);
  if (!values) throw new InputError(`cannot read a branch from ${quote(text)}; check its columns`, place);
  const [from, to, circuit, , r, x, charging, rating, , , , , tap, shift] = values;
  return { from, to, circuit: circuit ? String(circuit) : undefined, r, x, charging, rating, tap, shift, place };
}

/** Words stand in for columns only if no field is blank, which shows as a decimal where a whole number belongs. */
function splitBranch(text: string) {
  const words = wordsOf(text).slice(0, 16);
  const wholes = [...words.slice(0, 6), ...words.slice(12, 14)];
  // In a short card, a decimal among the ratings may be the turns ratio.
  const mayHideTap = words.length < 15 && words.slice(9, 12).some((word) => !Number.isInteger(Number(word)));
  if (mayHideTap || (words.length < 16 && skipsField(text.trim()))) return;
  if (words.length >= 8 && words.every(isNumber) && wholes.every(isWhole)) return words.toSpliced(2, 2).map(Number);
}
