import { InputError } from "../grid/errors";

/** Bytes to text with "\n" line ends: UTF-8, UTF-16 or UTF-32 with or without a mark, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const text = [...decodeInParts(bytes)].join("").replace(/^\uFEFF+/, "");
  if (text.slice(0, 4096).replace(/\0+$/, "").includes("\0")) {
    throw new InputError("this is not a text file, nor a binary format that Blindspot reads");
  }
  return text.includes("\r")
    ? text.replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)))
    : text;
}

const PART = 1 << 20;

/** The same text a part at a time, with its line ends as they are. `legacy` is the encoding to try if it is not Unicode. */
export function* decodeInParts(
  bytes: Uint8Array,
  legacy = "",
  onProgress?: (fraction: number) => void,
): Generator<string, void> {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe && c === 0 && d === 0) return yield decodeUtf32(bytes, true);
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return yield decodeUtf32(bytes, false);
  const decoder = new TextDecoder(encodingOf(bytes, legacy));
  for (let at = 0; at < bytes.length; at += PART) {
    onProgress?.(at / bytes.length);
    // Streaming also avoids a shortcut in some Node releases that reads Windows-1252 as Latin-1.
    yield decoder.decode(bytes.subarray(at, at + PART), { stream: true });
  }
  yield decoder.decode();
}

function encodingOf(bytes: Uint8Array, legacy: string) {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  try {
    const strict = new TextDecoder("utf-8", { fatal: true });
    for (let at = 0; at < bytes.length; at += PART)
      strict.decode(bytes.subarray(at, at + PART), { stream: at + PART < bytes.length });
    return "utf-8";
  } catch {
    return /^(iso-8859-([2-9]|1[035])|windows-125[0-8]|koi8-r)$/i.test(legacy) ? legacy : "windows-1252";
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    text += String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
  }
  return text;
}
