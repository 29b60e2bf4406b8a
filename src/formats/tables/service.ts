import { InputError } from "../../grid/errors";
import { listOf, quote } from "../../grid/words";
import { BLANK, flagIn } from "./cells";
import { folded } from "./sheet";
import { cellIn, wordsOf, type SpareColumn, type Table, type TableRow } from "./table";

const anyOf = (words: string) => new RegExp(`^(${folded(words).replaceAll(" ", "|")})$`);

const IN =
  "in inservice inoperation inuse active enabled? online on closed? connected energi[sz]ed live available installed " +
  "commissioned operational operating working valid healthy ok good used? included? present exists? existing " +
  "ins(vc|rv|erv) availability operative functional functioning telemetered aktiv inbetrieb enservice enservicio " +
  "ein geschlossen actif fermee? activ[oa] cerrad[oa] inservizio attiv[oa] chius[oa] emservico ativ[oa] fechad[oa] " +
  "inbedrijf actief gesloten idrift вкл включена? вработе 投运 运行";
/** These mean only one thing, under whatever header they stand. */
const SURELY_OUT =
  "outofservice notinservice oos inactive disabled? offline open(ed)? disconnected deenergi[sz]ed decommissioned " +
  "retired mothballed dismantled normallyopen au(ss|ß)erbetrieb stillgelegt horsservice fueradeservicio fuoriservizio " +
  "foradeservico buitenbedrijf отключена? 停运";
const OUT =
  `${SURELY_OUT} out off outaged? tripped unavailable removed deleted failed faulty broken invalid bad ` +
  "unused excluded? ignored? suspended deactivated skip(ped)? failure outof(svc|order|use) " +
  "aus offen inaktiv inactif ouverte? inactiv[oa] abiert[oa] inattiv[oa] apert[oa] inativ[oa] abert[oa] inactief откл";
/** Stages and positions that are not plainly in or out. */
const UNCLEAR = anyOf(
  "nc normallyclosed planned proposed future (under)?construction abandoned spare standby reserve obsolete geplant",
);
const STATUS =
  "status state stat sts? service svc betrieb zustand estado stato etat statut situacao " +
  "(schalt|betriebs)zustand betriebsstatus toestand stan stav tila tilstand durum состояние статус 状态 状態 lifecycle(stage|phase)?";
const [SAYS_IN, SAYS_OUT, SURELY_SAYS_OUT, ASKS_STATUS] = [IN, OUT, SURELY_OUT, STATUS].map(anyOf);

/** Words of a header that do not change what it asks. */
const FILLER =
  /\b(is|flag|meter|meas|measurement|device|sensor|line|branch|br|circuit|switch|breaker|cb|from|to|op|initial)\b/g;
/** Headers that may ask it, though they do not say so in whole words. */
const HINTS = /status|service|maintenance|lifecycle|^(is|os|planned|spare|nonc|ncno)$/;
/** Headers of the day on which service ends or starts. Which day the user means to study is not known. */
const ENDS_SERVICE =
  /decommission|retire|dismantl|remov(al|ed)|outofservice|endof(life|service)|valid(to|until)|stilllegung|au(ss|ß)erbetrieb|horsservice/;
const STARTS_SERVICE = /commission|install|inservice|validfrom|inbetrieb|miseenservice/;
const REMARKS_OUT = /\b(out of|not in) service\b|\bdecommissioned\b/i;
/** Our own results have a `status` too. */
const RESULT = anyOf("exact bounded unattackable");

const lettersOf = (text: string) => folded(text).replace(/\P{L}/gu, "");
const stateIn = (key: string) => (SAYS_IN.test(key) ? true : SAYS_OUT.test(key) ? false : undefined);

/** Whether a yes under this header means in service. Undefined if the header does not ask. */
function meaningOfYes(words: string): boolean | undefined {
  const key = lettersOf(words.replace(FILLER, ""));
  const asked = key.replace(/^is|(status|state|flag)$/g, "");
  if (ASKS_STATUS.test(key) || ASKS_STATUS.test(asked) || /^(meter|line|branch|br)(status|state)$/.test(key))
    return true;
  const negated = /^no[tn]/.test(asked) ? stateIn(asked.slice(3)) : undefined;
  return negated === undefined ? stateIn(asked) : !negated;
}

/** Reads every column that says whether a row is in service, and refuses one that may do so but is not clear. */
export function serviceIn(table: Table<never>) {
  const asking = new Map<SpareColumn, boolean>();
  const notices: string[] = [];
  for (const column of table.spare) {
    const words = wordsOf(column);
    const yes = meaningOfYes(words);
    const filled = table.rows.filter((row) => cellIn(row, column) !== "");
    const isResult = (row: TableRow<never>) => RESULT.test(cellIn(row, column).toLowerCase());
    if (filled.every(isResult)) continue;
    if (yes === undefined) {
      refuseIfDoubtful(column, filled);
      continue;
    }
    refuseIfLegendDiffers(column, yes, filled[0]);
    asking.set(column, yes);

    const blank = yes ? table.rows.filter((row) => cellIn(row, column) === "").map(({ place }) => place) : [];
    if (blank.length === 0) continue;
    // In a column of ticks, an empty cell is the only way to say no.
    const isTick = (cell: string) => (/status/.test(words) ? /^[x✓✔]$/i.test(cell) : flagIn(cell));
    if (filled.every((row) => isTick(cellIn(row, column))))
      throw new InputError(`${column.name} is empty, which could mean in or out of service. Write yes or no`, blank[0]);
    notices.push(`Took an empty ${column.name} to mean in service: ${listOf(blank)}.`);
  }

  const says = (row: TableRow<never>, column: SpareColumn, yes: boolean) => {
    const cell = cellIn(row, column);
    if (cell === "" || RESULT.test(cell.toLowerCase())) return true;
    const flag = flagIn(cell);
    const state = flag === undefined ? stateIn(lettersOf(cell)) : flag === yes;
    if (state !== undefined) return state;
    const advice = "If the column is not about being in service, rename it";
    throw new InputError(
      `${column.name} is ${quote(cell)}; expected 1 or 0, yes or no, or closed or open. ${advice}`,
      row.place,
    );
  };
  const has = (row: TableRow<never>) => [...asking].map(([column, yes]) => says(row, column, yes)).every(Boolean);
  return { columns: [...asking.keys()], notices, has };
}

/** A header such as "status (1 = open)" turns the usual meaning round. */
function refuseIfLegendDiffers(column: SpareColumn, yes: boolean, { place }: TableRow<never>) {
  for (const [, digit, meaning] of column.header.slice(0, 100).matchAll(/\b([01])\s*[=:]\s*([a-z -]+)/gi)) {
    const state = stateIn(lettersOf(meaning));
    if (state === undefined || state === ((digit === "1") === yes)) continue;
    const advice = "Call the column in_service or out_of_service, whichever 1 means";
    throw new InputError(`${column.name} gives ${digit} the opposite of its usual meaning. ${advice}`, place);
  }
}

function refuseIfDoubtful(column: SpareColumn, filled: TableRow<never>[]) {
  const words = wordsOf(column).split(" ");
  if (words.includes("name") && !words.includes("status")) return;
  const hints =
    HINTS.test(words.join("")) ||
    words.some((word) => ASKS_STATUS.test(word) || (word.length > 3 && stateIn(word) !== undefined));
  const isUnclear = (cell: string) => UNCLEAR.test(lettersOf(cell)) && !/\d/.test(cell);
  const isState = (cell: string) =>
    (flagIn(cell) ?? stateIn(lettersOf(cell))) !== undefined || isUnclear(cell) || /^n\W?o\W?$/i.test(cell);
  const states = filled.filter((row) => isState(cellIn(row, column))).length;
  const allStates = states === filled.length;
  const [ends, starts] = [ENDS_SERVICE, STARTS_SERVICE].map((header) => header.test(words.join("")));
  const saysOut = (cell: string) =>
    SURELY_SAYS_OUT.test(lettersOf(cell)) ||
    REMARKS_OUT.test(cell) ||
    (2 * states > filled.length && (SAYS_OUT.test(lettersOf(cell)) || isUnclear(cell))) ||
    (ends && !BLANK.test(cell) && flagIn(cell) !== false) ||
    (starts && Number(/\b2\d{3}\b/.exec(cell)?.[0]) > new Date().getFullYear());
  const isCode = (row: TableRow<never>) => /^[a-z]$/i.test(cellIn(row, column));
  const doubtful =
    hints && (allStates || filled.every(isCode)) ? filled[0] : filled.find((row) => saysOut(cellIn(row, column)));
  if (!doubtful) return;
  const cause = `${column.name} is ${quote(cellIn(doubtful, column))}, which could mean in or out of service`;
  throw new InputError(`${cause}. Call the column in_service if it does, or else remove it`, doubtful.place);
}
