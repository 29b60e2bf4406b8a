import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { createStore, get, set } from "idb-keyval";
import { LIBRARY_URL, type LibraryCase } from "../formats/library";
import { InputError } from "../grid/errors";

const SILENCE_MS = 20_000;

/** Files as they were fetched, under their checksums. */
const kept = createStore("blindspot-cases", "files-v1");

class CaseUnavailable extends InputError {
  readonly url: string;

  constructor(entry: LibraryCase, damaged: boolean) {
    const cause = damaged
      ? "the copy that arrived does not have the expected checksum"
      : "there is no local copy, and the case library did not answer";
    super(`${cause}. Download the file, then drop it on this page`);
    this.url = LIBRARY_URL + entry.file;
  }
}

/** Gives up on a server that goes quiet, but not on a slow one. */
async function download(url: string, cancelled: AbortSignal) {
  const silence = new AbortController();
  const watch = () => setTimeout(() => silence.abort(), SILENCE_MS);
  let timer = watch();
  try {
    const response = await fetch(url, { signal: AbortSignal.any([cancelled, silence.signal]), credentials: "omit" });
    if (!response.ok) return undefined;
    const watched = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, stream) {
        clearTimeout(timer);
        timer = watch();
        stream.enqueue(chunk);
      },
    });
    return await new Response(response.body!.pipeThrough(watched)).arrayBuffer();
  } finally {
    clearTimeout(timer);
  }
}

/** From the folder that serves the page, or else from this browser's own copy, or else from the public library. */
export async function fetchCase(entry: LibraryCase, cancelled: AbortSignal): Promise<File> {
  const fromFolder = async () => {
    const listed = (await (await fetch("cases/index.json", { signal: cancelled })).json()) as string[];
    return listed.includes(entry.file) ? download(`cases/${entry.file}`, cancelled) : undefined;
  };
  const fromBrowser = async () => get<ArrayBuffer>(entry.sha256, kept);
  let damaged = false;
  for (const source of [fromFolder, fromBrowser, () => download(LIBRARY_URL + entry.file, cancelled)]) {
    const bytes = await source().catch(() => undefined);
    cancelled.throwIfAborted();
    if (!bytes) continue;
    if (bytesToHex(sha256(new Uint8Array(bytes))) !== entry.sha256) {
      damaged = true;
      continue;
    }
    // Without storage the case still opens. It is only fetched again next time.
    if (source !== fromBrowser) await (async () => set(entry.sha256, bytes, kept))().catch(() => {});
    return new File([bytes], entry.file);
  }
  throw new CaseUnavailable(entry, damaged);
}
