import { createHash } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { LIBRARY_URL, type LibraryCase } from "../formats/library";
import { InputError } from "../grid/errors";
import { notify } from "./output";

/** This file is built into dist/cli. */
export const PACKAGE = resolve(fileURLToPath(import.meta.url), "../../..");
const PATIENCE_MS = 60_000;

/** Where library cases are looked for first. */
export function casesFolder(given = process.env.BLINDSPOT_CASES || undefined) {
  if (given === undefined) return [PACKAGE, "."].map((base) => resolve(base, "../shared/cases")).find(existsSync);
  if (!statSync(given, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError("there is no such folder", given);
  return resolve(given);
}

async function download(url: string) {
  notify(`Fetching ${url}`);
  const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
  return response.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
}

/** From the cases folder, or else from the public library. */
export async function libraryCase({ id, file, sha256 }: LibraryCase) {
  const folder = casesFolder();
  for (const read of [async () => folder && readFile(join(folder, file)), () => download(LIBRARY_URL + file)]) {
    const bytes = await read().catch(() => undefined);
    if (bytes && createHash("sha256").update(bytes).digest("hex") === sha256) return bytes;
  }
  const advice = `Download ${LIBRARY_URL}${file}, and name that file instead`;
  throw new InputError(`no copy with the right checksum was found, here or in the case library. ${advice}`, id);
}
