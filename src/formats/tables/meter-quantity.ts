// Lists of measurements mix quantities. Only active power and phasors are meters: counting another would make the grid look safer.
import { InputError } from "../../grid/errors";
import { quote } from "../../grid/words";
import { BLANK } from "./cells";
import { folded } from "./sheet";
import { cellIn, wordsOf, type Table, type TableRow } from "./table";

export const ACTIVE = "active power";
export const ANGLE = "angle";
const REACTIVE = "reactive power";

/** The symbols, names and units of each quantity. A cell may give two of them, as in "P (MW)". */
const QUANTITIES = Object.entries({
  [ACTIVE]: "p|active?|real|[kmg]?w|(kilo|mega)?watts?|wirk|activa|attiva",
  [REACTIVE]: "q[ft]?|reactive?|imag(inary)?|[kmg]?vars?|blind|reactiva|reattiva",
  [ANGLE]: "va|ia|(v|i|voltage|current|phase)?ang(le)?|theta|delta|deg(rees?)?|rad(ians?)?|°",
  voltage: "[vu]m?|kv|volts?|voltage|spannung|tensione?",
  current: "i[mft]?|k?a|amps?|amperes?|current|strom|courant|corriente",
  "apparent power": "s|apparent|[km]va",
  frequency: "freq(uency)?|hz",
}).map(([name, words]) => ({ name, pattern: new RegExp(`^(${words}){1,2}$`) }));

const PLACE = /flows?|inj(ections?)?|bus|line|branch/g;
const FILLER = /power|leistung|puissance|potencia|potenza|meter|measurement|mag(nitude)?$|\(p\.?u\.?\)|[^\p{L}\d°]/gu;
const ASKS = /\b(quantity|qty|measurand|units?|uom|einheit|(mess)?gro(ss|ß)e|grandeur|unite|unidad|magnitud)\b/;
const PER_UNIT = /^(p\.?u\.?|per[ _-]?unit|%)$/i;
const NOT_ACTIVE = /^(q|kv|ka|[km]?vars?|mva|amps?|volts?|reactive|current|voltage)$/i;
const DISTINCT = /^(q|.{2,})$/i;

export function quantityIn(cell: string) {
  const key = folded(cell.slice(0, 100)).replace(PLACE, "").replace(FILLER, "");
  // Pairs of bare letters, such as the bus type PV or the name SS, are no quantities.
  if (/^(.)\1$/.test(key)) return undefined;
  return QUANTITIES.find(({ pattern }) => pattern.test(key))?.name;
}

const wordsIn = (name: string): string[] => name.match(/\p{L}+/gu) ?? [];

/** A word for reactive power in a name, as in "L1.MVAR". */
export const reactiveIn = (name: string) => wordsIn(name).find((word) => /^([km]vars?|reactive)$/i.test(word));

/** A header such as "q_mvar", in a table that has none for active power. */
export function reactiveHeader({ spare }: Pick<Table<"type">, "spare">) {
  const headed = (quantity: string) => spare.find(({ name }) => quantityIn(name) === quantity)?.name;
  return headed(ACTIVE) ? undefined : headed(REACTIVE);
}

/** A word for another quantity that only one of two names has, as in "L1.MW" and "L1.MVAR", or "P12" and "I12". */
export function otherQuantityBetween(one: string, other: string) {
  const [first, second] = [one, other].map(wordsIn);
  const differing = [...first, ...second].filter((word) => first.includes(word) !== second.includes(word));
  // A letter such as V or I is a quantity only where the other name has P in its stead.
  const hasActive = differing.some((word) => quantityIn(word) === ACTIVE);
  const isOther = (word: string) => (quantityIn(word) ?? ACTIVE) !== ACTIVE;
  return differing.find((word) => NOT_ACTIVE.test(word) || (hasActive && isOther(word)));
}

/** Tells what each row measures, from its type and from `columns`, which give a quantity or a unit. */
export function quantitiesIn(table: Table<"type">) {
  const columns = table.spare.filter((column) => {
    const words = wordsOf(column);
    const cells = table.rows.map((row) => cellIn(row, column)).filter((cell) => !BLANK.test(cell));
    if (cells.length === 0 || /\b(bus name|circuit|cost|price)\b/.test(words)) return false;
    if (ASKS.test(words) && !/\b(id|name|no|number)\b/.test(words)) return true;
    const told = cells.filter(quantityIn);
    // Meters that are called "P" say nothing of the others.
    if (/^(name|tag)$/.test(words) && told.every((cell) => quantityIn(cell) === ACTIVE)) return false;
    // A column of "A" alone is more likely a zone or a phase.
    const isPlain = told.some((cell) => DISTINCT.test(cell) || quantityIn(cell) === ACTIVE);
    return isPlain && 2 * told.length > cells.length && !/^(status|state)$/.test(words);
  });

  /** A row that `isPlaced` at a bus by its type alone, as a PMU is, need not name a quantity. */
  function quantityOf(row: TableRow<"type">, isPlaced = false) {
    const said = [{ name: "type", cell: row.cells.type }];
    const refuse = ({ name, cell }: (typeof said)[0]) => {
      const expected =
        "expected P, Q, V or I, or a unit such as MW. If the column is not about what is measured, remove it";
      return new InputError(`${name} is ${cell ? quote(cell) : "empty"}; ${expected}`, row.place);
    };
    for (const column of columns) {
      const cell = cellIn(row, column);
      said.push({ name: column.name, cell });
      if (!quantityIn(cell) && !BLANK.test(cell) && !PER_UNIT.test(cell)) throw refuse(said.at(-1)!);
    }
    const told = said.filter(({ cell }) => quantityIn(cell));
    if (told.length === 0 && columns.length > 0 && !isPlaced) throw refuse(said[1]);
    const quantities = told.map(({ cell }) => quantityIn(cell)!);
    if (quantities.includes(ACTIVE) && quantities.some((quantity) => quantity !== ACTIVE)) {
      const cells = told.map(({ name, cell }) => `${name} is ${quote(cell)}`).join(" and ");
      throw new InputError(`${cells}, which are different quantities`, row.place);
    }
    return quantities.find((quantity) => quantity !== ANGLE) ?? quantities[0] ?? ACTIVE;
  }
  return { columns, quantityOf };
}
