// Flow meters that a table gives by a branch and a side, instead of by two buses.
import { InputError } from "../../grid/errors";
import type { Grid, Line } from "../../grid/grid";
import { memoised } from "../../grid/system";
import { listOf, quote } from "../../grid/words";
import { grouped } from "../grouped";
import { nameIndex, wholeNumber } from "./cells";
import { headerKey } from "./sheet";

export const FROM = /^(at)?(from|f|sending|send|near|local|start|von|desde)(end|side|bus)?$/;
export const TO = /^(at)?(to|t|receiving|receive|far|remote|end|nach|vers|hasta)(end|side|bus)?$/;
/** These go by a row's own bus, and say nothing of the order in the case file. */
const RELATIVE = /^(at)?(near|local|far|remote)/;

const indexOf = memoised(({ lines, openLines }: Grid) => {
  const all = [...lines, ...openLines];
  const numbered = grouped(
    all.filter(({ row }) => row),
    ({ row }) => row,
  );
  return { numbered, named: nameIndex(all), positions: new Map(lines.map((line, at) => [line, at])) };
});

/** Undefined for a line that is out of service. */
export const positionOf = (grid: Grid, line: Line) => indexOf(grid).positions.get(line);

/** Every line that a cell may mean, in service or not. With `isName`, digits are a name too. */
export function branchesCalled(grid: Grid, cell: string, isName: boolean) {
  const { numbered, named } = indexOf(grid);
  return [...new Set([...((!isName && numbered.get(wholeNumber(cell))) || []), ...named(cell)])];
}

export function noSuchBranch(grid: Grid, cell: string, isName: boolean, place: string) {
  const number = isName ? NaN : wholeNumber(cell);
  // Neither fault is this row's alone, so leaving the row out would not mend it.
  if (number >= 0 && indexOf(grid).numbered.size === 0) {
    const advice = "Give the branch's name, or bus and to_bus";
    return new InputError(`the branches of ${grid.name} have no row numbers. ${advice}`, place);
  }
  if (number === 0) return new InputError("there is no branch 0. Count the rows of the case file from 1", place);
  return new InputError(`${grid.name} has no branch ${quote(cell)}`, place, "skip");
}

/** One end of a branch, or one winding of a transformer. */
export interface Terminal {
  line: Line;
  bus: number;
}

const starOf = ({ buses }: Grid, { from, to }: Line) => [from, to].find((bus) => buses[bus].star);

/** The terminals of the one branch that `lines` make up, in the file's order. */
export function terminalsOf(grid: Grid, lines: Line[], cell: string, place: string): Terminal[] {
  if (lines.length === 1) return [lines[0].from, lines[0].to].map((bus) => ({ line: lines[0], bus }));
  const star = starOf(grid, lines[0]);
  if (star !== undefined && lines.every((line) => starOf(grid, line) === star))
    return lines.map((line) => ({ line, bus: line.from === star ? line.to : line.from }));
  const candidates = lines.map(({ from, to, circuit, row, uid }) => {
    const own = uid ?? (row && `branch ${row}`);
    return `${grid.buses[from].id}–${grid.buses[to].id} circuit ${circuit}${own ? ` (${own})` : ""}`;
  });
  const advice = "Give bus, to_bus and circuit to say which";
  throw new InputError(`${quote(cell)} could be ${listOf(candidates, 10)}. ${advice}`, place);
}

const LEVELS = [
  /^(hv|high)(voltage)?(side|end)?$/,
  /^(mv|medium)(voltage)?(side|end)?$/,
  /^(lv|low)(voltage)?(side|end)?$/,
];

/** The one of some buses that `hv`, `mv` or `lv` means, if their voltages tell. */
export function busAtLevel({ buses }: Grid, some: number[], cell: string) {
  const falling = [...some].sort((a, b) => buses[b].kv - buses[a].kv);
  const [high, medium, low] = falling.length === 3 ? falling : [falling[0], undefined, falling[1]];
  const bus = [high, medium, low].find((_, level) => LEVELS[level].test(headerKey(cell)));
  const isClear = (other: number) => buses[other].kv > 0 && (other === bus || buses[other].kv !== buses[bus!].kv);
  return bus !== undefined && some.every(isClear) ? bus : undefined;
}

/** The terminal that a word such as `to` or `hv` means. With `counts`, so do 1, 2 and 3. */
export function terminalCalled(grid: Grid, terminals: Terminal[], cell: string, counts: boolean) {
  const key = headerKey(cell);
  const isOneLine = terminals[0].line === terminals[1].line;
  // A winding to an isolated bus is gone, and the others would move up into its place.
  const lacksWinding = terminals.length < 3 && starOf(grid, terminals[0].line) !== undefined;
  if (lacksWinding || RELATIVE.test(key)) return undefined;
  if (isOneLine && FROM.test(key)) return terminals[0];
  if (isOneLine && TO.test(key)) return terminals[1];
  // A winding that is out of service has lost its place among the others.
  const inOrder = isOneLine || terminals.every(({ line }) => positionOf(grid, line) !== undefined);
  const count = Number(/^(?:end|side|terminal|winding)(\d)$/.exec(key)?.[1] ?? (counts ? wholeNumber(cell) : NaN));
  if (count > 0) return inOrder ? terminals[count - 1] : undefined;
  const level = busAtLevel(
    grid,
    terminals.map(({ bus }) => bus),
    cell,
  );
  return terminals.find(({ bus }) => bus === level);
}
