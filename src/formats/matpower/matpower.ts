import type { BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { listOf } from "../../grid/words";
import { applyProgram, type Workspace } from "./apply";
import {
  gridFromMatrices,
  hasSeveralReferences,
  VA,
  isCoordinateField,
  isEquipmentField,
  isLatitudeFirst,
  USED_COLUMNS,
  type Table,
} from "./matrices";
import { readProgram } from "./read-program";
import { attempt, Doubt, type Program } from "./syntax";
import { asNumbers, Budget, type Value } from "./values";

/** Each repeat is bounded, so that a file of blanks is no slower than any other. */
const SIGN =
  /(^|;)\s{0,40}((\w{1,63}\.)?(baseMVA\s{0,40}=|(bus|gen|branch)\s{0,40}=\s{0,40}\[)|function[\s[]{1,9}(mpc|baseMVA)\b)/m;

export function looksLikeMatpower(text: string): boolean {
  const head = text.slice(0, 1_000_000);
  // Only text that opens as MATLAB does is searched further, in case its comments fill the head.
  return SIGN.test(head) || (/^\s*(%|function\b)/.test(head) && text.includes("\nmpc.bus"));
}

/** The share of the time that goes on the text, before the grid is built. */
const READING = 0.7;

export function readMatpower(text: string, fileName: string, onProgress?: (fraction: number) => void): BuiltGrid {
  const { name = fileName.replace(/^.*[\\/]|\.m$/gi, ""), ...found } = readFields(text, onProgress);
  onProgress?.(READING);
  const built = gridFromFields({ name, ...found }, text);
  onProgress?.(1);
  return built;
}

interface Case {
  name: string;
  fields: ReadonlyMap<string, Value>;
  /** How the file reaches the fields: "mpc.". */
  prefix: string;
}

export function gridFromFields({ name, fields, prefix }: Case, text: string): BuiltGrid {
  const bus = tableOf(fields, "bus", prefix);
  const branch = tableOf(fields, "branch", prefix);
  if (!bus?.rows) throw missing("bus matrix", `${prefix}bus = [ … ];`, text);
  if (!branch) throw missing("branch matrix", `${prefix}branch = [ … ];`, text);
  const base = fields.get("baseMVA");
  if (!base) throw missing("MVA base", `${prefix}baseMVA = 100;`, text);
  if (base.kind === "doubt") throw base;
  if (base.kind !== "numbers" || asNumbers(base).values.length !== 1) {
    throw new InputError(`${prefix}baseMVA is not a single number`);
  }

  // Names and coordinates change no result, so trouble with them is worth only a notice.
  const notices: string[] = [];
  const [busNames, branchNames] = ["bus", "branch"].map((kind) => {
    const names = fields.get(`${kind}_name`);
    if (names?.kind === "doubt") notices.push(`Left out the ${kind} names (${names.message}).`);
    return names?.kind === "texts" ? names.items : undefined;
  });
  const field = [...fields.keys()].find(isCoordinateField) ?? "";
  const matrix = field ? attempt(() => asNumbers(fields.get(field))) : undefined;
  if (matrix instanceof Doubt) notices.push(`Left out the bus coordinates (${matrix.message}).`);

  const built = gridFromMatrices({
    name,
    baseMva: base.values[0],
    bus,
    branch,
    gen: tableOf(fields, "gen", prefix),
    dcline: tableOf(fields, "dcline", prefix),
    unread: [...fields]
      .filter(([key, value]) => prefix && isEquipmentField(key) && !(value.kind === "numbers" && value.rows === 0))
      .map(([key]) => prefix + key),
    busNames,
    branchNames,
    busCoordinates: matrix?.kind === "numbers" ? { matrix, latitudeFirst: isLatitudeFirst(field) } : undefined,
  });
  return { ...built, notices: [...built.notices, ...notices] };
}

/** Apart from `readMatpower`, so that the syntax tree can be freed before the grid is built. */
function readFields(text: string, onProgress?: (fraction: number) => void) {
  const program = readProgram(text, (fraction) => onProgress?.(READING * fraction));
  return { name: program.name, ...findCase(program, applyProgram(program, new Budget(text.length))) };
}

/** The case is what the function returns, or in a script the struct with a bus field, or else the loose variables. */
function findCase({ outputs }: Program, { variables, cases }: Workspace) {
  if (outputs.length >= 4 && !cases.has(outputs[0])) {
    const byName = outputs.includes("bus") && outputs.includes("branch");
    const fields = new Map(variables);
    for (const [at, field] of ["baseMVA", "bus", "gen", "branch"].entries()) {
      const value = variables.get(outputs[at]);
      if (value && !byName) fields.set(field, value);
    }
    return { fields, prefix: "" };
  }

  const named = [outputs[0], "mpc"].find((name) => variables.has(name));
  if (!named && cases.size > 1) {
    throw new InputError(`the file holds several cases (${listOf([...cases])}); name the one to read "mpc"`);
  }
  const [name] = named ? [named] : cases;
  const value = variables.get(name);
  if (value?.kind === "doubt") throw value;
  if (value?.kind === "struct") return { fields: value.fields, prefix: `${name}.` };
  return { fields: variables, prefix: variables.has("bus") ? "" : "mpc." };
}

function tableOf(fields: ReadonlyMap<string, Value>, table: Table, prefix: string) {
  const value = fields.get(table);
  if (!value) return;
  if (value.kind === "doubt") throw value;
  if (value.kind !== "numbers") throw new InputError(`${prefix}${table} is not a matrix of numbers`);
  const angles = table === "bus" && hasSeveralReferences(value) ? [VA] : [];
  for (const column of [...Object.values(USED_COLUMNS[table]), ...angles]) {
    const doubt = value.doubts?.get(column);
    if (doubt) throw doubt;
  }
  return value;
}

function missing(what: string, example: string, text: string) {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < text.length - 1; at = text.indexOf("\n", at + 1)) line++;
  return new InputError(`the file ends with no ${what}; expected "${example}"`, `line ${line}`);
}
