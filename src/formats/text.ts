import { InputError } from "../grid/errors";
import { quote } from "../grid/words";

/** Bytes to text with "\n" line ends: UTF-8, UTF-16 or UTF-32 with or without a mark, else what XML declares, or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const text = [...decodeInParts(bytes, undefined, Infinity)].join("").replace(/^\uFEFF+/, "");
  if (text.slice(0, 4096).replace(/\0+$/, "").includes("\0")) {
    throw new InputError("this is not a text file, nor a binary format that Blindspot reads");
  }
  return text.includes("\r")
    ? text.replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)))
    : text;
}

/** A notice if the encoding had to be guessed and that shows in `kept`, the text that was taken from the bytes. */
export function encodingNotices(bytes: Uint8Array, kept: string): string[] {
  const at = kept.search(/[\u0080-\uffff]/);
  if (at < 0 || utf32Of(bytes) || encodingOf(bytes, PART)) return [];
  const before = /[^\s,;"]*$/.exec(kept.slice(Math.max(at - 15, 0), at))![0];
  const word = before + /^.[^\s,;"]*/s.exec(kept.slice(at, at + 15))![0];
  return [
    `Read text that is not UTF-8 as Windows-1252. If names such as ${quote(word)} look wrong, save the file as UTF-8.`,
  ];
}

const PART = 1 << 20;

/** The same text a part at a time, with its line ends as they are. */
export function* decodeInParts(
  stored: Uint8Array,
  onProgress?: (fraction: number) => void,
  part = PART,
): Generator<string, void, undefined> {
  const order = utf32Of(stored);
  if (order) return yield decodeUtf32(stored, order === "little");
  const known = encodingOf(stored, part);
  const mended = known ? undefined : mendedUtf8(stored);
  const bytes = mended ?? stored;
  const decoder = new TextDecoder(known ?? (mended ? "utf-8" : "windows-1252"));
  // In one piece, UTF-8 is decoded many times faster.
  if (known === "utf-8" && bytes.length <= part) return yield decoder.decode(bytes);
  for (let at = 0; at < bytes.length; at += PART) {
    onProgress?.(at / bytes.length);
    // Streaming also avoids a shortcut in some Node releases that reads Windows-1252 as Latin-1.
    yield decoder.decode(bytes.subarray(at, at + PART), { stream: true });
  }
  yield decoder.decode();
}

function utf32Of([a, b, c, d]: Uint8Array) {
  if (a === 0xff && b === 0xfe && c === 0 && d === 0) return "little";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "big";
}

function encodingOf(bytes: Uint8Array, part: number) {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  const declared = declaredIn(bytes);
  // It uses seven bits, so it would pass for UTF-8.
  if (declared === "iso-2022-jp") return declared;
  // Editors save as UTF-8 and leave the declaration as it was, so the bytes come first.
  try {
    const strict = new TextDecoder("utf-8", { fatal: true });
    for (let at = 0; at < bytes.length; at += part)
      strict.decode(bytes.subarray(at, at + part), { stream: at + part < bytes.length });
    return "utf-8";
  } catch {
    return declared?.startsWith("utf-") ? undefined : declared;
  }
}

/** The encoding that XML declares, if it is one that can be decoded here. */
function declaredIn(bytes: Uint8Array) {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(start)?.[1];
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** How many bytes the UTF-8 character at a position has, or 0 if none starts there. */
function widthAt(bytes: Uint8Array, at: number) {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const width = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 1; next < width; next++) if (bytes[at + next] >> 6 !== 2) return 0;
  return width;
}

/**
 * Text that is mostly UTF-8, with its stray bytes taken as Windows-1252. A replacement character for each would make
 * different names alike. Undefined for other text.
 */
function mendedUtf8(bytes: Uint8Array) {
  let [sound, stray] = [0, 0];
  for (let at = 0; at < bytes.length;) {
    const width = widthAt(bytes, at);
    if (width === 0) stray++;
    if (width > 1) sound++;
    at += width || 1;
  }
  const isMarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (sound < stray && !isMarked) return undefined;

  const [legacy, encoder] = [new TextDecoder("windows-1252"), new TextEncoder()];
  const spelled = Array.from({ length: 256 }, (_, byte) =>
    encoder.encode(legacy.decode(Uint8Array.of(byte), { stream: true })),
  );
  const mended = new Uint8Array(bytes.length + 2 * stray);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const end = at + widthAt(bytes, at);
    if (end === at) for (const byte of spelled[bytes[at++]]) mended[length++] = byte;
    while (at < end) mended[length++] = bytes[at++];
  }
  return mended.subarray(0, length);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    text += String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
  }
  return text;
}
