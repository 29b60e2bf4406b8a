import type { BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { listOf, quote } from "../../grid/words";
import { gridFromMatrices, isCoordinateField, isEquipmentField, isLatitudeFirst } from "../matpower/matrices";
import { cellsIn, matrixIn, openArray, structsIn, textsIn } from "./arrays";
import { damagedFile, HEADER_BYTES, variablesOf, type Element } from "./elements";

const SAVE_AGAIN = "Load it in MATLAB or Octave and save it again with save('case.mat', 'mpc', '-v7')";
/** How far into nested structs and cells a case is looked for. */
const [DEEPEST, MOST_SEARCHED] = [16, 100_000];

/** True also for the kinds of MAT-file that `readMat` only explains. */
export const looksLikeMat = (bytes: Uint8Array) => kindOf(bytes) !== undefined;

function kindOf(bytes: Uint8Array) {
  const head = String.fromCharCode(...bytes.subarray(0, 400));
  const mark = head.slice(HEADER_BYTES - 4, HEADER_BYTES);
  if (mark === "\0\x01IM") return "little-endian";
  if (mark === "\x01\0MI") return "big-endian";
  if (mark === "\0\x02IM" || head.startsWith("MATLAB 7.3 MAT-file")) return "a version 7.3 MAT-file";
  if (head.startsWith("MATLAB 5.0 MAT-file")) return "damaged";
  if (head.startsWith("\x89HDF\r\n")) return "an HDF5 file";
  if (/^Octave-1-[LB]/.test(head)) return "in Octave's own binary format";
  if (/^# (Created by Octave|name: )/.test(head) && /^# type: /m.test(head)) return "in Octave's own text format";
  return isVersion4(bytes, head) ? "a version 4 MAT-file" : undefined;
}

/** These have no signature. They open with a type code, a size, a flag for complex numbers and a variable's name. */
function isVersion4(bytes: Uint8Array, head: string) {
  const name = /^[a-z]\w*\0/i.exec(head.slice(20))?.[0];
  if (!name) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return [true, false].some(
    (little) =>
      view.getUint32(16, little) === name.length && view.getUint32(0, little) < 5000 && view.getUint32(12, little) < 2,
  );
}

export function readMat(bytes: Uint8Array, fileName: string): BuiltGrid {
  const kind = kindOf(bytes);
  if (!kind || kind === "damaged") throw damagedFile();
  if (!kind.endsWith("-endian")) throw new InputError(`this is ${kind}, which Blindspot does not read. ${SAVE_AGAIN}`);

  const notices: string[] = [];
  const { prefix, fields } = findCase(variablesOf(bytes, kind === "little-endian"), notices);
  const table = (name: string) => {
    const field = fields.get(name);
    const matrix = field && matrixIn(field, prefix + name);
    if (field && !matrix) throw new InputError(`${prefix}${name} is not a matrix of numbers`);
    return matrix;
  };
  const [base, bus, branch] = ["baseMVA", "bus", "branch"].map((name) => {
    const matrix = table(name);
    if (!matrix) throw new InputError(`the case has no ${prefix}${name}`);
    return matrix;
  });
  if (base.values.length !== 1) throw new InputError(`${prefix}baseMVA is not a single number`);

  const [busNames, branchNames] = ["bus", "branch"].map((kind) => {
    const names = fields.get(`${kind}_name`);
    const texts = names && textsIn(names);
    if (names && !texts) notices.push(`Left out the ${kind} names: expected a cell array of char, as cellstr gives.`);
    return texts;
  });
  const [field = "", coordinates] = [...fields].find(([name]) => isCoordinateField(name)) ?? [];
  const matrix = coordinates && matrixIn(coordinates, prefix + field);
  if (coordinates && !matrix) notices.push("Left out the bus coordinates: expected a matrix of numbers.");

  const built = gridFromMatrices({
    name: fileName.replace(/^.*[\\/]|\.mat$/gi, ""),
    baseMva: base.values[0],
    bus,
    branch,
    gen: table("gen"),
    dcline: table("dcline"),
    unread: [...fields]
      .filter(([key, value]) => prefix && isEquipmentField(key) && matrixIn(value, prefix + key)?.rows !== 0)
      .map(([key]) => prefix + key),
    busNames,
    branchNames,
    busCoordinates: matrix && { matrix, latitudeFirst: isLatitudeFirst(field) },
  });
  return { ...built, notices: [...built.notices, ...notices] };
}

/** A struct, or the file's variables. `prefix` is how MATLAB reaches its fields: "study.mpc.". */
interface Scope {
  prefix: string;
  fields: Map<string, Element>;
}

const isCase = ({ fields }: Scope) => fields.has("bus") && fields.has("branch");

/** The struct called mpc, or else the case that is nested least deeply. Loose variables are version 1's way. */
function findCase(variables: Element[], notices: string[]): Scope {
  const fields = new Map(variables.map((variable) => [openArray(variable).name, variable]));
  let searched = 0;
  function* scopesIn(element: Element, path: string, depth: number): Generator<Scope> {
    // Every variable is looked at, however much of the allowance those before it took.
    if ((++searched > MOST_SEARCHED && depth > 0) || depth > DEEPEST) return;
    const { rows, columns } = openArray(element);
    let at = 0;
    for (const fields of structsIn(element)) {
      yield { prefix: rows * columns > 1 ? `${path}(${++at}).` : `${path}.`, fields };
      if ((searched += fields.size) > MOST_SEARCHED) return;
    }
    for (const cell of cellsIn(element)) {
      yield* scopesIn(cell, `${path}{${++at}}`, depth + 1);
      if (searched > MOST_SEARCHED) return;
    }
  }

  const loose = { prefix: "", fields };
  const cases = isCase(loose) ? [loose] : [];
  let level = [loose];
  for (let depth = 0; depth <= DEEPEST && (depth === 0 || cases.length === 0); depth++) {
    level = level.flatMap(({ prefix, fields }) =>
      [...fields].flatMap(([name, field]) => [...scopesIn(field, prefix + name, depth)]),
    );
    for (const scope of level) if (isCase(scope)) cases.push(scope);
  }

  const chosen = cases.find(({ prefix }) => /(^|\.)mpc\.$/.test(prefix)) ?? cases.at(0);
  if (!chosen) {
    const held = listOf([...fields.keys()].filter(Boolean).map(quote), 8) || "no variables that Blindspot can read";
    throw new InputError(`the file has no MATPOWER case: expected a struct with bus and branch, but it holds ${held}`);
  }
  const label = ({ prefix }: Scope) => (prefix ? quote(prefix.slice(0, -1)) : "the separate variables");
  if (cases.length > 1) {
    const others = listOf(cases.filter((other) => other !== chosen).map(label));
    notices.push(`The file holds several cases. Read ${label(chosen)}, and left out ${others}.`);
  }
  return chosen;
}
