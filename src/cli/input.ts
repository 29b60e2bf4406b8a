import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename } from "node:path";
import { advised, at, builtIn, readSubject, type Source } from "../engine/study";
import { credited, LIBRARY, type LibraryCase } from "../formats/library";
import { BUILT_IN_NAMES } from "../grid/built-in";
import { InputError, messageOf } from "../grid/errors";
import { checkByteSize } from "../grid/limits";
import { quote } from "../grid/words";
import { libraryCase } from "./cases";
import type { Options } from "./options";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder; expected a file. For a CGMES model, name all its files or their zip",
  EACCES: "you have no permission to read this file",
};

export const CASE_NAMES = [...BUILT_IN_NAMES, ...LIBRARY.map(({ id }) => id)];

export function sourceAt(path?: string): Source | undefined {
  if (path === undefined) return undefined;
  try {
    at(path, () => checkByteSize(statSync(path).size));
    return { bytes: readFileSync(path), name: basename(path), place: path };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(FILE_FAULTS[code] ?? messageOf(error), path);
  }
}

/** A file comes before a case of the same name. */
async function caseCalled(name: string): Promise<(Source & { entry?: LibraryCase }) | string> {
  const found = /^[\w-]+$/.test(name) ? statSync(name, { throwIfNoEntry: false }) : null;
  if (found === null || found?.isDirectory() === false) return sourceAt(name)!;
  if (builtIn(name)) return name;
  const entry = LIBRARY.find(({ id }) => id === name.toLowerCase());
  if (entry) return { bytes: await libraryCase(entry), name: entry.file, place: name, entry };
  if (found) throw new InputError(FILE_FAULTS.EISDIR, name);
  throw new InputError(`there is no such file, and the cases with names are ${CASE_NAMES.join(", ")}`, name);
}

export async function loadSubject(options: Options) {
  const [name, ...more] = options.positionals;
  if (name === undefined) throw new InputError("name a case file, or a case such as ieee14. See blindspot --help");
  const read = (source: Source | Source[] | string) => {
    try {
      return readSubject(source, sourceAt(options.text("meters")), options.has("skip-unmatched"));
    } catch (error) {
      throw advised(error, "skip", "To go on without these rows, add --skip-unmatched.");
    }
  };
  if (more.length > 0) {
    if (CASE_NAMES.includes(name)) throw new InputError(`expected one case, but there is also ${quote(more[0])}`);
    return read(options.positionals.map((path) => sourceAt(path)!));
  }
  const source = await caseCalled(name);
  const subject = read(source);
  return typeof source === "object" && source.entry
    ? { ...subject, grid: credited(subject.grid, source.entry) }
    : subject;
}

/** The file of `--out`, which must be none of those that are read. */
export function outPath(options: Options) {
  const out = options.text("out");
  const inputs = [...options.positionals, options.text("meters") ?? []].flat().filter((path) => existsSync(path));
  if (out && existsSync(out) && inputs.some((path) => realpathSync(path) === realpathSync(out)))
    throw new InputError("--out would overwrite this input file", out);
  return out;
}
